import { type Editor, Node } from "@tiptap/core";
import { NodeSelection, Plugin } from "@tiptap/pm/state";
import { element } from "../dom.ts";
import { openLine } from "./insert.ts";
import { askForLink } from "./link-box.ts";
import { enclosing } from "./selection.ts";
import { isLinkable } from "./urls.ts";

const attribute = (name: string) => ({ default: null, parseHTML: (link: HTMLElement) => link.getAttribute(name) });
const isButton = (link: HTMLElement): boolean =>
  link.childElementCount === 0 && link.textContent.trim() !== "" && isLinkable(link.getAttribute("href") ?? "");

/** It sits in a paragraph, so that several can share a line, and the paragraph aligns them. */
export const Button = Node.create({
  name: "button",
  priority: 110,
  group: "inline",
  inline: true,
  atom: true,
  addAttributes: () => ({
    label: { default: "", rendered: false, parseHTML: (link) => link.textContent },
    ...Object.fromEntries(["href", "target", "rel"].map((name) => [name, attribute(name)])),
  }),
  parseHTML: () => [
    { tag: 'a[href][class="button"]', priority: 70, getAttrs: (link) => (isButton(link) ? null : false) },
  ],
  renderHTML: ({ node, HTMLAttributes }) => ["a", { class: "button", ...HTMLAttributes }, node.attrs.label],
  renderText: ({ node }) => node.attrs.label,
  addNodeView:
    () =>
    ({ node }) => ({ dom: element("a", { class: "button", title: node.attrs.href }, node.attrs.label) }),
  addKeyboardShortcuts: () => ({
    Enter: ({ editor }) => Boolean(enclosing(editor.state, "button") && editButton(editor)),
  }),
  addProseMirrorPlugins() {
    const handleDoubleClickOn = (_view: unknown, _at: number, { type }: { type: unknown }): boolean =>
      type === this.type && Boolean(editButton(this.editor));
    return [new Plugin({ props: { handleDoubleClickOn } })];
  },
});

export async function editButton(editor: Editor): Promise<void> {
  const found = enclosing(editor.state, "button");
  const answer = await askForLink({ title: "Button", href: found?.node.attrs.href, label: found?.node.attrs.label });
  editor.view.focus();
  if (!answer || !found) return;
  const tr = editor.state.tr.setNodeMarkup(found.position, null, { ...found.node.attrs, ...answer });
  editor.view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, found.position)));
}

/** Beside a selected button, and otherwise on a line of its own. */
export async function addButton(editor: Editor): Promise<void> {
  const attrs = await askForLink({ title: "Button", label: "" });
  editor.view.focus();
  if (!attrs) return;
  const button = { type: "button", attrs };
  if (enclosing(editor.state, "button")) {
    editor.commands.insertContentAt(editor.state.selection.to, [{ type: "text", text: " " }, button]);
    return;
  }
  openLine(editor);
  editor.chain().insertContent(button).splitBlock().run();
}

const SIDE = /\bhas-text-align-(\w+)/;

export const sideOf = (editor: Editor): string => SIDE.exec(editor.getAttributes("paragraph").class ?? "")?.[1] ?? "";

export function alignLine(editor: Editor, side: string): void {
  const others = (editor.getAttributes("paragraph").class ?? "").replace(SIDE, "");
  const classes = `${others} ${side && `has-text-align-${side}`}`.trim();
  const line = enclosing(editor.state, "paragraph");
  if (line) editor.view.dispatch(editor.state.tr.setNodeAttribute(line.position, "class", classes || null));
  editor.view.focus();
}
