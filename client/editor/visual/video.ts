import { type Editor, Node } from "@tiptap/core";
import { Plugin } from "@tiptap/pm/state";
import { videoAt } from "../../../src/features/posts/render/embeds.ts";
import { element, inert } from "../dom.ts";
import { loneVideo } from "../spellings/pictures.ts";
import { insertBlock } from "./insert.ts";
import { sourceOf } from "./paste.ts";

/** Stored as an address alone in a paragraph, from which the site builds the player. */
export const Video = Node.create({
  name: "video",
  group: "block",
  atom: true,
  draggable: true,
  addAttributes: () => ({ url: { default: "", rendered: false, parseHTML: loneVideo } }),
  parseHTML: () => [{ tag: "p", priority: 60, getAttrs: (paragraph) => (loneVideo(paragraph) ? null : false) }],
  renderHTML: ({ node }) => ["p", node.attrs.url],
  addNodeView:
    () =>
    ({ node }) => {
      const player = element("iframe", { src: videoAt(node.attrs.url)?.src, title: "Player", loading: "lazy", inert: "" });
      return { dom: element("figure", { class: "embed" }, player, element("figcaption", {}, node.attrs.url)) };
    },
  addProseMirrorPlugins() {
    const handlePaste = (_view: unknown, { clipboardData }: ClipboardEvent): boolean =>
      pasteVideo(this.editor, clipboardData?.getData("text/plain").trim() ?? "");
    return [new Plugin({ props: { handlePaste } })];
  },
});

/** On an empty line it is a player, and among words a link. */
function pasteVideo(editor: Editor, text: string): boolean {
  const url = /^<iframe\s[^<>]*>\s*<\/iframe>$/i.test(text) ? sourceOf(inert(text).content.firstElementChild) : text;
  const { $from, empty } = editor.state.selection;
  const { parent } = $from;
  if (!parent.isTextblock || parent.type.spec.code || !/^https?:\S+$/.test(url) || !videoAt(url)) return false;
  const link = { type: "link", attrs: { href: url } };
  if (!empty) editor.commands.setLink(link.attrs);
  else if (parent.type.name !== "paragraph" || parent.childCount > 0)
    editor.commands.insertContent({ type: "text", text: url, marks: [link] });
  else insertBlock(editor, { type: "video", attrs: { url } });
  return true;
}
