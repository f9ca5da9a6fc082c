import { call } from "./api.ts";
import { button, debounced, element, messageOf } from "./dom.ts";

interface Listing<Item> {
  /** Such as `/media`. */
  path: string;
  filter?: Record<string, string>;
  /** Gets what `show` makes of each item. */
  list: HTMLElement;
  show(item: Item): HTMLElement;
  nothingFound: string;
}

/** A search box, its list, and a button for the next page: the parts of a dialog that picks from the library. */
export function librarySearch<Item>({ path, filter, list, show, nothingFound }: Listing<Item>): HTMLElement[] {
  const search = element("input", {
    type: "search",
    placeholder: "Search the library",
    "aria-label": "Search",
    autofocus: "",
  });
  const note = element("p", { class: "hint", role: "status" }, "Loading…");
  const more = button("Show more", () => load(cursor), { hidden: "" });
  let cursor: string | null = null;
  let latest = 0;

  async function load(from: string | null): Promise<void> {
    const turn = ++latest;
    const query = new URLSearchParams({ limit: "24", q: search.value, ...filter, ...(from && { cursor: from }) });
    try {
      const page = await call<{ items: Item[]; nextCursor: string | null }>(`GET ${path}?${query}`);
      if (turn !== latest) return;
      if (!from) list.replaceChildren();
      list.append(...page.items.map(show));
      cursor = page.nextCursor;
      more.hidden = !cursor;
      note.textContent = list.childElementCount > 0 ? "" : nothingFound;
    } catch (error) {
      note.textContent = messageOf(error);
    }
  }

  search.addEventListener(
    "input",
    debounced(250, () => load(null)),
  );
  void load(null);
  return [search, list, note, more];
}
