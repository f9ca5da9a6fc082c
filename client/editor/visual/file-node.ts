import { Node } from "@tiptap/core";
import { fileSize } from "../../../src/core/text/file-size.ts";
import { parseFileUrl } from "../../../src/features/files/file.ts";
import { playerFor } from "../../../src/features/files/formats/table.ts";
import { element } from "../dom.ts";

interface FileLink {
  href: string;
  label: string;
  caption: string;
}

/** The link in a paragraph that the site turns into a player or a download block. See render/file-blocks.ts. */
function loneFileLink(paragraph: HTMLElement): FileLink | false {
  const link = paragraph.querySelector("a");
  const href = link?.getAttribute("href") ?? "";
  if (!link || !parseFileUrl(href) || paragraph.hasAttributes() || paragraph.querySelectorAll("*").length > 1)
    return false;
  const isPlain = link.getAttributeNames().every((name) => name === "href" || name === "title");
  const label = link.textContent.trim();
  const isAlone = label !== "" && paragraph.textContent.trim() === label;
  const opensItem = paragraph.matches(":is(li, td, th) > :first-child");
  return isPlain && isAlone && !opensItem && { href, label, caption: link.title };
}

/** The text holds only the link, so the size is asked of the file itself. */
async function showSize(href: string, facts: HTMLElement): Promise<void> {
  const answer = await fetch(href, { method: "HEAD" }).catch(() => undefined);
  const bytes = Number(answer?.headers.get("Content-Length"));
  if (answer?.status === 404) facts.append(" · no longer in the library");
  else if (answer?.ok && bytes) facts.append(` · ${fileSize(bytes)}`);
}

/** As readers get it, but for the title, which here is no link. */
function figureOf({ href, label, caption }: FileLink): HTMLElement {
  const { path = "", suffix = "", extension = "" } = parseFileUrl(href) ?? {};
  const tag = playerFor(extension);
  const player = tag
    ? [element(tag, { src: path + suffix, controls: "", preload: "metadata", "aria-label": label })]
    : [];
  if (tag === "video")
    return element("figure", { class: "block-video" }, ...player, element("figcaption", {}, caption));
  const facts = element("small", {}, extension.toUpperCase());
  const description = caption ? [element("br"), element("span", {}, caption)] : [];
  void showSize(path, facts);
  const words = element("figcaption", {}, element("a", {}, label), " ", facts, ...description);
  return element("figure", { class: "block-file" }, words, ...player);
}

/** Stored as a link alone in a paragraph, which Markdown writes as it does any link. */
export const FileBlock = Node.create({
  name: "file",
  group: "block",
  atom: true,
  draggable: true,
  addAttributes: () =>
    Object.fromEntries(
      ["href", "label", "caption"].map((name) => [name, { default: "", rendered: false, parseHTML: () => null }]),
    ),
  parseHTML: () => [{ tag: "p", priority: 60, getAttrs: loneFileLink }],
  renderHTML: ({ node: { attrs } }) => [
    "p",
    ["a", { href: attrs.href, title: attrs.caption || null }, attrs.label || attrs.href],
  ],
  addNodeView:
    () =>
    ({ node }) => ({
      dom: figureOf(node.attrs as FileLink),
      // A player's controls need its keys.
      stopEvent: (event) => event instanceof KeyboardEvent && event.target instanceof HTMLMediaElement,
    }),
});
