import { type Editor, Node, type NodeViewRendererProps } from "@tiptap/core";
import type { Transaction } from "@tiptap/pm/state";
import type { NodeView } from "@tiptap/pm/view";
import { inRows } from "../../../src/features/posts/render/galleries.ts";
import type { Picture } from "../../media/upload.ts";
import { element, inert } from "../dom.ts";
import { upload } from "../uploads.ts";
import { CAPTIONED, captionedView, captionOf } from "./captions.ts";
import { itemOf, moved, previewOf, readItem } from "./gallery-items.ts";
import { aboveEmptyLine, insertBlock } from "./insert.ts";

/** By `src`. Each change draws a gallery anew, and it would jump while its images came from the cache. */
const ratios = new Map<string, number>();

function itemsIn(gallery: HTMLElement): { items: string[] } | false {
  const items = [...gallery.querySelectorAll(":scope > :not(figcaption)")];
  const isPicture = (item: Element): boolean =>
    item.matches("img[src]") || item.querySelectorAll("img[src]").length === 1;
  return items.length > 0 && items.every(isPicture) && { items: items.map(({ outerHTML }) => outerHTML) };
}

export const Gallery = Node.create({
  name: "gallery",
  ...CAPTIONED,
  addAttributes: () => ({ items: { default: [], parseHTML: () => null }, class: { default: "gallery" } }),
  parseHTML: () => [{ tag: "figure.gallery", priority: 60, getAttrs: itemsIn, contentElement: captionOf }],
  renderHTML: ({ node: { attrs } }) => [
    "figure",
    { class: attrs.class },
    ...inert(attrs.items.join("")).content.children,
    ["figcaption", 0],
  ],
  addNodeView: () => galleryView,
});

function tileOf(item: string): HTMLElement {
  const { src, alt, caption } = readItem(item);
  const image = element("img", { src: previewOf(src), alt, draggable: "false" });
  const tile = element("figure", { draggable: "true" }, image, caption && element("figcaption", {}, caption));
  const fit = (): void => tile.style.setProperty("--ratio", String(ratios.get(src) ?? 1.5));
  image.addEventListener("load", () => {
    ratios.set(src, image.naturalWidth / image.naturalHeight);
    fit();
  });
  fit();
  return tile;
}

/** An image dragged onto another takes its place, and files dropped on the gallery join it. */
function galleryView({ node, editor, getPos }: NodeViewRendererProps): NodeView {
  const items: string[] = node.attrs.items;
  const tiles = items.map(tileOf);
  const view = captionedView(node, ...inRows(tiles).map((row) => element("div", { class: "gallery-row" }, ...row)));
  let dragged: number | undefined;

  for (const [index, tile] of tiles.entries()) {
    tile.addEventListener("dragstart", ({ dataTransfer }) => {
      dragged = index;
      // Firefox starts no drag without data. A type of its own keeps it from being dropped as text.
      dataTransfer?.setData("application/x-gallery-item", "");
    });
    tile.addEventListener("dragend", () => {
      dragged = undefined;
    });
    tile.addEventListener("dragover", (event) => {
      if (dragged !== undefined || event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    tile.addEventListener("drop", (event) => {
      event.preventDefault();
      const position = getPos() ?? 0;
      if (dragged === undefined) void uploadToGallery(editor, [...(event.dataTransfer?.files ?? [])], position);
      else editor.view.dispatch(editor.state.tr.setNodeAttribute(position, "items", moved(items, dragged, index)));
    });
  }
  const isOnTile = (target: EventTarget | null): boolean =>
    target instanceof Element && !!target.closest(".gallery-row");
  return { ...view, stopEvent: (event) => event instanceof DragEvent && isOnTile(event.target) };
}

/** Adds to the gallery that starts at `position`, or else begins one there. */
export function addToGallery(editor: Editor, pictures: Picture[], position: number): void {
  if (pictures.length === 0) return;
  const items = pictures.map(itemOf);
  const { doc, tr } = editor.state;
  const gallery = doc.nodeAt(position);
  if (gallery?.type.name !== "gallery") insertBlock(editor, { type: "gallery", attrs: { items } }, position);
  else editor.view.dispatch(tr.setNodeAttribute(position, "items", [...gallery.attrs.items, ...items]));
}

/** The writer can carry on meanwhile: the place is followed through each edit. */
export async function uploadToGallery(editor: Editor, files: File[], start: number): Promise<void> {
  // A gallery moves along with what is put before it, but the place for a new one stays where it is.
  const side = editor.state.doc.nodeAt(start)?.type.name === "gallery" ? 1 : -1;
  const pictures: Picture[] = [];
  let position = aboveEmptyLine(editor, start);
  const follow = ({ transaction }: { transaction: Transaction }): void => {
    position = transaction.mapping.map(position, side);
  };
  editor.on("transaction", follow);
  await upload(files, (picture) => pictures.push(picture));
  editor.off("transaction", follow);
  addToGallery(editor, pictures, position);
}
