import type { Element, ElementContent } from "hast";
import { isBlank } from "./embeds.ts";
import { addClass, classesOf, element, isTag } from "./tree.ts";

/** Three to a row, but never one alone below others. The editor lays a gallery out by this too. */
export function inRows<Item>(items: Item[]): Item[][] {
  const rows: Item[][] = [];
  for (let start = 0; start < items.length; ) {
    const length = items.length - start === 4 ? 2 : 3;
    rows.push(items.slice(start, start + length));
    start += length;
  }
  return rows;
}

const contentOf = (parent: Element): ElementContent[] =>
  parent.children.filter((node) => !isBlank(node) && !isTag(node, "br"));

/** The image of something that is only an image, though perhaps with a link and a caption. */
export function imageOf(node: ElementContent | undefined): Element | undefined {
  if (isTag(node, "img")) return node;
  if (!isTag(node, "a") && !isTag(node, "figure")) return;
  const [only, other] = contentOf(node).filter((child) => !isTag(child, "figcaption"));
  return other ? undefined : imageOf(only);
}

/** Puts a gallery's pictures in rows. One that holds anything else stays a plain grid. */
export function arrangeGallery(gallery: Element): void {
  // Markdown puts the images of a <div class="gallery"> in paragraphs.
  const content = contentOf(gallery).flatMap((node) => (isTag(node, "p") ? contentOf(node) : node));
  const captions = content.filter((node) => isTag(node, "figcaption"));
  const pictures = content.filter((node) => !isTag(node, "figcaption"));
  if (pictures.length === 0 || !pictures.every(imageOf)) return;
  const figures = pictures.map((node) => (isTag(node, "figure") ? node : element("figure", {}, [node])));
  for (const node of figures.flatMap((figure) => [figure, imageOf(figure) ?? figure]))
    node.properties.className = classesOf(node).filter((name) => !name.startsWith("align"));
  gallery.children = [
    ...inRows(figures).map((row) => element("div", { className: ["gallery-row"] }, row)),
    ...captions,
  ];
  addClass(gallery, "block-gallery");
}

/**
 * Gives a row's images one height, and together at least `minWidth`. The browser then shrinks each in proportion to
 * its width, which keeps them level without a style attribute. Answers each one's share of the row.
 */
export function levelRow(row: Element, images: Element[], minWidth: number): number[] {
  const heights = images.map(({ properties }) => Number(properties.height));
  const ratios = images.map(({ properties }) => Number(properties.width) / Number(properties.height));
  const total = ratios.reduce((sum, ratio) => sum + ratio, 0);
  if (Number.isNaN(total)) {
    addClass(row, "gallery-cropped");
    return images.map(() => 1 / images.length);
  }
  const height = Math.max(...heights, Math.ceil(minWidth / total));
  for (const [index, { properties }] of images.entries())
    Object.assign(properties, { width: Math.max(1, Math.round((ratios[index] ?? 1) * height)), height });
  return ratios.map((ratio) => ratio / total);
}
