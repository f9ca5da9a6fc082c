import type { Element, ElementContent } from "hast";
import { classesOf, textOf } from "../../src/features/posts/render/tree.ts";

/** A selector here is a tag, a `.class`, or both, as in `a.button`. */
export function matches(node: ElementContent | undefined, selector: string): boolean {
  const [tag, name] = selector.split(".");
  return node?.type === "element" && (!tag || node.tagName === tag) && (!name || classesOf(node).includes(name));
}

/** In document order, and none from inside another. */
export function findAll(nodes: ElementContent[], selector: string): Element[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return [];
    return matches(node, selector) ? node : findAll(node.children, selector);
  });
}

export const find = (nodes: ElementContent[], selector: string): Element | undefined => findAll(nodes, selector)[0];

/** The words of the first match, on one line. */
export function wordsAt(nodes: ElementContent[], selector: string): string {
  const node = find(nodes, selector);
  return node ? textOf(node).replace(/\s+/g, " ").trim() : "";
}

/** What stands in for an element, or `undefined` if it stays. */
export type Replacement = ElementContent | ElementContent[] | undefined;

/** Goes from the outside in, so a rule sees an element whole. It does not enter what a rule gave. */
export function rewrite(nodes: ElementContent[], rule: (node: Element) => Replacement): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return node;
    return rule(node) ?? Object.assign(node, { children: rewrite(node.children, rule) });
  });
}
