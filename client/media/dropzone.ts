import { uploadImage } from "./upload.ts";

/** The server draws the grid, so that there is one way to draw it. */
async function showNewest(path: string): Promise<void> {
  const response = await fetch(path);
  const library = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("#library");
  if (!library) return;
  document.querySelector("#library")?.replaceWith(library);
  const search = document.querySelector<HTMLInputElement>("[name=q]");
  if (search) search.value = "";
  history.replaceState(null, "", path);
}

/** Lists the file as waiting, and answers the job that sends it. */
function listUpload(list: Element, file: File): () => Promise<void> {
  const row = document.createElement("li");
  const name = Object.assign(document.createElement("bdi"), { textContent: file.name });
  const progress = Object.assign(document.createElement("progress"), { value: 0, ariaLabel: `Sending ${file.name}` });
  row.append(name, progress);
  list.append(row);

  return async () => {
    try {
      const { id } = await uploadImage(file, (share) => {
        progress.value = share;
      });
      const link = { href: `/admin/media/${id}`, textContent: "Uploaded. Describe it" };
      progress.replaceWith(Object.assign(document.createElement("a"), link));
    } catch (error) {
      const reason = { className: "error", textContent: (error as Error).message };
      progress.replaceWith(Object.assign(document.createElement("span"), reason));
    }
  };
}

export function enhanceDropzone(form: HTMLFormElement): void {
  const input = form.querySelector("input");
  const list = form.querySelector(".uploads");
  if (!input || !list) return;
  let queue = Promise.resolve();

  // One at a time: each upload holds its file in a Worker's memory.
  const send = (files: FileList): void => {
    for (const file of files) queue = queue.then(listUpload(list, file));
    // Each row has told its own outcome, so a grid that cannot be refreshed just stays as it is.
    queue = queue.then(() => showNewest(form.action)).catch(() => undefined);
  };
  const take = (event: Event, files: FileList | undefined): void => {
    if (!files?.length) return;
    event.preventDefault();
    send(files);
  };

  form.querySelector("button")?.remove();
  form.querySelector(".hint")?.prepend("Or drop or paste them anywhere on this page. ");
  input.required = false;
  input.addEventListener("change", () => {
    if (input.files) send(input.files);
    input.value = "";
  });
  document.addEventListener("paste", (event) => take(event, event.clipboardData?.files));
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    form.classList.add("ready");
  });
  document.addEventListener("dragleave", () => form.classList.remove("ready"));
  document.addEventListener("drop", (event) => {
    form.classList.remove("ready");
    take(event, event.dataTransfer?.files);
  });
  // A browser offers a dragged thumbnail as a file, and dropping it would upload the small copy.
  document.addEventListener("dragstart", (event) => event.target instanceof HTMLImageElement && event.preventDefault());
  window.addEventListener("beforeunload", (event) => list.querySelector("progress") && event.preventDefault());
}
