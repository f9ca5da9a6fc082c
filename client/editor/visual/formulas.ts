import { type Editor, Extension, InputRule, Mark, Node } from "@tiptap/core";
import type { Node as DocNode } from "@tiptap/pm/model";
import { NodeSelection, Plugin } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";
import { formulasIn, type MathsOptions, texOf } from "../../../src/features/posts/render/dollars.ts";
import { element } from "../dom.ts";
import { editFormula } from "./formula-box.ts";
import { openLine } from "./insert.ts";

export const FORMULAS = ["formula", "displayFormula"];

const formula = (name: string, tag: "span" | "div", kind: string): Node =>
  Node.create({
    name,
    group: tag === "span" ? "inline" : "block",
    inline: tag === "span",
    atom: true,
    addAttributes: () => ({
      /** With its dollars. */
      typed: { default: "", rendered: false, parseHTML: (node) => node.textContent },
    }),
    parseHTML: () => [{ tag: `${tag}.math.${kind}` }],
    renderHTML: ({ node }) => [tag, { class: `math ${kind}` }, node.attrs.typed],
    renderText: ({ node }) => node.attrs.typed,
    addNodeView:
      () =>
      ({ node }) => ({
        dom: element(tag, { class: `math ${kind}` }, node.attrs.typed),
        update: ({ type }) => type === node.type,
        ignoreMutation: () => true,
      }),
  });

export const Formula = formula("formula", "span", "inline");
export const DisplayFormula = formula("displayFormula", "div", "display");

/** Markdown's `\$`: a dollar that opens no formula. */
export const PlainDollar = Mark.create({
  name: "plainDollar",
  inclusive: false,
  parseHTML: () => [
    { tag: "span", getAttrs: (span) => (!span.hasAttributes() && /^\$+$/.test(span.innerHTML) ? null : false) },
  ],
  renderHTML: () => ["span", 0],
});

/** Selected words become its TeX. */
export function addFormula(editor: Editor): boolean {
  const { tr, schema, selection, doc } = editor.state;
  const { from, to, $from, $to } = selection;
  const node = schema.node("formula", { typed: `$$${doc.textBetween(from, to)}$$` });
  if (
    !$from.sameParent($to) ||
    selection instanceof NodeSelection ||
    !$from.parent.type.contentMatch.matchType(node.type)
  )
    return false;
  tr.replaceWith(from, to, node);
  editor.view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, from)));
  return editFormula(editor);
}

export function addDisplayFormula(editor: Editor): boolean {
  openLine(editor);
  const { tr, schema, selection } = editor.state;
  // A list's item must start with a paragraph, so there the empty line stays above.
  const isFirstOfItem = selection.$from.node(-1).type.name === "listItem" && selection.$from.index(-1) === 0;
  const at = isFirstOfItem ? selection.$from.after() : selection.$from.before();
  tr.insert(at, schema.node("displayFormula", { typed: "$$\n\n$$" }));
  editor.view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, at)).scrollIntoView());
  return editFormula(editor);
}

/** As on the site, a formula that is alone on its line is set apart. */
function setLoneFormulaApart({ state: { tr, schema, selection }, view }: Editor): boolean {
  const { parent, nodeBefore } = selection.$from;
  const isAlone = parent.type.name === "paragraph" && parent.childCount === 1 && selection.$from.depth === 1;
  if (!isAlone || nodeBefore?.type.name !== "formula" || !nodeBefore.attrs.typed.startsWith("$$")) return false;
  tr.delete(selection.from - 1, selection.from);
  view.dispatch(tr.insert(selection.$from.before(), schema.node("displayFormula", nodeBefore.attrs)));
  return true;
}

/** All are set together, by the site's own code, since a macro or an equation's number reaches from one to the next. */
function previews(view: EditorView): { update(view: EditorView, before: { doc: DocNode }): void } {
  const drawn = new WeakMap<Element, string>();
  let last = { typed: "", markup: [] as (string | undefined)[] };

  async function draw(): Promise<void> {
    if (!view.dom.querySelector(".math")) return;
    const { previewsOf } = await import("./formula-previews.ts");
    const found: { dom: unknown; typed: string; isDisplay: boolean }[] = [];
    view.state.doc.descendants(({ type, attrs }, position) => {
      if (FORMULAS.includes(type.name))
        found.push({ dom: view.nodeDOM(position), typed: attrs.typed, isDisplay: type.isBlock });
    });
    const formulas = found.map(({ typed, isDisplay }) => ({ tex: texOf(typed), isDisplay }));
    const typed = JSON.stringify(formulas);
    if (typed !== last.typed) last = { typed, markup: previewsOf(formulas) };
    for (const [index, { dom, typed }] of found.entries()) {
      const markup = texOf(typed).trim() ? last.markup[index] : "…";
      if (!(dom instanceof HTMLElement) || drawn.get(dom) === (markup ?? typed)) continue;
      drawn.set(dom, markup ?? typed);
      dom.classList.toggle("unreadable", !markup);
      if (markup) dom.innerHTML = markup;
      else dom.textContent = typed;
    }
  }

  void draw();
  return { update: (_, before) => before.doc !== view.state.doc && void draw() };
}

/** Typing a formula, opening one, and showing each as readers will see it. */
export const formulaEditing = (options: MathsOptions): Extension =>
  Extension.create({
    name: "formulaEditing",
    priority: 120,
    addKeyboardShortcuts: () => ({
      "Mod-Alt-m": ({ editor }) => addFormula(editor),
      Enter: ({ editor }) => editFormula(editor) || setLoneFormulaApart(editor),
    }),
    addInputRules() {
      const closed = new InputRule({
        find(text) {
          const last = text.endsWith("$") && [...formulasIn(text, options)].at(-1);
          // Tiptap puts %leaf% for what is not text.
          const isTyped = last && last.index + last.typed.length === text.length && !last.typed.includes("%leaf%");
          return isTyped ? { index: last.index, text: last.typed } : null;
        },
        handler({ state: { tr, schema, doc }, range: { from, to }, match: [typed] }) {
          const node = schema.node("formula", { typed });
          const fits = doc.resolve(from).parent.type.contentMatch.matchType(node.type);
          if (!fits || doc.rangeHasMark(from, to, schema.mark("plainDollar"))) return null;
          tr.replaceWith(from, to, node);
          return undefined;
        },
      });
      const opened = new InputRule({
        find: /^\$\$\n$/,
        handler: ({ state, range }) => {
          state.tr.delete(range.from, range.to);
          queueMicrotask(() => addDisplayFormula(this.editor));
        },
      });
      return [closed, opened];
    },
    addProseMirrorPlugins() {
      const handleClickOn = (_view: EditorView, _at: number, node: DocNode, position: number): boolean =>
        FORMULAS.includes(node.type.name) &&
        this.editor.commands.setNodeSelection(position) &&
        editFormula(this.editor);
      return [new Plugin({ view: previews, props: { handleClickOn } })];
    },
  });
