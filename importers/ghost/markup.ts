import type { Nodes } from "hast";
import markdownIt from "markdown-it";
import { footnotes } from "../../src/features/posts/render/footnotes.ts";
import { parseHtml } from "../../src/features/posts/render/parse.ts";
import { attribute } from "../../src/features/posts/render/tree.ts";
import { outsideCode } from "../markdown/body/code.ts";
import { escapeHtml } from "../markdown/wording.ts";
import { rawText, type Values } from "./values.ts";

const markdown = markdownIt({ html: true, breaks: true, linkify: true }).use(footnotes);

export const escaped = (value: unknown): string => escapeHtml(rawText(value));

/** Attributes without a value are left off. */
export function startTag(name: string, attributes: Values = {}): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === true ? ` ${key}` : value ? ` ${key}="${escaped(value)}"` : "",
  );
  return `<${name}${written.join("")}>`;
}

/** Nothing, if there is nothing to put in it. */
export function wrap(name: string, html: unknown, attributes: Values = {}): string {
  return rawText(html) && `${startTag(name, attributes)}${rawText(html)}</${name}>`;
}

/** Ghost reads "#Title" as a heading. */
export function spaceHeadings(source: string): string {
  return /^#+[^\s#]/m.test(source)
    ? outsideCode(source, (prose) => prose.replace(/^#{1,6}(?=[^\s#])/gm, "$& "))
    : source;
}

export function fromMarkdown(source: string): string {
  const marked = outsideCode(spaceHeadings(source), (prose) =>
    prose.replace(/(?<![\w=])==([^\s=](?:[^=\n]*[^\s=])?)==(?![\w=])/g, "<mark>$1</mark>"),
  );
  return markdown.render(marked, {});
}

/** Paragraphs keep their breaks, and links their addresses. */
export function plainText(html: string): string {
  return wordsOf(parseHtml(html))
    .replace(/\s*\n\n\s*/g, "\n\n")
    .trim();
}

function wordsOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  const words = "children" in node ? node.children.map(wordsOf).join("") : "";
  if (node.type !== "element") return words;
  const href = attribute(node, "href");
  if (href) return /^$|[./]/.test(words.trim()) && href.includes(words.trim()) ? href : `${words} (${href})`;
  if (node.tagName === "br") return "\n";
  return /^(?:p|div|li|blockquote|pre)$/.test(node.tagName) ? `\n\n${words}\n\n` : words;
}
