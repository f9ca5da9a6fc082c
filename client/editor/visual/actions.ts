import type { Editor } from "@tiptap/core";
import { NodeSelection } from "@tiptap/pm/state";
import * as icons from "lucide";
import { tell } from "../notices.ts";
import { type Action, running, toggle } from "./action.ts";
import { editButton } from "./buttons.ts";
import { FILE_BLOCKS } from "./file-blocks.ts";
import { askForLink } from "./link-box.ts";
import { linkFigure, PICTURE_BLOCKS } from "./picture-blocks.ts";
import { isInTask, toggleTasks } from "./tasks.ts";
import { TEXT_BLOCKS } from "./text-blocks.ts";

export const FAMILIES = [PICTURE_BLOCKS, FILE_BLOCKS, TEXT_BLOCKS];
export const INSERTS = FAMILIES.flatMap(({ inserts }) => inserts);
export const BLOCK_TOOLS = FAMILIES.flatMap(({ tools }) => tools);

export async function editLink(editor: Editor): Promise<void> {
  const { selection } = editor.state;
  const selected = selection instanceof NodeSelection && selection.node.type.name;
  if (selected === "button") return editButton(editor);
  if (selected === "figure") return linkFigure(editor);
  if (selection instanceof NodeSelection && selection.node.isBlock)
    return tell("link", "Only words and images can be a link.");
  const answer = await askForLink({ title: "Link", href: editor.getAttributes("link").href });
  if (!answer) return editor.view.focus();
  const { href, label } = answer;
  const hasText = !editor.state.selection.empty || editor.isActive("link");
  running((chain) => {
    if (!href) return chain.extendMarkRange("link").unsetLink();
    if (hasText) return chain.extendMarkRange("link").setLink({ href });
    return chain
      .insertContent({ type: "text", text: label, marks: [{ type: "link", attrs: { href } }] })
      .unsetMark("link");
  })(editor);
}

export const HISTORY: Action[] = [
  {
    label: "Undo",
    icon: icons.Undo2,
    shortcut: "Mod-Z",
    run: running((chain) => chain.undo()),
    isPossible: (editor) => editor.can().undo(),
  },
  {
    label: "Redo",
    icon: icons.Redo2,
    shortcut: "Mod-Shift-Z",
    run: running((chain) => chain.redo()),
    isPossible: (editor) => editor.can().redo(),
  },
];

export const MARKS: Action[] = [
  { ...toggle("Bold", icons.Bold, "bold", (chain) => chain.toggleBold()), shortcut: "Mod-B" },
  { ...toggle("Italic", icons.Italic, "italic", (chain) => chain.toggleItalic()), shortcut: "Mod-I" },
  { ...toggle("Strike out", icons.Strikethrough, "strike", (chain) => chain.toggleStrike()), shortcut: "Mod-Shift-S" },
  toggle("Highlight", icons.Highlighter, "mark", (chain) => chain.toggleMark("mark")),
  { ...toggle("Code", icons.Code, "code", (chain) => chain.toggleCode()), shortcut: "Mod-E" },
  { label: "Link", icon: icons.Link, shortcut: "Mod-K", run: editLink, isOn: (editor) => editor.isActive("link") },
];

const heading = (label: string, icon: icons.IconNode, level: 2 | 3): Action => ({
  ...toggle(label, icon, "heading", (chain) => chain.toggleHeading({ level }), { level }),
  keywords: `h${level}`,
  shortcut: `Mod-Alt-${level}`,
});

export const BLOCKS: Action[] = [
  heading("Heading", icons.Heading2, 2),
  heading("Subheading", icons.Heading3, 3),
  { ...toggle("Bulleted list", icons.List, "bulletList", (chain) => chain.toggleBulletList()), keywords: "ul" },
  {
    ...toggle("Numbered list", icons.ListOrdered, "orderedList", (chain) => chain.toggleOrderedList()),
    keywords: "ol",
  },
  { label: "Task list", icon: icons.ListTodo, keywords: "todo checklist", run: toggleTasks, isOn: isInTask },
  { ...toggle("Quote", icons.TextQuote, "blockquote", (chain) => chain.toggleBlockquote()), keywords: "blockquote" },
  toggle("Code block", icons.SquareCode, "codeBlock", (chain) => chain.toggleCodeBlock()),
];

/** Some of the actions above, by their labels. */
export const actionsCalled = (...labels: string[]): Action[] =>
  labels.flatMap(
    (label) => [...HISTORY, ...MARKS, ...BLOCKS, ...INSERTS].find((action) => action.label === label) ?? [],
  );
