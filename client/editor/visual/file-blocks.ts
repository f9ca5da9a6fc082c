import type { Editor } from "@tiptap/core";
import type { BlockFamily } from "./action.ts";
import { uploadInto } from "./images.ts";

export const FILE_BLOCKS: BlockFamily = { extensions: [], inserts: [], tools: [] };

/** Takes whatever is dropped on the visual mode or pasted into it. */
export function placeFiles(editor: Editor, files: File[], position?: number): Promise<void> {
  return uploadInto(editor, files, position);
}
