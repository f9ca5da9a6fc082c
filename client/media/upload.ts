export interface Picture {
  id: number;
  /** The address without the site's own, which still holds after the site has moved. */
  path: string;
  thumbnail: string;
  name: string;
  alt: string;
  caption: string;
}

const MAX_BYTES = 20 * 2 ** 20;

/** `onProgress` hears the share sent so far, from 0 to 1, which fetch cannot report. */
export function uploadImage(file: File, onProgress?: (share: number) => void): Promise<Picture> {
  if (file.size > MAX_BYTES) return Promise.reject(new Error("This file is larger than the limit of 20 MB."));
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", "/api/v1/media");
    request.responseType = "json";
    request.upload.addEventListener("progress", ({ loaded, total }) => onProgress?.(total ? loaded / total : 0));
    request.addEventListener("error", () => reject(new Error("The connection was lost. Try the upload again.")));
    request.addEventListener("load", () => {
      const problem = request.response?.errors?.[0] ?? request.response;
      if (request.status === 201) resolve(request.response);
      else reject(new Error(problem?.detail ?? `The upload failed with status ${request.status}.`));
    });
    const form = new FormData();
    form.set("file", file);
    request.send(form);
  });
}
