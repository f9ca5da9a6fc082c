import { fileSize } from "../../src/core/text/file-size.ts";
import {
  FILE_ENDINGS,
  type FileKind,
  MAX_FILE_MEGABYTES,
  METADATA_IS_KEPT,
} from "../../src/features/files/formats/table.ts";
import type { LibraryFile } from "../media/upload.ts";
import { openDialog } from "./dialog.ts";
import { button, element } from "./dom.ts";
import { librarySearch } from "./library-search.ts";
import { chooseFiles } from "./uploads.ts";

/** Resolves to files to upload, to one of the library, or to nothing if the writer backs out. */
export function pickFiles(title: string, kind?: FileKind): Promise<File[] | LibraryFile | undefined> {
  const { promise, resolve } = Promise.withResolvers<File[] | LibraryFile | undefined>();
  const accept = kind ? `${kind}/*` : FILE_ENDINGS.map((ending) => `.${ending}`).join(",");
  const uploadButton = button("Upload", async () => choose(await chooseFiles({ multiple: true, accept })), {
    class: "primary",
    autofocus: "",
  });
  const hint = element("p", { class: "hint" }, `Up to ${MAX_FILE_MEGABYTES} MB. ${METADATA_IS_KEPT}`);
  const list = element("div", { class: "file-choices" });
  const search = librarySearch({
    path: "/files",
    filter: kind && { kind },
    list,
    show: row,
    nothingFound: "No files were found.",
  });
  const dialog = openDialog(title, uploadButton, hint, ...search);

  function choose(choice: File[] | LibraryFile): void {
    if (Array.isArray(choice) && choice.length === 0) return;
    dialog.close();
    resolve(choice);
  }

  function row(file: LibraryFile): HTMLElement {
    const made = button(element("bdi", {}, file.name), () => choose(file));
    made.append(" ", element("small", {}, fileSize(file.size)));
    return made;
  }

  dialog.addEventListener("close", () => resolve(undefined));
  return promise;
}
