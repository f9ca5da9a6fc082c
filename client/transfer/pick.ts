import { find } from "../editor/dom.ts";
import type { Picked } from "./messages.ts";

/** A site's folder may hold a hundred thousand of these files, and no reader looks at them. */
const isClutter = (name: string): boolean => name === "node_modules" || name === ".git";

export function filesOf(input: HTMLInputElement): Picked[] {
  return Array.from(input.files ?? [], (blob) => ({ path: blob.webkitRelativePath || blob.name, blob })).filter(
    ({ path }) => !path.split("/").slice(1).some(isClutter),
  );
}

async function filesUnder(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked[][] = [];
  // A folder is listed in parts, and an empty part is its end.
  for (;;) {
    const part = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (part.length === 0) return found.flat();
    found.push(...(await Promise.all(part.filter(({ name }) => !isClutter(name)).map(filesUnder))));
  }
}

/** The items can be read only while the event lasts, so each is taken hold of before anything is awaited. */
async function filesDropped({ items }: DataTransfer): Promise<Picked[]> {
  const lists = Array.from(items, async (item): Promise<Picked[]> => {
    const [entry, blob] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesUnder(entry);
    return blob ? [{ path: blob.name, blob }] : [];
  });
  return (await Promise.all(lists)).flat();
}

/** Files may be chosen with either button, or dropped anywhere on the page. */
export function onFilesChosen(take: (files: Promise<Picked[]>) => unknown): void {
  for (const button of document.querySelectorAll<HTMLButtonElement>("[data-opens]")) {
    const input = find<HTMLInputElement>(`#${button.dataset.opens}`);
    button.disabled = false;
    button.addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      take(Promise.resolve(filesOf(input)));
      input.value = "";
    });
  }

  const { classList } = find(".transfer");
  const holdsFiles = (event: DragEvent): event is DragEvent & { dataTransfer: DataTransfer } =>
    (event.dataTransfer?.types.includes("Files") ?? false) && !(event.target as Element).matches?.("[type=file]");
  document.addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    classList.add("dragging");
  });
  document.addEventListener("dragleave", () => classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    classList.remove("dragging");
    if (!holdsFiles(event)) return;
    event.preventDefault();
    take(filesDropped(event.dataTransfer));
  });
}
