import type { Element, Root } from "hast";
import { classesOf, eachElement, isTag, textOf } from "./tree.ts";

/** In characters. Code past either bound is shown without colours: some grammars are quadratic. */
export const MAX_COLOURED_BLOCK = 12_000;
const MAX_TOTAL = 60_000;

export async function highlightCode(tree: Root): Promise<void> {
  const blocks: { code: Element; language: string }[] = [];
  eachElement(tree, (code, parent) => {
    if (code.tagName !== "code" || !isTag(parent, "pre")) return;
    const name = [...classesOf(code), ...classesOf(parent)].find((name) => name.startsWith("language-"));
    const isPlainText = code.children.every((node) => node.type === "text");
    if (name && isPlainText) blocks.push({ code, language: name.slice("language-".length) });
  });
  if (blocks.length === 0) return;

  const { lowlight } = await import("./grammars.ts");
  let allowance = MAX_TOTAL;
  for (const { code, language } of blocks) {
    const source = textOf(code);
    if (source.length > Math.min(MAX_COLOURED_BLOCK, allowance) || !lowlight.registered(language)) continue;
    allowance -= source.length;
    code.children = lowlight.highlight(language, source).children.filter((node) => node.type !== "doctype");
  }
}
