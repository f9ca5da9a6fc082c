import { type Editor, InputRule, Node, wrappingInputRule } from "@tiptap/core";
import { Selection, TextSelection } from "@tiptap/pm/state";
import { ALERT, calloutClasses } from "../../../src/features/posts/render/blocks.ts";
import { element } from "../dom.ts";
import { openLine } from "./insert.ts";
import { enclosing } from "./selection.ts";

const KIND = /\bcallout-(note|tip|important|warning|caution)\b/;

export const Callout = Node.create({
  name: "callout",
  group: "block",
  content: "block+",
  defining: true,
  addAttributes: () => ({
    kind: {
      default: "note",
      parseHTML: ({ className }) => KIND.exec(className)?.[1] ?? "plain",
      renderHTML: ({ kind }) => ({ class: calloutClasses(kind).join(" ") }),
    },
  }),
  parseHTML: () => [{ tag: "div.callout" }],
  renderHTML: ({ HTMLAttributes }) => ["div", HTMLAttributes, 0],
  addInputRules() {
    const find = new RegExp(`${ALERT.source}$`, "i");
    const kindOf = (match: RegExpMatchArray): object => ({ kind: match[1]?.toLowerCase() });
    // As in Markdown, where the `> ` before it has made a quote by now.
    const inQuote = new InputRule({
      find,
      handler: ({ state, range, match }) => {
        const quote = enclosing(state, "blockquote");
        if (quote?.position !== range.from - 2) return null;
        state.tr.delete(range.from, range.to).setNodeMarkup(quote.position, this.type, kindOf(match));
        return undefined;
      },
    });
    return [inQuote, wrappingInputRule({ find, type: this.type, getAttributes: kindOf, joinPredicate: () => false })];
  },
});

export const Toggle = Node.create({
  name: "toggle",
  group: "block",
  content: "toggleTitle block+",
  defining: true,
  addAttributes: () => ({
    open: {
      default: false,
      parseHTML: (details) => details.hasAttribute("open"),
      renderHTML: ({ open }) => (open ? { open: "" } : {}),
    },
  }),
  parseHTML: () => [{ tag: "details" }],
  renderHTML: ({ HTMLAttributes }) => ["details", HTMLAttributes, 0],
  // A real one would fold up at a click or a space in its title.
  addNodeView:
    () =>
    ({ node }) => {
      const dom = element("div", { class: node.attrs.open ? "toggle open" : "toggle" });
      return { dom, contentDOM: dom };
    },
});

export const ToggleTitle = Node.create({
  name: "toggleTitle",
  priority: 110,
  content: "(text | hardBreak)*",
  defining: true,
  parseHTML: () => [{ tag: "summary" }],
  renderHTML: () => ["summary", 0],
  addNodeView: () => () => {
    const dom = element("div", { class: "toggle-title" });
    return { dom, contentDOM: dom };
  },
  addKeyboardShortcuts: () => ({
    Enter: ({ editor: { state, view } }) => {
      const { $from } = state.selection;
      if ($from.parent.type.name !== "toggleTitle") return false;
      view.dispatch(state.tr.setSelection(Selection.near(state.doc.resolve($from.after()))));
      return true;
    },
    Backspace: ({ editor }) => {
      const { $from, empty } = editor.state.selection;
      return empty && $from.parent.type.name === "toggleTitle" && $from.parentOffset === 0 && unwrap(editor, "toggle");
    },
  }),
});

export function addToggle(editor: Editor): void {
  editor.view.focus();
  openLine(editor);
  const { tr, schema, selection } = editor.state;
  const toggle = schema.node("toggle", null, [schema.node("toggleTitle"), schema.node("paragraph")]);
  const { $from } = selection;
  const fits = $from.node(-1).canReplaceWith($from.index(-1), $from.indexAfter(-1), toggle.type);
  const at = fits ? $from.before() : $from.after();
  tr.replaceWith(at, $from.after(), toggle);
  editor.view.dispatch(tr.setSelection(TextSelection.create(tr.doc, at + 2)).scrollIntoView());
}

/** Takes a callout or a toggle away, and leaves what it held. */
export function unwrap({ state, view }: Editor, name: string): boolean {
  const found = enclosing(state, name);
  if (!found) return false;
  const { tr, schema, selection } = state;
  const blocks = found.node.children.map((block) =>
    block.type.name === "toggleTitle" ? schema.node("paragraph", null, block.content) : block,
  );
  tr.replaceWith(found.position, found.position + found.node.nodeSize, blocks);
  view.dispatch(tr.setSelection(Selection.near(tr.doc.resolve(Math.max(found.position, selection.from - 1)))));
  view.focus();
  return true;
}
