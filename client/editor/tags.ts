import { counted } from "../../src/core/text/words.ts";
import { call } from "./api.ts";
import { debounced, element } from "./dom.ts";

interface Suggestion {
  name: string;
  postCount: number;
}

const COMMA = /[,，、،]/;
const fold = (name: string): string => name.trim().normalize().toLowerCase();

/** A combobox for the tag at the caret. The field stays one line of text with commas, as it is without a script. */
export class TagField {
  readonly #input: HTMLInputElement;
  readonly #list = element("div", { id: "tag-suggestions", role: "listbox", "aria-label": "Suggestions" });
  #names: string[] = [];
  /** Nothing is chosen until an arrow key says so, so that Enter can still end a new tag. */
  #active = -1;
  /** Counts what would make an answer that is on its way out of date. */
  #turn = 0;

  constructor(input: HTMLInputElement) {
    this.#input = input;
    input.role = "combobox";
    input.ariaAutoComplete = "list";
    input.setAttribute("aria-controls", this.#list.id);
    input.after(element("div", { class: "suggestions" }, this.#list));
    this.#show([]);
    const suggestSoon = debounced(150, () => this.#suggest());
    input.addEventListener("input", (event) => {
      if (!event.isTrusted) return;
      this.#activate(-1);
      this.#turn++;
      suggestSoon();
    });
    input.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.#press(event.key)) event.preventDefault();
    });
    input.addEventListener("blur", () => this.#show([]));
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** The text before the tag at the caret, that tag, and the text after it. */
  get #pieces(): [before: string, tag: string, after: string] {
    const { value, selectionStart } = this.#input;
    const caret = selectionStart ?? value.length;
    const start = caret - (value.slice(0, caret).split(COMMA).at(-1)?.length ?? 0);
    const end = caret + (value.slice(caret).split(COMMA)[0]?.length ?? 0);
    return [value.slice(0, start), value.slice(start, end).trim(), value.slice(end)];
  }

  #press(key: string): boolean {
    const count = this.#names.length;
    if (key === "Enter") this.#end(this.#names[this.#active] ?? this.#pieces[1]);
    else if (key === "ArrowDown" && count === 0) void this.#suggest({ evenIfEmpty: true });
    else if (count === 0) return false;
    else if (key === "ArrowDown") this.#activate((this.#active + 1) % count);
    else if (key === "ArrowUp") this.#activate((Math.max(this.#active, 0) + count - 1) % count);
    else if (key === "Escape") this.#show([]);
    else return false;
    return true;
  }

  async #suggest({ evenIfEmpty = false } = {}): Promise<void> {
    const [before, tag, after] = this.#pieces;
    if (!tag && !evenIfEmpty) return this.#show([]);
    const turn = this.#turn;
    // Without suggestions, tags can still be typed.
    const route = `GET /tags/suggestions?${new URLSearchParams({ q: tag })}`;
    const answer = await call<{ items: Suggestion[] }>(route).catch(() => undefined);
    if (turn !== this.#turn || document.activeElement !== this.#input) return;
    const taken = `${before},${after}`.split(COMMA).map(fold);
    // The field would split a name at its comma.
    this.#show((answer?.items ?? []).filter(({ name }) => !taken.includes(fold(name)) && !COMMA.test(name)));
  }

  #show(suggestions: Suggestion[]): void {
    this.#turn++;
    this.#names = suggestions.map(({ name }) => name);
    const options = suggestions.map(({ name, postCount }, index) => {
      const option = element("div", { id: `tag-suggestion-${index}`, role: "option" }, element("bdi", {}, name));
      if (postCount > 0) option.append(" ", element("small", {}, counted(postCount, "post")));
      option.addEventListener("click", () => this.#end(name));
      return option;
    });
    this.#list.replaceChildren(...options);
    this.#list.hidden = options.length === 0;
    this.#input.ariaExpanded = String(options.length > 0);
    this.#activate(-1);
  }

  #activate(index: number): void {
    this.#active = index;
    const options = [...this.#list.children];
    const active = options[index];
    for (const option of options) option.ariaSelected = String(option === active);
    if (active) this.#input.setAttribute("aria-activedescendant", active.id);
    else this.#input.removeAttribute("aria-activedescendant");
    active?.scrollIntoView({ block: "nearest" });
  }

  #end(name: string): void {
    const [before, , after] = this.#pieces;
    this.#show([]);
    if (!name) return;
    const upToIt = `${before}${before && " "}${name}`;
    this.#input.value = upToIt + (after || ", ");
    if (after) this.#input.setSelectionRange(upToIt.length, upToIt.length);
    for (const type of ["input", "change"]) this.#input.dispatchEvent(new Event(type, { bubbles: true }));
  }
}
