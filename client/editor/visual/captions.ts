import { type Editor, Extension } from "@tiptap/core";
import type { Node } from "@tiptap/pm/model";
import { type EditorState, NodeSelection, Plugin } from "@tiptap/pm/state";
import { Decoration, DecorationSet, type NodeView } from "@tiptap/pm/view";
import { element } from "../dom.ts";
import { openLine } from "./insert.ts";

/** What the nodes have in common that show something, and whose content is its caption. */
export const CAPTIONED = { group: "block captioned", content: "(text | hardBreak)*", draggable: true, isolating: true };

export const isCaptioned = (node: Node): boolean => node.type.isInGroup("captioned");

/** For a parse rule: a figure's own caption, and not one of a figure inside it. */
export const captionOf = (figure: HTMLElement): HTMLElement =>
  figure.querySelector(":scope > figcaption") ?? document.createElement("figcaption");

/** A figure with the classes that it has for readers. A click on what it shows selects it. */
export function captionedView(node: Node, ...shown: Element[]): NodeView & { dom: HTMLElement } {
  const holder = element("div", { class: "shown", contenteditable: "false" }, ...shown);
  const contentDOM = element("figcaption");
  return {
    dom: element("figure", { class: `block-placed ${node.attrs.class ?? ""}` }, holder, contentDOM),
    contentDOM,
    ignoreMutation: ({ type, target }) => type !== "selection" && !contentDOM.contains(target),
  };
}

/** The image or captioned block that is selected, or whose caption has the caret. */
export function pictureAt({ selection }: EditorState): { node: Node; position: number } | undefined {
  const { $from } = selection;
  if (selection instanceof NodeSelection) {
    const { node } = selection;
    return isCaptioned(node) || node.type.name === "image" ? { node, position: selection.from } : undefined;
  }
  return isCaptioned($from.parent) ? { node: $from.parent, position: $from.before() } : undefined;
}

/** Changes attributes of the picture at the selection, which stays as it is. */
export function changePicture({ state, view }: Editor, attributes: Record<string, unknown>): void {
  const { position } = pictureAt(state) ?? {};
  if (position === undefined) return;
  const { tr } = state;
  for (const [name, value] of Object.entries(attributes)) tr.setNodeAttribute(position, name, value);
  view.dispatch(tr);
}

const selectedIn = (state: EditorState): ReturnType<typeof pictureAt> =>
  state.selection instanceof NodeSelection ? pictureAt(state) : undefined;

/** What is typed would replace the selection, so the caret first goes to the caption, or past an image in a line. */
function makeRoomForTyping(editor: Editor): false {
  const { node, position = 0 } = selectedIn(editor.state) ?? {};
  if (node) editor.commands.setTextSelection(position + node.nodeSize - (node.isInline ? 0 : 1));
  return false;
}

/** A block without a caption, such as a divider or a file, is kept too: the writing goes on below it. */
function makeRoomForKey(editor: Editor): false {
  const { selection } = editor.state;
  if (selection instanceof NodeSelection && selection.node.isBlock && selection.node.isAtom) openLine(editor);
  return makeRoomForTyping(editor);
}

function makeRoomForPasting(editor: Editor): false {
  if (selectedIn(editor.state)?.node.isBlock) openLine(editor);
  return makeRoomForTyping(editor);
}

function writes({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  // Windows reports AltGr as Ctrl and Alt.
  const isShortcut = metaKey || (ctrlKey && !altKey);
  return !isShortcut && ([...key].length === 1 || key === "Dead" || key === "Process");
}

/** Browsers mark only the text of a selection, though typing would replace the pictures in it too. */
function markCovered({ doc, selection: { from, to } }: EditorState): DecorationSet {
  const marks: Decoration[] = [];
  doc.nodesBetween(from, to, (node, position) => {
    const end = position + node.nodeSize;
    const isCovered = isCaptioned(node) ? from <= position || to >= end : node.type.name === "image" && from < to;
    if (isCovered) marks.push(Decoration.node(position, end, { class: "is-covered" }));
  });
  return DecorationSet.create(doc, marks);
}

/** How the keyboard and the mouse treat images, and every node in the group `captioned`. */
export const Captions = Extension.create({
  name: "captions",
  priority: 150,
  addKeyboardShortcuts: () => ({
    Enter({ editor }) {
      makeRoomForTyping(editor);
      const { $from } = editor.state.selection;
      return isCaptioned($from.parent) && editor.commands.insertContentAt($from.after(), { type: "paragraph" });
    },
    "Shift-Enter": ({ editor }) => makeRoomForTyping(editor),
    "Mod-Enter": ({ editor }) => makeRoomForTyping(editor),
    Backspace({ editor }) {
      const { $from, empty } = editor.state.selection;
      const atStart = empty && isCaptioned($from.parent) && $from.parentOffset === 0;
      return atStart && editor.commands.setNodeSelection($from.before());
    },
  }),
  addProseMirrorPlugins() {
    const { editor } = this;
    return [
      new Plugin({
        props: {
          decorations: markCovered,
          handleKeyDown: (_view, event) => writes(event) && makeRoomForKey(editor),
          handleDOMEvents: {
            // A phone's keyboard, dictation and the emoji picker press no key.
            beforeinput: (_view, { inputType }) => inputType.startsWith("insert") && makeRoomForTyping(editor),
            compositionstart: () => makeRoomForTyping(editor),
            paste: () => makeRoomForPasting(editor),
          },
          // A space would set off a block's shortcut, as after "#", and be lost with the refused change.
          handleTextInput({ state, dispatch }, from, to, typed) {
            if (typed !== " " || !isCaptioned(state.doc.resolve(from).parent)) return false;
            dispatch(state.tr.insertText(typed, from, to));
            return true;
          },
          // Blocks would split a caption, and each half would get the picture.
          handlePaste({ state }, _event, { content: { firstChild, childCount } }) {
            const hasBlocks =
              firstChild?.isBlock && (childCount > 1 || !firstChild.isTextblock || isCaptioned(firstChild));
            if (hasBlocks && isCaptioned(state.selection.$from.parent)) openLine(editor);
            return false;
          },
          handleClickOn(view, _position, node, start, { target }) {
            if (!isCaptioned(node) || !(target instanceof Element && target.closest(".shown"))) return false;
            view.focus();
            return editor.commands.setNodeSelection(start);
          },
        },
      }),
    ];
  },
});
