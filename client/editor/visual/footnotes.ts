import { type Editor, InputRule, Node } from "@tiptap/core";
import { type Node as DocNode, Fragment } from "@tiptap/pm/model";
import { type EditorState, NodeSelection, Plugin, Selection, TextSelection, type Transaction } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import { element } from "../dom.ts";
import { labelOf, labelsIn, MARK, NOTE, NOTES } from "../footnotes.ts";
import { tell } from "../notices.ts";
import { enclosing } from "./selection.ts";

interface Found {
  label: string;
  position: number;
  node: DocNode;
}

/** Notes that are out of the text but may come back: their mark was cut, or is being pasted. */
export const spare = new Map<string, DocNode>();
const marksByBlock = new WeakMap<DocNode, Found[]>();

/** Those in HTML cards count too. */
function marksIn(doc: DocNode): Found[] {
  const marks: Found[] = [];
  doc.forEach((block, start) => {
    const found = marksByBlock.get(block) ?? marksInBlock(block);
    marksByBlock.set(block, found);
    marks.push(...found.map((mark) => ({ ...mark, position: start + mark.position })));
  });
  return marks;
}

export function marksInBlock(block: DocNode): Found[] {
  const found: Found[] = [];
  Fragment.from(block).descendants((node, position) => {
    if (node.type.name === "footnoteMark") found.push({ label: node.attrs.label, position, node });
    if (node.type.name === "htmlCard")
      found.push(...labelsIn(node.textContent).map((label) => ({ label, position, node })));
  });
  return found;
}

export function notesIn({ lastChild, content }: DocNode): Found[] {
  const notes: Found[] = [];
  if (lastChild?.type.name !== "footnotes") return notes;
  const start = content.size - lastChild.nodeSize + 1;
  lastChild.forEach((node, offset) => {
    notes.push({ label: node.attrs.label, position: start + offset, node });
  });
  return notes;
}

export const labelsOf = (found: Found[]): Set<string> => new Set(found.map(({ label }) => label));

export function freeLabel(doc: DocNode): string {
  const taken = new Set([...labelsOf(notesIn(doc)), ...spare.keys()]);
  let number = 1;
  while (taken.has(String(number))) number++;
  return String(number);
}

/** Every mark has a note, in the order of the marks. Deleting a note deletes its marks, and the reverse. */
function keepInStep(before: DocNode, { tr, doc, schema }: EditorState): Transaction | undefined {
  const [hadNote, hadMark] = [labelsOf(notesIn(before)), labelsOf(marksIn(before))];
  const present = notesIn(doc);
  const notes = new Map(present.map(({ label, node }) => [label, node]));
  for (const { label, node } of notesIn(before)) spare.set(label, node);
  for (const { label, position, node } of marksIn(doc).reverse())
    if (node.isInline && hadNote.has(label) && !notes.has(label)) tr.delete(position, position + 1);

  const cited = labelsOf(marksIn(tr.doc));
  const neverCited = [...notes].filter(
    ([label, node]) => !cited.has(label) && !hadMark.has(label) && (label || node.textContent),
  );
  const wanted = [
    ...[...cited].map(
      (label) => notes.get(label) ?? spare.get(label) ?? schema.node("footnote", { label }, schema.node("paragraph")),
    ),
    ...neverCited.map(([, node]) => node),
  ];
  if (wanted.length !== present.length || wanted.some((node, index) => node !== present[index]?.node)) {
    const end = tr.doc.content.size;
    const start = end - (present.length > 0 ? (tr.doc.lastChild?.nodeSize ?? 0) : 0);
    tr.replaceWith(start, end, wanted.length > 0 ? schema.node("footnotes", null, wanted) : []);
  }
  // As at the end of any text, there is a line to carry on in.
  const [first] = notesIn(tr.doc);
  if (first && tr.doc.children.at(-2)?.type.name !== "paragraph")
    tr.insert(first.position - 1, schema.node("paragraph"));
  return tr.docChanged ? tr : undefined;
}

function numbers({ doc }: EditorState): DecorationSet {
  const labels = notesIn(doc).map(({ label }) => label);
  const decorations = marksIn(doc)
    .filter(({ node }) => node.isInline)
    .map(({ label, position }) =>
      Decoration.node(position, position + 1, { "data-number": String(labels.indexOf(label) + 1) }),
    );
  return DecorationSet.create(doc, decorations);
}

function moveCaret({ view }: Editor, selection: Selection): true {
  view.dispatch(view.state.tr.setSelection(selection).scrollIntoView());
  view.focus();
  return true;
}

function goToNote(editor: Editor, label: string): boolean {
  const { doc } = editor.state;
  const note = notesIn(doc).find((each) => each.label === label);
  return note ? moveCaret(editor, Selection.near(doc.resolve(note.position + note.node.nodeSize - 1), -1)) : false;
}

