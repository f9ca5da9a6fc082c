import type { Editor, JSONContent } from "@tiptap/core";

/** Puts a block in place of an empty paragraph, or else beside the text, with a line after it to carry on in. */
export function insertBlock(editor: Editor, block: JSONContent, position = editor.state.selection.to): void {
  const $at = editor.state.doc.resolve(position);
  const { parent } = $at;
  const isEmptyLine = parent.type.name === "paragraph" && parent.childCount === 0;
  const at = !parent.isTextblock ? position : isEmptyLine ? $at.before() : $at.after();
  const isWritingThere = editor.state.selection.to === position;
  const content = isEmptyLine || !isWritingThere ? block : [block, { type: "paragraph" }];
  editor.commands.insertContentAt(at, content, { updateSelection: isWritingThere && !isEmptyLine });
}

/** The place for a block that will come later. What is typed on an empty line meanwhile belongs below the block. */
export function aboveEmptyLine({ state }: Editor, position: number): number {
  const $at = state.doc.resolve(position);
  return $at.parent.type.name === "paragraph" && $at.parent.childCount === 0 ? $at.before() : position;
}

/**
 * Puts the caret on an empty line, below the selection if need be, so that a block put there replaces and splits
 * nothing.
 */
export function openLine(editor: Editor): void {
  const { $to, empty } = editor.state.selection;
  if (empty && $to.parent.type.name === "paragraph" && $to.parent.childCount === 0) return;
  editor.commands.insertContentAt($to.parent.isTextblock ? $to.after() : $to.pos, { type: "paragraph" });
}
