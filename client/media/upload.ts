import { FILE_TOO_LARGE, MAX_FILE_BYTES } from "../../src/features/files/formats/table.ts";

export interface Picture {
  id: number;
  /** The address without the site's own, which still holds after the site has moved. */
  path: string;
  thumbnail: string;
  name: string;
  alt: string;
  caption: string;
}

export interface LibraryFile {
  id: number;
  path: string;
  name: string;
  size: number;
}

/** `onProgress` hears the share sent so far, from 0 to 1, which fetch cannot report. */
export type Uploader<Answer> = (file: File, onProgress: OnProgress, signal?: AbortSignal) => Promise<Answer>;

type OnProgress = (share: number) => void;

const MAX_IMAGE_BYTES = 20 * 2 ** 20;

/** This only picks the library to send it to. The site goes by the bytes. */
export const isImage = ({ type, name }: File): boolean =>
  type.startsWith("image/") || /\.(?:jpe?g|png|gif|webp|hei[cf])$/i.test(name);

export const uploadImage: Uploader<Picture> = async (file, onProgress, signal) => {
  if (file.size > MAX_IMAGE_BYTES) throw new Error("This file is larger than the limit of 20 MB.");
  return send("/api/v1/media", file, onProgress, signal);
};

export const uploadFile: Uploader<LibraryFile> = async (file, onProgress, signal) => {
  if (file.size > MAX_FILE_BYTES) throw new Error(FILE_TOO_LARGE);
  return send("/api/v1/files", file, onProgress, signal);
};

function send<Answer>(path: string, file: File, onProgress: OnProgress, signal?: AbortSignal): Promise<Answer> {
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", path);
    request.responseType = "json";
    request.upload.addEventListener("progress", ({ loaded, total }) => onProgress(total ? loaded / total : 0));
    request.addEventListener("error", () => reject(new Error("The connection was lost. Try the upload again.")));
    request.addEventListener("abort", () => reject(new Error("The upload was cancelled.")));
    request.addEventListener("load", () => {
      const problem = request.response?.errors?.[0] ?? request.response;
      if (request.status === 201) resolve(request.response);
      else reject(new Error(problem?.detail ?? `The upload failed with status ${request.status}.`));
    });
    signal?.addEventListener("abort", () => request.abort());
    const form = new FormData();
    form.set("file", file);
    request.send(form);
  });
}
