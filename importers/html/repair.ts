import type { Element, ElementContent } from "hast";
import { element, isTag, textOf } from "../../src/features/posts/render/tree.ts";
import { isBlank } from "../wordpress/nodes.ts";
import { codeBlock } from "./blocks.ts";

const POINTLESS_WHEN_EMPTY = /^(?:strong|em|u|s|sub|sup|small|h\d|pre|ul|ol|blockquote)$/;
const HOLDS_ONE_LINE = /^(?:li|h\d|td|th|figcaption)$/;

/** Mends what browsers forgive and the editor cannot hold. Old editors wrote all of these. */
export function repair(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element" || node.tagName === "svg" || node.tagName === "math") return node;
    if (node.tagName === "pre" && isOnlyText(node)) return codeBlock(textOf(node));
    if (node.tagName !== "pre") node.children = repair(node.children);
    const isEmpty = node.children.every((child) => isBlank(child) || isTag(child, "br"));
    if (isEmpty && POINTLESS_WHEN_EMPTY.test(node.tagName) && !node.properties.id) return node.children;
    if (node.tagName === "ul" || node.tagName === "ol") node.children = itemsOf(node);
    const [only, other] = node.children.filter((child) => !isBlank(child));
    if (HOLDS_ONE_LINE.test(node.tagName) && !other && isTag(only, "div") && !only.properties.id) {
      node.properties.className ??= only.properties.className;
      node.children = only.children;
    }
    return node;
  });
}

const isOnlyText = (pre: Element): boolean =>
  Object.keys(pre.properties).length === 0 &&
  textOf(pre).trim() !== "" &&
  pre.children.every((child) => child.type === "text" || isTag(child, "br"));

/** A list within a list belongs in the item above it. */
function itemsOf(list: Element): Element[] {
  const items: Element[] = [];
  for (const node of list.children) {
    if (isTag(node, "li")) items.push(node);
    else if (isBlank(node) || isTag(node, "br")) continue;
    else if (items.length > 0) items.at(-1)?.children.push(node);
    else items.push(element("li", {}, [node]));
  }
  return items;
}
