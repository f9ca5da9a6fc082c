import { type Attribute, type Attributes, type Editor, Node } from "@tiptap/core";
import { NodeSelection, type Transaction } from "@tiptap/pm/state";
import type { Picture } from "../../media/upload.ts";
import { element } from "../dom.ts";
import { upload } from "../uploads.ts";
import { CAPTIONED, captionedView, captionOf } from "./captions.ts";
import { aboveEmptyLine, insertBlock } from "./insert.ts";

/** An attribute of the node, which is one of an element inside it in the stored HTML. */
const partOf = (tag: string, name: string, rendered = false): Partial<Attribute> => ({
  default: null,
  rendered,
  parseHTML: (node) =>
    (node.matches(tag) ? node : node.querySelector(`:scope > ${tag}, :scope > a > ${tag}`))?.getAttribute(name),
});

const imageAttributes = (rendered: boolean): Attributes =>
  Object.fromEntries(["src", "alt", "width", "height"].map((name) => [name, partOf("img", name, rendered)]));

export const InlineImage = Node.create({
  name: "image",
  group: "inline",
  inline: true,
  draggable: true,
  addAttributes: () => imageAttributes(true),
  parseHTML: () => [{ tag: "img[src]" }],
  renderHTML: ({ HTMLAttributes }) => ["img", HTMLAttributes],
});

/** An image on a line of its own, which may be a link. */
export const Figure = Node.create({
  name: "figure",
  ...CAPTIONED,
  addAttributes: () => ({
    ...imageAttributes(false),
    imageTitle: partOf("img", "title"),
    href: partOf("a", "href"),
    target: partOf("a", "target"),
    rel: partOf("a", "rel"),
  }),
  parseHTML: () => [
    {
      tag: "figure:has(> img[src], > a > img[src])",
      getAttrs: (figure) => (figure.querySelectorAll("img").length === 1 ? null : false),
      contentElement: captionOf,
    },
  ],
  renderHTML({ node, HTMLAttributes }) {
    const { src, alt, width, height, imageTitle, href, target, rel } = node.attrs;
    const image = ["img", { src, alt: alt ?? "", title: imageTitle, width, height }];
    return ["figure", HTMLAttributes, href ? ["a", { href, target, rel }, image] : image, ["figcaption", 0]];
  },
  addNodeView:
    () =>
    ({ node }) => {
      const { src, alt, width, height, href } = node.attrs;
      const image = element("img", { src, alt: alt ?? "", width: width ?? undefined, height: height ?? undefined });
      image.draggable = false;
      image.addEventListener("error", () => {
        image.classList.add("is-missing");
        image.after(element("span", { class: "shown-note" }, `Could not load ${src}`));
      });
      return captionedView(
        node,
        image,
        ...(href ? [element("span", { class: "shown-note" }, `Links to ${href}`)] : []),
      );
    },
});

/** Takes the selected image out of its line, since only a figure can be wide or have a caption. */
export function makeFigure({ state: { selection, schema, tr }, view }: Editor): void {
  if (!(selection instanceof NodeSelection) || selection.node.type.name !== "image") return;
  const { node, $from, from, to } = selection;
  const { href, target, rel } = node.marks.find(({ type }) => type.name === "link")?.attrs ?? {};
  const figure = schema.node("figure", { ...node.attrs, title: null, imageTitle: node.attrs.title, href, target, rel });
  if ($from.parent.childCount === 1) tr.replaceWith($from.before(), $from.after(), figure);
  else tr.delete(from, to).insert($from.parentOffset === 0 ? $from.before() : $from.after() - 1, figure);
  tr.doc.descendants((each, position) => {
    if (each.attrs === figure.attrs) tr.setSelection(NodeSelection.create(tr.doc, position));
  });
  view.dispatch(tr);
}

export function insertPicture(editor: Editor, picture: Picture, position?: number): void {
  const content = picture.caption ? [{ type: "text", text: picture.caption }] : [];
  insertBlock(editor, { type: "figure", attrs: { src: picture.path, alt: picture.alt }, content }, position);
}

/** The writer can carry on meanwhile: the place is followed through each edit. */
export async function uploadInto(editor: Editor, files: File[], start = editor.state.selection.to): Promise<void> {
  let position = aboveEmptyLine(editor, start);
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
