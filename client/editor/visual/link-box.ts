import { call } from "../api.ts";
import { openDialog } from "../dialog.ts";
import { debounced, element } from "../dom.ts";
import { fullUrl } from "./urls.ts";

const ID = "field-link";
/** Such a text is an address already, and no search. */
const ADDRESS = /^(?:[a-z]+:\S|www\.|[/#?])/i;

interface Suggestion {
  type: "post" | "page";
  title: string;
  path: string;
}

interface Question {
  title: string;
  href?: string;
  /** If there is one, the box asks for words as well, and needs both. */
  label?: string;
}

interface Answer {
  /** Empty, to remove a link. */
  href: string;
  /** The words that were asked for, or else the title of the chosen post, or else the address as typed. */
  label: string;
}

const fieldOf = (label: string, input: HTMLElement, ...more: Node[]): HTMLElement =>
  element("div", { class: "field" }, element("label", { for: input.id }, label), input, ...more);

/** Asks for an address, and offers the site's posts and pages that match what is typed. */
export function askForLink({ title, href, label }: Question): Promise<Answer | undefined> {
  const words =
    label === undefined
      ? undefined
      : element("input", { id: `${ID}-label`, value: label, dir: "auto", required: "", pattern: ".*\\S.*" });
  const address = element("input", {
    id: ID,
    value: href,
    dir: "auto",
    autocapitalize: "off",
    required: words && "",
    "aria-describedby": `${ID}-hint`,
  });
  const hint = `Or words from the title of a post or a page.${href && !words ? " Leave it empty to remove the link." : ""}`;
  let chosenTitle: string | undefined;
  const suggestions = suggestFor(address, (post) => {
    address.value = post.path;
    address.setCustomValidity("");
    chosenTitle = post.title;
    if (words && !words.value) words.value = post.title;
    form.requestSubmit();
  });
  const form = element(
    "form",
    { method: "dialog", autocomplete: "off" },
    words ? fieldOf("Label", words) : "",
    fieldOf("Address", address, element("p", { id: `${ID}-hint`, class: "hint" }, hint)),
    element("button", { class: "primary" }, "Done"),
    suggestions,
  );
  address.addEventListener("input", () => {
    const isFine = !address.value.trim() || fullUrl(address.value);
    address.setCustomValidity(isFine ? "" : "Use a web, mail or phone address, or choose a post.");
  });
  const dialog = openDialog(title, form);
  (words ?? address).focus();
  (words ?? address).select();
  return new Promise((resolve) => {
    form.addEventListener("submit", (event) => {
      // Closing at once hands the focus back before the next key is pressed.
      event.preventDefault();
      dialog.close();
      const typed = address.value.trim();
      resolve({
        href: typed === href ? href : (fullUrl(typed) ?? ""),
        label: words?.value.trim() ?? chosenTitle ?? typed,
      });
    });
    dialog.addEventListener("close", () => resolve(undefined));
  });
}

/** Makes a combo box of the field, and gives its list. */
function suggestFor(input: HTMLInputElement, choose: (post: Suggestion) => void): HTMLElement {
  const list = element("div", {
    id: `${ID}-posts`,
    class: "link-suggestions",
    role: "listbox",
    "aria-label": "Posts and pages",
  });
  let posts: Suggestion[] = [];
  let chosen = -1;

  function option(post: Suggestion, index: number): HTMLElement {
    const name = element("span", { dir: "auto" }, post.title);
    const attributes = { id: `${list.id}-${index}`, role: "option", "aria-selected": String(index === chosen) };
    const made = element("div", attributes, name, element("small", {}, post.path));
    made.addEventListener("click", () => choose(post));
    return made;
  }

  function draw(): void {
    list.replaceChildren(...posts.map(option));
    list.hidden = posts.length === 0;
    input.ariaExpanded = String(!list.hidden);
    input.ariaActiveDescendantElement = list.children[chosen] ?? null;
    list.children[chosen]?.scrollIntoView({ block: "nearest" });
  }

  async function search(): Promise<void> {
    const typed = input.value;
    if (!input.isConnected) return;
    const route = `GET /posts/suggestions?${new URLSearchParams({ q: typed.trim().slice(0, 200) })}`;
    // Without an answer, the box still takes an address.
    const answer = ADDRESS.test(typed.trim())
      ? undefined
      : await call<{ items: Suggestion[] }>(route).catch(() => undefined);
    if (input.value !== typed) return;
    [posts, chosen] = [answer?.items ?? [], -1];
    draw();
  }

  const searchSoon = debounced(150, search);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("input", () => {
    chosen = -1;
    draw();
    searchSoon();
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const post = event.key === "Enter" && posts[chosen];
    if (event.isComposing || !(post || (step && posts.length > 0))) return;
    event.preventDefault();
    if (post) return choose(post);
    chosen = step === 1 ? (chosen + 1) % posts.length : (chosen > 0 ? chosen : posts.length) - 1;
    draw();
  });
  draw();
  searchSoon();
  return list;
}
