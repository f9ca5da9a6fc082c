import {
  FILE_ENDINGS,
  type FileKind,
  MAX_FILE_MEGABYTES,
  METADATA_IS_KEPT,
} from "../../src/features/files/formats/table.ts";
import { fileSize } from "../../src/features/files/size.ts";
import type { LibraryFile } from "../media/upload.ts";
import { call } from "./api.ts";
import { openDialog } from "./dialog.ts";
import { button, debounced, element, messageOf } from "./dom.ts";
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
  const search = element("input", { type: "search", placeholder: "Search the library", "aria-label": "Search" });
  const list = element("div", { class: "file-choices" });
  const note = element("p", { class: "hint", role: "status" }, "Loading…");
  const more = button("Show more", () => load(cursor), { hidden: "" });
  const dialog = openDialog(title, uploadButton, hint, search, list, note, more);
  let cursor: string | null = null;
  let latest = 0;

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

  async function load(from: string | null): Promise<void> {
    const turn = ++latest;
    const query = new URLSearchParams({ q: search.value, ...(kind && { kind }), ...(from && { cursor: from }) });
    try {
      const page = await call<{ items: LibraryFile[]; nextCursor: string | null }>(`GET /files?${query}`);
      if (turn !== latest) return;
      if (!from) list.replaceChildren();
      list.append(...page.items.map(row));
      cursor = page.nextCursor;
      more.hidden = !cursor;
      note.textContent = list.childElementCount > 0 ? "" : "No files were found.";
    } catch (error) {
      note.textContent = messageOf(error);
    }
  }

  search.addEventListener(
    "input",
    debounced(250, () => load(null)),
  );
  dialog.addEventListener("close", () => resolve(undefined));
  void load(null);
  return promise;
}
