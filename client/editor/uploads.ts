import { METADATA_IS_KEPT } from "../../src/features/files/formats/table.ts";
import { type LibraryFile, type Picture, type Uploader, uploadFile, uploadImage } from "../media/upload.ts";
import { button, element, find, messageOf } from "./dom.ts";
import { dismiss, tell, warn } from "./notices.ts";

export { isImage } from "../media/upload.ts";

const IMAGE_TYPES = "image/jpeg,image/png,image/gif,image/webp,image/heic";

let queue = Promise.resolve();
let waiting = 0;
let hasToldOfMetadata = false;

export const isUploading = (): boolean => waiting > 0;
export const uploadsFinished = (): Promise<void> => queue;

export function upload(images: File[], place: (picture: Picture) => void): Promise<void> {
  return enqueue(images, uploadImage, place);
}

export function uploadFiles(files: File[], place: (file: LibraryFile) => void): Promise<void> {
  return enqueue(files, uploadFile, (file) => {
    place(file);
    if (!hasToldOfMetadata) tell("metadata", METADATA_IS_KEPT);
    hasToldOfMetadata = true;
  });
}

/** One file at a time, so that they land in the order they were given. */
function enqueue<Answer>(files: File[], send: Uploader<Answer>, place: (answer: Answer) => void): Promise<void> {
  for (const file of files) {
    const upload = new AbortController();
    const progress = element("progress", { value: "0", "aria-label": file.name });
    const cancel = button("Cancel", () => upload.abort(), { class: "link" });
    const row = element("p", { class: "notice" }, element("span", { class: "grow" }, file.name), progress, cancel);
    const onProgress = (share: number): void => progress.setAttribute("value", String(share));
    const topic = `upload ${file.name}`;
    dismiss(topic);
    find(".editor-notices").append(row);
    upload.signal.addEventListener("abort", () => row.remove());
    waiting++;
    queue = queue
      .then(() => send(file, onProgress, upload.signal))
      .then(place)
      .catch((error: unknown) => {
        if (!upload.signal.aborted) warn(topic, `${file.name} was not added. ${messageOf(error)}`);
      })
      .finally(() => {
        waiting--;
        row.remove();
      });
  }
  return queue;
}

export function chooseFiles({
  multiple,
  accept = IMAGE_TYPES,
}: {
  multiple: boolean;
  accept?: string;
}): Promise<File[]> {
  const input = element("input", { type: "file", accept });
  input.multiple = multiple;
  input.click();
  return new Promise((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
  });
}

/**
 * Takes the files that nothing further in has taken. Left alone, the browser would open them in place of the editor.
 */
export function acceptDrops(area: HTMLElement, receive: (files: File[]) => unknown): void {
  area.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  area.addEventListener("drop", (event) => {
    if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
    event.preventDefault();
    receive([...event.dataTransfer.files]);
  });
}
