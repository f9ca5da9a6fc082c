import { type ChildNode, isComment, isTag, isText, Text } from "domhandler";
import { isBlank, isBlock, isNamed, MAX_DEPTH, tag } from "./nodes.ts";

/** Where a blank line starts a paragraph. Elsewhere it can only be two line breaks. */
const HOLDS_PARAGRAPHS = /^(?:div|section|article|aside|center|blockquote|details|li|dd|td|th)$/;
const VERBATIM = /^(?:pre|script|style|textarea|select|svg|math|video|audio|object|iframe|picture)$/;
const BLANK_LINE = /\n[ \t\u00a0]*\n[ \t\n]*/;

/**
 * Classic text is stored without paragraphs: a blank line means one, and a line end means a break. Among blocks only
 * loose text at the top is read that way.
 */
export function addParagraphs(nodes: ChildNode[], isClassic: boolean, parent = "", depth = 0): ChildNode[] {
  if (depth > MAX_DEPTH) return nodes;
  if (isClassic) {
    for (const node of nodes) {
      if (!isTag(node) || VERBATIM.test(node.name) || !isBlock(node)) continue;
      node.children = addParagraphs(node.children, true, node.name, depth + 1);
    }
  }
  const splits = parent === "" || HOLDS_PARAGRAPHS.test(parent);
  const groups = grouped(nodes, splits);
  const hasSeveral = groups.some((group, index) => Array.isArray(group) && Array.isArray(groups[index + 1]));
  const wraps = splits && (parent === "" || parent === "blockquote" || hasSeveral);
  return groups.flatMap((group) => {
    if (!Array.isArray(group)) return group;
    const lines = withBreaks(group, depth);
    return wraps && !group.every(isComment) ? tag("p", lines) : lines;
  });
}

/** Blocks as they are, and between them the runs of inline content, without the space around them. */
function grouped(nodes: ChildNode[], splits: boolean): (ChildNode | ChildNode[])[] {
  const groups: (ChildNode | ChildNode[])[] = [];
  let run: ChildNode[] = [];
  const endRun = (): void => {
    const content = run.slice(
      run.findIndex((node) => !isBlank(node)),
      run.findLastIndex((node) => !isBlank(node)) + 1,
    );
    const [first, last] = [content[0], content.at(-1)];
    if (first && isText(first)) first.data = first.data.replace(/^[ \t\n]+/, "");
    if (last && isText(last)) last.data = last.data.trimEnd();
    if (first) groups.push(content);
    run = [];
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      endRun();
      groups.push(node);
    } else if (splits && isText(node)) {
      for (const [index, text] of node.data.split(BLANK_LINE).entries()) {
        if (index > 0) endRun();
        run.push(new Text(text));
      }
    } else run.push(node);
  }
  endRun();
  return groups;
}

export function withBreaks(nodes: ChildNode[], depth = 0): ChildNode[] {
  return nodes.flatMap((node, index) => {
    if (isTag(node) && !VERBATIM.test(node.name) && depth < MAX_DEPTH)
      node.children = withBreaks(node.children, depth + 1);
    if (!isText(node) || !node.data.includes("\n")) return node;
    const previous = nodes[index - 1];
    const followsBreak = previous && (isNamed(previous, "br") || isComment(previous));
    const text = followsBreak ? node.data.replace(/^[ \t]*\n/, "") : node.data;
    return text.split("\n").flatMap((line, number) => (number > 0 ? [tag("br"), new Text(line)] : new Text(line)));
  });
}
