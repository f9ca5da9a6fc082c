import type { Editor } from "@tiptap/core";
import { NodeSelection } from "@tiptap/pm/state";
import * as icons from "lucide";
import { ask } from "../dialog.ts";
import { tell } from "../notices.ts";
import { type Action, attributeAction, type Command, running, toggle } from "./action.ts";
import { FILE_BLOCKS } from "./file-blocks.ts";
import { insertBlock, openLine } from "./insert.ts";
import { PICTURE_BLOCKS } from "./picture-blocks.ts";
import { fullUrl } from "./urls.ts";

export async function editLink(editor: Editor): Promise<void> {
  const { selection } = editor.state;
  if (selection instanceof NodeSelection && selection.node.isBlock)
    return tell("link", "Only words can be a link. Under an image, link its caption.");
  const typed = await ask({
    title: "Link",
    label: "Address",
    hint: "Leave it empty to remove the link.",
    value: editor.getAttributes("link").href,
    check: (answer) => (fullUrl(answer) ? undefined : "Use a web, mail or phone address."),
  });
  if (typed === undefined) return;
  const href = fullUrl(typed) ?? "";
  const hasText = !editor.state.selection.empty || editor.isActive("link");
  running((chain) => {
    if (!typed) return chain.extendMarkRange("link").unsetLink();
    if (hasText) return chain.extendMarkRange("link").setLink({ href });
    return chain.insertContent({ type: "text", text: typed, marks: [{ type: "link", attrs: { href } }] });
  })(editor);
}

const inserting = (type: string) => (editor: Editor) => {
  editor.view.focus();
  insertBlock(editor, { type });
};

const onOwnLine = (command: Command) => (editor: Editor) => {
  openLine(editor);
  running(command)(editor);
};

const inTable = (label: string, command: Command): Action => ({ label, run: running(command), within: ["table"] });

export const MARKS: Action[] = [
  toggle("Bold", icons.Bold, "bold", (chain) => chain.toggleBold()),
  toggle("Italic", icons.Italic, "italic", (chain) => chain.toggleItalic()),
  toggle("Code", icons.Code, "code", (chain) => chain.toggleCode()),
  { label: "Link", icon: icons.Link, run: editLink, isOn: (editor) => editor.isActive("link") },
];

export const BLOCKS: Action[] = [
  toggle("Heading", icons.Heading2, "heading", (chain) => chain.toggleHeading({ level: 2 }), { level: 2 }),
  toggle("Subheading", icons.Heading3, "heading", (chain) => chain.toggleHeading({ level: 3 }), { level: 3 }),
  toggle("Bulleted list", icons.List, "bulletList", (chain) => chain.toggleBulletList()),
  toggle("Numbered list", icons.ListOrdered, "orderedList", (chain) => chain.toggleOrderedList()),
  toggle("Quote", icons.TextQuote, "blockquote", (chain) => chain.toggleBlockquote()),
  toggle("Code block", icons.SquareCode, "codeBlock", (chain) => chain.toggleCodeBlock()),
];

export const INSERTS: Action[] = [
  ...PICTURE_BLOCKS.inserts,
  ...FILE_BLOCKS.inserts,
  { label: "Table", icon: icons.Table, run: onOwnLine((chain) => chain.insertTable({ rows: 3, cols: 3 })) },
  { label: "Divider", icon: icons.Minus, run: inserting("horizontalRule") },
  { label: "More break", icon: icons.ScissorsLineDashed, run: inserting("moreBreak") },
  { label: "HTML card", icon: icons.CodeXml, run: onOwnLine((chain) => chain.insertContent({ type: "htmlCard" })) },
];

export const BLOCK_TOOLS: Action[] = [
  ...PICTURE_BLOCKS.tools,
  ...FILE_BLOCKS.tools,
  attributeAction("Language", "For colours, such as js, python or sql.", "language", ["codeBlock"]),
  inTable("Add row", (chain) => chain.addRowAfter()),
  inTable("Add column", (chain) => chain.addColumnAfter()),
  inTable("Remove row", (chain) => chain.deleteRow()),
  inTable("Remove column", (chain) => chain.deleteColumn()),
  inTable("Remove table", (chain) => chain.deleteTable()),
];
