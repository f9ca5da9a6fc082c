import type { Picture } from "../media/upload.ts";
import { call } from "./api.ts";
import { openDialog } from "./dialog.ts";
import { button, debounced, element, messageOf } from "./dom.ts";

/** Resolves to nothing if the writer backs out. */
export function pickFromLibrary(): Promise<Picture | undefined> {
  const { promise, resolve } = Promise.withResolvers<Picture | undefined>();
  const search = element("input", { type: "search", placeholder: "Search", "aria-label": "Search", autofocus: "" });
  const grid = element("div", { class: "library" });
  const note = element("p", { class: "hint", role: "status" }, "Loading…");
  const more = button("Show more", () => load(cursor), { hidden: "" });
  const dialog = openDialog("Media library", search, grid, note, more);
  let cursor: string | null = null;
  let latest = 0;

  function tile(picture: Picture): HTMLElement {
    const choose = (): void => {
      dialog.close();
      resolve(picture);
    };
    const made = button(element("img", { src: picture.thumbnail, alt: "", loading: "lazy" }), choose);
    made.append(element("span", {}, picture.name));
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
  dialog.addEventListener("close", () => resolve(undefined));
  void load(null);
  return promise;
}
