import type { Picture } from "../media/upload.ts";
import { call } from "./api.ts";
import { openDialog } from "./dialog.ts";
import { button, debounced, element, messageOf } from "./dom.ts";

/** Resolves to nothing if the writer backs out. */
export async function pickFromLibrary(): Promise<Picture | undefined> {
  return (await pickPictures({ multiple: false }))[0];
}

/** Resolves to the images in the order in which they were chosen, and to none if the writer backs out. */
export function pickPictures({ multiple }: { multiple: boolean }): Promise<Picture[]> {
  const { promise, resolve } = Promise.withResolvers<Picture[]>();
  const chosen = new Map<number, Picture>();
  const search = element("input", { type: "search", placeholder: "Search", "aria-label": "Search", autofocus: "" });
  const grid = element("div", { class: "library" });
  const note = element("p", { class: "hint", role: "status" }, "Loading…");
  const more = button("Show more", () => load(cursor), { hidden: "" });
  const dialog = openDialog("Media library", search, grid, note, more);
  const add = button("Add", finish, { class: "primary", disabled: "" });
  if (multiple) dialog.append(element("div", { class: "library-actions" }, add));
  let cursor: string | null = null;
  let latest = 0;

  function finish(): void {
    dialog.close();
    resolve([...chosen.values()]);
  }

  function tile(picture: Picture): HTMLElement {
    const choose = (): void => {
      if (!chosen.delete(picture.id)) chosen.set(picture.id, picture);
      if (!multiple) finish();
      made.ariaPressed = String(chosen.has(picture.id));
      add.disabled = chosen.size === 0;
      add.textContent = chosen.size > 0 ? `Add ${chosen.size} ${chosen.size === 1 ? "image" : "images"}` : "Add";
    };
    const made = button(element("img", { src: picture.thumbnail, alt: "", loading: "lazy" }), choose);
    made.append(element("span", {}, picture.name));
    if (multiple) made.ariaPressed = String(chosen.has(picture.id));
    return made;
  }

  async function load(from: string | null): Promise<void> {
    const turn = ++latest;
    const query = new URLSearchParams({ limit: "24", q: search.value, ...(from && { cursor: from }) });
    try {
      const page = await call<{ items: Picture[]; nextCursor: string | null }>(`GET /media?${query}`);
      if (turn !== latest) return;
      if (!from) grid.replaceChildren();
      grid.append(...page.items.map(tile));
      cursor = page.nextCursor;
      more.hidden = !cursor;
      note.textContent = grid.childElementCount > 0 ? "" : "No images were found.";
    } catch (error) {
      note.textContent = messageOf(error);
    }
  }

  search.addEventListener(
    "input",
    debounced(250, () => load(null)),
  );
  dialog.addEventListener("close", () => resolve([]));
  void load(null);
  return promise;
}
