import { Extension } from "@tiptap/core";
import { Suggestion, type SuggestionOptions, type SuggestionProps } from "@tiptap/suggestion";
import { element } from "../dom.ts";
import type { Action } from "./action.ts";
import { BLOCKS, INSERTS } from "./actions.ts";
import { iconOf } from "./controls.ts";

const ID = "field-blocks";

/** Those whose name starts with the query come first. */
function blocksCalled(query: string): Action[] {
  const startsWith = (name: string): boolean => name.toLowerCase().startsWith(query.toLowerCase());
  return [...INSERTS, ...BLOCKS]
    .filter(({ label, keywords = "" }) => `${label} ${keywords}`.split(" ").some(startsWith))
    .sort((a, b) => Number(startsWith(b.label)) - Number(startsWith(a.label)));
}

const menu: SuggestionOptions<Action, Action>["render"] = () => {
  const list = element("div", { id: ID, class: "slash-menu", role: "listbox", "aria-label": "Blocks", tabindex: "0" });
  let offer: SuggestionProps<Action, Action> | undefined;
  let chosen = 0;
  let unmount: (() => void) | undefined;

  function option(action: Action, index: number): HTMLElement {
    const attributes = { id: `${ID}-${index}`, role: "option", "aria-selected": String(index === chosen) };
    const made = element("div", attributes, iconOf(action) ?? "", action.label);
    made.addEventListener("click", () => offer?.command(action));
    return made;
  }

  function draw(props: SuggestionProps<Action, Action>, index = 0): void {
    [offer, chosen] = [props, index];
    list.replaceChildren(...props.items.map(option));
    list.hidden = props.items.length === 0;
    const current = list.children[chosen];
    if (current instanceof HTMLElement) list.scrollTop = chosen * current.offsetHeight - list.clientHeight / 2;
    props.editor.view.dom.ariaActiveDescendantElement = current ?? null;
  }

  list.addEventListener("mousedown", (event) => event.preventDefault());
  return {
    onStart(props) {
      draw(props);
      unmount = props.mount(list);
    },
    onUpdate: (props) => draw(props),
    onExit({ editor }) {
      editor.view.dom.ariaActiveDescendantElement = null;
      unmount?.();
    },
    onKeyDown({ event: { key } }) {
      const action = offer?.items[chosen];
      const step = { ArrowDown: 1, ArrowUp: -1 }[key];
      if (!offer || !action) return false;
      if (step) draw(offer, (chosen + step + offer.items.length) % offer.items.length);
      if (key === "Enter") offer.command(action);
      return Boolean(step) || key === "Enter";
    },
  };
};

/** A slash at the start of a paragraph offers every kind of block. */
export const SlashMenu = Extension.create({
  name: "slashMenu",
  priority: 200,
  addProseMirrorPlugins() {
    return [
      Suggestion<Action, Action>({
        editor: this.editor,
        char: "/",
        startOfLine: true,
        container: "main",
        allow: ({ state, range }) => state.doc.resolve(range.from).parent.type.name === "paragraph",
        items: ({ query }) => blocksCalled(query),
        command({ editor, range, props: action }) {
          editor.commands.deleteRange(range);
          action.run(editor);
        },
        render: menu,
      }),
    ];
  },
});
