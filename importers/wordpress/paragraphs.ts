import type { Element, ElementContent } from "hast";
import { classesOf, element, isTag } from "../../src/features/posts/render/tree.ts";
import { isBlank, isBlock, text } from "./nodes.ts";

/** Where a blank line starts a paragraph. Elsewhere it can only be two line breaks. */
const HOLDS_PARAGRAPHS = /^(?:div|section|article|aside|center|blockquote|details|li|dd|td|th)$/;
const VERBATIM = /^(?:pre|script|style|textarea|select|svg|math|video|audio|object|iframe|picture)$/;
const BLANK_LINE = /\n[ \t\u00a0]*\n[ \t\n]*/;

const isVerbatim = (node: Element): boolean => VERBATIM.test(node.tagName) || classesOf(node).includes("math");

/**
 * Classic text is stored without paragraphs: a blank line means one, and a line end means a break. Among blocks only
 * loose text at the top is read that way.
 */
export function addParagraphs(nodes: ElementContent[], isClassic: boolean, parent = ""): ElementContent[] {
  if (isClassic) {
    for (const node of nodes) {
      if (node.type !== "element" || isVerbatim(node) || !isBlock(node)) continue;
      node.children = addParagraphs(node.children, true, node.tagName);
    }
  }
  const splits = parent === "" || HOLDS_PARAGRAPHS.test(parent);
  const groups = grouped(nodes, splits);
  const hasSeveral = groups.some((group, index) => Array.isArray(group) && Array.isArray(groups[index + 1]));
  const wraps = splits && (parent === "" || parent === "blockquote" || hasSeveral);
  return groups.flatMap((group) => {
    if (!Array.isArray(group)) return group;
    const lines = withBreaks(group);
    return wraps && !group.every(({ type }) => type === "comment") ? element("p", {}, lines) : lines;
  });
}

/** Blocks as they are, and between them the runs of inline content, without the space around them. */
function grouped(nodes: ElementContent[], splits: boolean): (ElementContent | ElementContent[])[] {
  const groups: (ElementContent | ElementContent[])[] = [];
  let run: ElementContent[] = [];
  const endRun = (): void => {
    const content = run.slice(
      run.findIndex((node) => !isBlank(node)),
      run.findLastIndex((node) => !isBlank(node)) + 1,
    );
    const [first, last] = [content[0], content.at(-1)];
    if (first?.type === "text") first.value = first.value.replace(/^[ \t\n]+/, "");
    if (last?.type === "text") last.value = last.value.trimEnd();
    if (first) groups.push(content);
    run = [];
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      endRun();
      groups.push(node);
    } else if (splits && node.type === "text") {
      for (const [index, piece] of node.value.split(BLANK_LINE).entries()) {
        if (index > 0) endRun();
        run.push(text(piece));
      }
    } else run.push(node);
  }
  endRun();
  return groups;
}

export function withBreaks(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node, index) => {
    if (node.type === "element" && !isVerbatim(node)) node.children = withBreaks(node.children);
    if (node.type !== "text" || !node.value.includes("\n")) return node;
    const previous = nodes[index - 1];
    const followsBreak = isTag(previous, "br") || previous?.type === "comment";
    const lines = followsBreak ? node.value.replace(/^[ \t]*\n/, "") : node.value;
    return lines.split("\n").flatMap((line, number) => (number > 0 ? [element("br", {}), text(line)] : text(line)));
  });
}
