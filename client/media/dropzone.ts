import { FILE_ENDINGS } from "../../src/features/files/formats/table.ts";
import { isImage, uploadFile, uploadImage } from "./upload.ts";

const LIBRARIES = {
  images: { path: "/admin/media", send: uploadImage, done: "Uploaded. Describe it" },
  files: { path: "/admin/media/files", send: uploadFile, done: "Uploaded, with its own metadata. Open it" },
};

/** Each goes where it belongs, whichever page it was dropped on. What cannot be told goes to that page's library. */
function libraryFor(file: File): (typeof LIBRARIES)[keyof typeof LIBRARIES] {
  if (isImage(file)) return LIBRARIES.images;
  const isFile = FILE_ENDINGS.some((ending) => file.name.toLowerCase().endsWith(`.${ending}`));
  return isFile || location.pathname === LIBRARIES.files.path ? LIBRARIES.files : LIBRARIES.images;
}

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
      const { path, send, done } = libraryFor(file);
      const { id } = await send(file, (share) => progress.setAttribute("value", String(share)));
      const link = { href: `${path}/${id}`, textContent: done };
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

  // One at a time: each upload holds an image, or a piece of a file, in a Worker's memory.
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
  input.multiple = true;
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
