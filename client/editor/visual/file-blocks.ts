import type { Editor } from "@tiptap/core";
import type { Transaction } from "@tiptap/pm/state";
import * as icons from "lucide";
import { titleOf } from "../../../src/features/files/file.ts";
import type { FileKind } from "../../../src/features/files/formats/table.ts";
import { isImage, type LibraryFile } from "../../media/upload.ts";
import { pickFiles } from "../file-picker.ts";
import { uploadFiles } from "../uploads.ts";
import { type Action, attributeAction, type BlockFamily, running } from "./action.ts";
import { FileBlock } from "./file-node.ts";
import { uploadInto } from "./images.ts";
import { insertBlock } from "./insert.ts";

function insertFile(editor: Editor, { path, name }: LibraryFile, position?: number): void {
  insertBlock(editor, { type: "file", attrs: { href: path, label: titleOf(name) } }, position);
}

/** An upload can take minutes, and the writer carries on meanwhile: the place is followed through each edit. */
async function uploadFilesInto(editor: Editor, files: File[], start = editor.state.selection.to): Promise<void> {
  const $start = editor.state.doc.resolve(start);
  const isInText = $start.parent.isTextblock && $start.parent.childCount > 0;
  let position = !$start.parent.isTextblock ? start : isInText ? $start.after() : $start.before();
  const follow = ({ transaction }: { transaction: Transaction }): void => {
    position = transaction.mapping.map(position);
  };
  editor.on("transaction", follow);
  await uploadFiles(files, (file) => insertFile(editor, file, position));
  editor.off("transaction", follow);
}

/** Takes whatever is dropped on the visual mode or pasted into it. */
export async function placeFiles(editor: Editor, files: File[], position?: number): Promise<void> {
  const others = files.filter((file) => !isImage(file));
  await Promise.all([uploadInto(editor, files.filter(isImage), position), uploadFilesInto(editor, others, position)]);
}

function adding(label: string, icon: icons.IconNode, keywords: string, kind?: FileKind): Action {
  async function run(editor: Editor): Promise<void> {
    const choice = await pickFiles(label, kind);
    editor.view.focus();
    if (Array.isArray(choice)) await placeFiles(editor, choice);
    else if (choice) insertFile(editor, choice);
  }
  return { label, icon, keywords, run };
}

export const FILE_BLOCKS: BlockFamily = {
  extensions: [FileBlock],
  inserts: [
    adding("File", icons.Paperclip, "download attachment pdf document zip"),
    adding("Audio", icons.AudioLines, "podcast episode mp3 sound music", "audio"),
    adding("Video file", icons.Film, "mp4 movie clip upload", "video"),
  ],
  tools: [
    attributeAction("Title", "What readers see in place of the file’s name.", "label", ["file"]),
    attributeAction("Caption", "A line about it, if it needs one.", "caption", ["file"]),
    { label: "Remove", icon: icons.Trash2, run: running((chain) => chain.deleteSelection()), within: ["file"] },
  ],
};
