import type { Element, Parents, Root } from "hast";
import type { KnownImage } from "../../media/image.ts";
import { imageOf, levelRow } from "./galleries.ts";
import { attribute, classesOf, decodeUrl } from "./tree.ts";

/** The room that a picture has: `vw` of the window, until that is `until` rem wide, and from then on `rem`. */
interface Room {
  vw: number;
  limit?: { until: number; rem: number };
}

const COLUMN: Room = { vw: 92, limit: { until: 44, rem: 40 } };
const BESIDE_TEXT: Room = { vw: 92, limit: { until: 30, rem: 20 } };
const WIDE: Room = { vw: 94, limit: { until: 66, rem: 62 } };
const FULL: Room = { vw: 100 };

/** In pixels: a gallery's row never gets more room than this. */
const WIDEST_ROW = 1280;
const WIDEST_FULL_ROW = 3840;

/** Gives the library's images their sizes, and lets all but the first image load lazily. */
export function completeImages(tree: Root, known: Map<string, KnownImage>): void {
  let isFirst = true;

  function complete(node: Element, room: Room, fillsRoom: boolean): void {
    const src = attribute(node, "src");
    // Markdown percent-encodes an address that the writer typed plainly.
    const image = known.get(src) ?? known.get(decodeUrl(src));
    if (image) applyKnown(node, image, room, fillsRoom);
    node.properties.alt ??= "";
    if (!isFirst) node.properties.loading = "lazy";
    isFirst = false;
  }

  function completeRow(row: Element, room: Room): void {
    const images = row.children.flatMap((figure) => imageOf(figure) ?? []);
    for (const image of images) complete(image, room, true);
    const shares = levelRow(row, images, room === FULL ? WIDEST_FULL_ROW : WIDEST_ROW);
    for (const [index, { properties }] of images.entries())
      if (properties.srcSet) properties.sizes = sizesIn(room, shares[index]);
  }

  function walk(parent: Parents, outer: Room): void {
    for (const node of parent.children) {
      if (node.type !== "element") continue;
      const room = roomOf(node, parent) ?? outer;
      if (classesOf(node).includes("gallery-row")) completeRow(node, room);
      else if (node.tagName === "img") complete(node, room, room === WIDE || room === FULL);
      else walk(node, room);
    }
  }

  walk(tree, COLUMN);
}

function roomOf(node: Element, parent: Parents): Room | undefined {
  const classes = classesOf(node);
  if (classes.includes("alignleft") || classes.includes("alignright")) return BESIDE_TEXT;
  // Inside a list or a quotation, nothing is wider than the text.
  if (parent.type !== "root") return;
  return classes.includes("alignfull") ? FULL : classes.includes("alignwide") ? WIDE : undefined;
}

function sizesIn({ vw, limit }: Room, share = 1): string {
  const fluid = `${Math.ceil(vw * share)}vw`;
  return limit ? `(max-width: ${limit.until}rem) ${fluid}, ${Math.ceil(limit.rem * share)}rem` : fluid;
}

function applyKnown({ properties }: Element, image: KnownImage, room: Room, fillsRoom: boolean): void {
  const width = fillsRoom ? image.width : Math.min(Number(properties.width ?? image.width), image.width);
  const isNarrowed = width < image.width && width < (room.limit?.rem ?? 0) * 16;
  const sizes = isNarrowed ? `(max-width: ${width}px) 100vw, ${width}px` : sizesIn(room);
  Object.assign(properties, {
    src: image.src,
    srcSet: image.srcset || undefined,
    sizes: image.srcset ? sizes : undefined,
    width,
    height: Math.max(1, Math.round((image.height * width) / image.width)),
    alt: properties.alt || image.alt,
  });
}
