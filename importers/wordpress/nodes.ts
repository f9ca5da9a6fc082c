import type { ElementContent, Text } from "hast";
import { BLOCK_TAGS } from "../html-tags.ts";

export const text = (value: string): Text => ({ type: "text", value });

export const isBlank = (node: ElementContent): boolean => node.type === "text" && !/\S/.test(node.value);

/** A link or a span around blocks counts as one too. */
export const isBlock = (node: ElementContent, depth = 0): boolean =>
  node.type === "element" &&
  (BLOCK_TAGS.has(node.tagName) || (depth < 5 && node.children.some((child) => isBlock(child, depth + 1))));
