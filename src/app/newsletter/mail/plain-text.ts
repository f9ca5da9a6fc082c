import type { Element, ElementContent } from "hast";
import { attribute, isTag, textOf } from "../../../features/posts/render/tree.ts";

const BLOCKS = /^(?:p|div|h[2-6]|ul|ol|li|dl|dt|dd|pre|blockquote|table|caption|thead|tbody|tfoot|tr|hr)$/;

const isBlock = (node: ElementContent): node is Element => node.type === "element" && BLOCKS.test(node.tagName);

/** What `simplify` gives, as text. A paragraph is one line, which mail programs wrap to their window. */
export function plainText(nodes: ElementContent[], gap = "\n\n"): string {
  const blocks: string[] = [];
  let run = "";
  const endRun = (): void => {
    blocks.push(
      run
        .replace(/ {2,}/g, " ")
        .replace(/ ?\n ?/g, "\n")
        .trim(),
    );
    run = "";
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      endRun();
      blocks.push(blockText(node));
    } else run += inlineText(node);
  }
  endRun();
  return blocks.filter(Boolean).join(gap);
}

const indented = (text: string, first: string, rest = first): string =>
  text
    .split("\n")
    .map((line, index) => ((index === 0 ? first : rest) + line).trimEnd())
    .join("\n");

function blockText(node: Element): string {
  const { tagName, children } = node;
  if (/^h[2-6]$/.test(tagName)) return `${"#".repeat(Number(tagName[1]))} ${plainText(children)}`;
  switch (tagName) {
    case "hr":
      return "* * *";
    case "pre":
      return indented(textOf(node).trimEnd(), "    ");
    case "blockquote":
      return indented(plainText(children), "> ");
    case "dd":
      return indented(plainText(children), "    ");
    case "ul":
    case "ol":
      return listText(node);
    case "tr":
      return children.flatMap((cell) => (cell.type === "element" ? plainText(cell.children, " ") : [])).join(" | ");
    default:
      return plainText(children, /^(?:table|t(?:head|body|foot)|dl)$/.test(tagName) ? "\n" : undefined);
  }
}

function listText(list: Element): string {
  const step = list.properties.reversed ? -1 : 1;
  // HTML from elsewhere has text and lists directly inside a list.
  const items = list.children.filter((node) => node.type === "element" || textOf(node).trim());
  const start = Number(list.properties.start ?? (step < 0 ? items.length : 1));
  return items
    .map((item, index) => {
      const mark = list.tagName === "ol" ? `${start + step * index}. ` : "- ";
      return indented(plainText(isTag(item, "li") ? item.children : [item], "\n"), mark, " ".repeat(mark.length));
    })
    .join("\n");
}

function inlineText(node: ElementContent): string {
  if (node.type !== "element") return node.type === "text" ? node.value.replace(/[\t\r\n]/g, " ") : "";
  if (node.tagName === "br") return "\n";
  if (node.tagName === "img") {
    const alt = attribute(node, "alt");
    return ` ${alt && `[${alt}] `}<${attribute(node, "src")}> `;
  }
  const inside = node.children.some(isBlock) ? plainText(node.children, " ") : node.children.map(inlineText).join("");
  if (node.tagName === "sup" && !inside.startsWith("[")) return `^${inside}`;
  // Without its line, struck text would read as if it still held.
  if (node.tagName === "del" || node.tagName === "s") return `~~${inside}~~`;
  const href = attribute(node, "href");
  const isSpelledOut = [href, href.replace(/^mailto:|\/$/g, "")].includes(inside.trim());
  return href && !isSpelledOut ? `${inside} <${href}>` : inside;
}
