import { type Attributes, type Editor, Node } from "@tiptap/core";
import { NodeSelection, Plugin, type Transaction } from "@tiptap/pm/state";

import type { Picture } from "../../media/upload.ts";
import { upload } from "../uploads.ts";
import { insertBlock } from "./insert.ts";

const IMAGE_ATTRIBUTES = ["src", "alt", "width", "height"];

function imageAttributes(rendered: boolean): Attributes {
  const read = (name: string) => (node: HTMLElement) => (node.querySelector("img") ?? node).getAttribute(name);
  return Object.fromEntries(IMAGE_ATTRIBUTES.map((name) => [name, { default: null, rendered, parseHTML: read(name) }]));
}

export const InlineImage = Node.create({
  name: "image",
  group: "inline",
  inline: true,
  draggable: true,
  addAttributes: () => imageAttributes(true),
  parseHTML: () => [{ tag: "img[src]" }],
  renderHTML: ({ HTMLAttributes }) => ["img", HTMLAttributes],
});

/** An image on a line of its own. Its content is the caption. */
export const Figure = Node.create({
  name: "figure",
  group: "block",
  content: "(text | hardBreak)*",
  draggable: true,
  isolating: true,
  addAttributes: () => imageAttributes(false),
  parseHTML: () => [
    {
      tag: "figure",
      getAttrs: (figure) => (figure.querySelectorAll("img[src]").length === 1 ? null : false),
      contentElement: (figure) => figure.querySelector("figcaption") ?? document.createElement("figcaption"),
    },
  ],
  renderHTML({ node, HTMLAttributes }) {
    const { src, alt, width, height } = node.attrs;
    const image = { src, alt: alt ?? "", width, height, contenteditable: "false", draggable: "false" };
    return ["figure", HTMLAttributes, ["img", image], ["figcaption", 0]];
  },
  addKeyboardShortcuts: () => ({
    Enter: ({ editor }) => {
      const { $from } = editor.state.selection;
      return (
        $from.parent.type.name === "figure" && editor.commands.insertContentAt($from.after(), { type: "paragraph" })
      );
    },
    Backspace: ({ editor }) => {
      const { $from, empty } = editor.state.selection;
      const atStart = empty && $from.parent.type.name === "figure" && $from.parentOffset === 0;
      return atStart && editor.commands.setNodeSelection($from.before());
    },
  }),
  addProseMirrorPlugins: () => [
    new Plugin({
      props: {
        // A space would set off a block's shortcut, as after "#", and be lost with the refused change.
        handleTextInput({ state, dispatch }, from, to, typed) {
          if (typed !== " " || state.doc.resolve(from).parent.type.name !== "figure") return false;
          dispatch(state.tr.insertText(typed, from, to));
          return true;
        },
        handleClickOn(view, _position, node, start, { target }) {
          if (node.type.name !== "figure" || !(target instanceof HTMLImageElement)) return false;
          view.dispatch(view.state.tr.setSelection(NodeSelection.create(view.state.doc, start)));
          view.focus();
          return true;
        },
      },
    }),
  ],
});

export function insertPicture(editor: Editor, picture: Picture, position?: number): void {
  const content = picture.caption ? [{ type: "text", text: picture.caption }] : [];
  insertBlock(editor, { type: "figure", attrs: { src: picture.path, alt: picture.alt }, content }, position);
}

/** The writer can carry on meanwhile: the place is followed through each edit. */
export async function uploadInto(editor: Editor, files: File[], start = editor.state.selection.to): Promise<void> {
  let position = start;
  const follow = ({ transaction }: { transaction: Transaction }): void => {
    position = transaction.mapping.map(position, isPlacing ? 1 : -1);
  };
  let isPlacing = false;
  editor.on("transaction", follow);
  await upload(files, (picture) => {
    isPlacing = true;
    const $at = editor.state.doc.resolve(position);
    const { parent } = $at;
    const wasWritingThere = editor.state.selection.to === position;
    // Past the end of its block, the place moves along with each image that is added.
    if (!wasWritingThere && parent.isTextblock && parent.childCount > 0) position = $at.after();
    insertPicture(editor, picture, position);
    if (wasWritingThere) position = editor.state.selection.to;
    isPlacing = false;
  });
  editor.off("transaction", follow);
}

/** Google Docs pastes its images as data, which would soon fill the body. They move to the library. */
export function uploadEmbedded(editor: Editor, sources: string[]): void {
  for (const source of new Set(sources)) {
    const bytes = Uint8Array.from(atob(source.slice(source.indexOf(",") + 1)), (letter) => letter.charCodeAt(0));
    void upload([new File([bytes], "Pasted image")], (picture) => {
      const { tr, doc } = editor.state;
      doc.descendants((node, position) => {
        if (node.attrs.src === source) tr.setNodeAttribute(position, "src", picture.path);
      });
      editor.view.dispatch(tr.setMeta("addToHistory", false));
    });
  }
}
