import type { Root } from "hast";
import { arrangeGallery } from "./galleries.ts";
import { addClass, classesOf, eachElement } from "./tree.ts";

/** After sanitising: lays out galleries, and marks the figures that need the stylesheet for blocks. */
export function makePictureBlocks(tree: Root): void {
  eachElement(tree, (node) => {
    const classes = classesOf(node);
    if (classes.includes("gallery")) arrangeGallery(node);
    if (node.tagName === "figure" && classes.some((name) => /^align(?:left|right|wide|full)$/.test(name)))
      addClass(node, "block-placed");
  });
}
