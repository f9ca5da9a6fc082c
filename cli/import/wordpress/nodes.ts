import { type ChildNode, Element, isTag, isText } from "domhandler";

const BLOCKS = new Set(
  `address article aside blockquote caption center col colgroup dd details div dl dt fieldset figcaption figure footer
   form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table tbody td tfoot th thead tr
   ul`.split(/\s+/),
);

/** The site refuses markup that nests deeper, so nothing below this is worth a stack frame. */
export const MAX_DEPTH = 200;

export const tag = (name: string, children: ChildNode[] = [], attributes: Record<string, string> = {}): Element =>
  new Element(name, attributes, children);

export const isNamed = (node: ChildNode | undefined, name: string): boolean =>
  node !== undefined && isTag(node) && node.name === name;

export const isBlank = (node: ChildNode): boolean => isText(node) && !/\S/.test(node.data);

/** A link or a span around blocks counts as one too. */
export const isBlock = (node: ChildNode, depth = 0): boolean =>
  isTag(node) && (BLOCKS.has(node.name) || (depth < 5 && node.children.some((child) => isBlock(child, depth + 1))));