export function backToMark(editor: Editor): boolean {
  const { doc } = editor.state;
  const label = enclosing(editor.state, "footnote")?.node.attrs.label;
  const mark = marksIn(doc).find((each) => each.label === label);
  return mark ? moveCaret(editor, TextSelection.create(doc, mark.position + 1)) : false;
}

export function removeFootnote(editor: Editor): boolean {
  const note = enclosing(editor.state, "footnote");
  if (!note) return false;
  backToMark(editor);
  const { tr, doc } = editor.state;
  const [start, end] = [note.position, note.position + note.node.nodeSize];
  const edge = notesIn(doc).length === 1 ? 1 : 0;
  editor.view.dispatch(tr.delete(start - edge, end + edge));
  return true;
}

export function addFootnote(editor: Editor): boolean {
  const { tr, schema, selection, doc } = editor.state;
  const { parent } = selection.$to;
  const label = freeLabel(doc);
  const mark = schema.node("footnoteMark", { label });
  if (enclosing(editor.state, "footnote") || !parent.type.contentMatch.matchType(mark.type)) {
    tell("footnote", "A footnote cannot go here. Put the caret in a paragraph, a heading, a list or a table.");
    return true;
  }
  editor.view.dispatch(tr.insert(selection.to, mark));
  return goToNote(editor, label);
}

const label = { default: "", rendered: false, parseHTML: labelOf };
/** The note's HTML, which a mark has only on the clipboard. */
const carriedNote = { default: null, rendered: false, parseHTML: (mark: Element) => mark.getAttribute("data-note") };

export const FootnoteMark = Node.create({
  name: "footnoteMark",
  group: "inline",
  inline: true,
  atom: true,
  addAttributes: () => ({ label, note: carriedNote }),
  parseHTML: () => [{ tag: MARK, priority: 70 }],
  renderHTML: ({ node: { attrs } }) => ["sup", { "data-footnote": attrs.label, "data-note": attrs.note }, attrs.label],
  addNodeView: () => () => ({ dom: element("sup", { class: "footnote-mark", title: "Footnote" }) }),
  addInputRules() {
    const handler: InputRule["handler"] = ({ state, range }) => {
      state.tr.delete(range.from, range.to);
      queueMicrotask(() => addFootnote(this.editor));
    };
    return [new InputRule({ find: /\[\^\d*\]$/, handler })];
  },
  addProseMirrorPlugins() {
    return [
      new Plugin({
        appendTransaction: (_, before, state) => (before.doc === state.doc ? undefined : keepInStep(before.doc, state)),
        props: {
          decorations: numbers,
          handleClickOn: (_view, _at, node) => node.type === this.type && goToNote(this.editor, node.attrs.label),
        },
      }),
    ];
  },
});

export const Footnote = Node.create({
  name: "footnote",
  priority: 110,
  content: "block+",
  isolating: true,
  addAttributes: () => ({ label }),
  parseHTML: () => [{ tag: NOTE, priority: 70 }],
  renderHTML: ({ node }) => ["li", { "data-footnote": node.attrs.label }, 0],
  addKeyboardShortcuts: () => ({
    "Mod-Alt-f": ({ editor }) => addFootnote(editor),
    Escape: ({ editor }) => backToMark(editor),
    Enter: ({ editor }) => {
      const { selection } = editor.state;
      const { $from } = selection;
      if (selection instanceof NodeSelection)
        return editor.isActive("footnoteMark") && goToNote(editor, editor.getAttributes("footnoteMark").label);
      const note = $from.depth > 1 && $from.node(-1);
      const isOnEmptyEnd =
        note && note.type.name === "footnote" && note.lastChild === $from.parent && !$from.parent.childCount;
      if (!isOnEmptyEnd) return false;
      if (!backToMark(editor)) return false;
      if (note.childCount > 1) editor.view.dispatch(editor.state.tr.delete($from.before(), $from.after()));
      return true;
    },
    Backspace: ({ editor }) => {
      const note = enclosing(editor.state, "footnote")?.node;
      return note?.content.size === 2 && note.firstChild?.type.name === "paragraph" && removeFootnote(editor);
    },
  }),
});

export const Footnotes = Node.create({
  name: "footnotes",
  content: "footnote+",
  isolating: true,
  selectable: false,
  parseHTML: () => [{ tag: NOTES, contentElement: (section) => section.querySelector("ol") ?? section }],
  renderHTML: () => ["section", { "data-footnotes": "" }, ["ol", 0]],
  addNodeView: () => () => {
    const contentDOM = element("ol");
    return { dom: element("section", { class: "footnotes" }, contentDOM), contentDOM };
  },
});
