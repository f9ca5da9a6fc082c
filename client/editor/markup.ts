import { decodeUrl } from "../../src/features/posts/render/tree.ts";
import { inert } from "./dom.ts";
import { loneVideo } from "./spellings/pictures.ts";

const INLINE = new Set(
  "a abbr b bdi bdo cite code del dfn em i ins kbd mark q s samp small span strong sub sup time u var".split(" "),
);
const IN_A_LINE = new Set([...INLINE, "br", "img", "wbr", "input", "ruby", "font", "tt", "strike", "big"]);
const SYNONYMS: Record<string, string> = { b: "strong", i: "em" };
/** Without attributes, these say no more than that a block begins or ends. */
const IMPLIED = new Set(["p", "thead", "tbody"]);
/** Left open, one of these swallows the rest of a post in a browser, though not when the site renders it. */
const SWALLOWING = /^(?:script|style|textarea|title|template|xmp|noembed|noframes|plaintext|select|svg|iframe)$/;

/** Markdown escapes the letters of an address that are not ASCII, which leads to the same place. */
function plainValue(name: string, value: string): string {
  if (name === "class") return value.trim().split(/\s+/).sort().join(" ");
  if (name === "style") return value.replace(/\s|;\s*$/g, "");
  return name === "href" || name === "src" ? decodeUrl(value) : value;
}

function signature(node: Element): string {
  const attributes = [...node.attributes]
    .map(({ name, value }) => [name, plainValue(name, value)])
    .filter(([name, value]) => value !== "" || !["alt", "class"].includes(name ?? ""))
    .map((pair) => JSON.stringify(pair));
  return (SYNONYMS[node.localName] ?? node.localName) + attributes.sort().join("");
}

/** Every element, attribute, comment and character, in a form that ignores layout and the order of nested marks. */
export function meaning(html: string): string {
  const parts: string[] = [];
  let [marksNow, space, atEdge] = ["", false, true];

  function edge(token: string): void {
    if (token !== "¶" && parts.at(-1) === "\0¶") parts.pop();
    if (token !== "¶" || !atEdge) parts.push(`\0${token}`);
    [marksNow, space, atEdge] = ["", false, true];
  }

  function write(content: string, marks: string[]): void {
    const key = [...new Set(marks)].sort().join();
    if (space && !atEdge) parts.push(" ");
    if (key !== marksNow) parts.push(`\0[${key}]`);
    parts.push(content);
    [marksNow, space, atEdge] = [key, false, false];
  }

  function visitText(text: string, marks: string[], inPre: boolean): void {
    for (const piece of inPre ? [text.replace(/\n$/, "")] : text.split(/([ \t\r\n]+)/)) {
      if (!inPre && /^[ \t\r\n]/.test(piece)) space = true;
      else if (piece) write(piece, marks);
    }
  }

  function visit(node: Node, marks: string[], inPre: boolean): void {
    if (node instanceof Text) visitText(node.data, marks, inPre);
    if (node instanceof Comment) edge(`<!--${node.data.trim()}`);
    if (!(node instanceof Element)) return;
    const name = signature(node);
    const isMark = INLINE.has(node.localName) && (node.childElementCount > 0 || /[^ \t\r\n]/.test(node.textContent));
    const video = loneVideo(node);
    if (video) edge(video);
    else if (node.localName === "img") write(`\0${name}`, marks);
    else if (isMark) {
      for (const child of node.childNodes) visit(child, inPre && name === "code" ? marks : [...marks, name], inPre);
    } else {
      edge(IMPLIED.has(name) ? "¶" : name);
      for (const child of node.childNodes) visit(child, marks, inPre || node.localName === "pre");
      edge(IMPLIED.has(name) ? "¶" : "/");
    }
  }

  for (const node of inert(html).content.childNodes) visit(node, [], false);
  edge("end");
  return parts.join("");
}

export const saysTheSame = (a: string, b: string): boolean => meaning(a) === meaning(b);

/** A body's top-level blocks. Text and inline elements between them count as one. */
export function blocksOf(html: string): string[] {
  const { content } = inert(html);
  const blocks: HTMLElement[] = [];
  let wasInline = false;
  for (const node of [...content.childNodes]) {
    const isInline = node instanceof Text || (node instanceof Element && IN_A_LINE.has(node.localName));
    if (!(isInline && wasInline)) blocks.push(content.ownerDocument.createElement("div"));
    blocks.at(-1)?.append(node);
    wasInline = isInline;
  }
  return blocks.map((block) => markupOf(block).trim()).filter(Boolean);
}

/** As `innerHTML`, with the spare line break that a parser takes from the start of a `pre`. */
export function markupOf(holder: Element): string {
  const content = holder instanceof HTMLTemplateElement ? holder.content : holder;
  for (const { firstChild } of content.querySelectorAll("pre, textarea"))
    if (firstChild instanceof Text && firstChild.data.startsWith("\n")) firstChild.insertData(0, "\n");
  return holder.innerHTML;
}

function tagCounts(html: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [, tag = ""] of html.toLowerCase().matchAll(/<(\/?[a-z][\w:-]*)(?=[\s/>])/g))
    counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return counts;
}

/** Names what a browser would drop or misread in merely parsing this body. */
export function flawIn(html: string): string | undefined {
  if (html.lastIndexOf("<!--") > html.lastIndexOf("-->")) return "a comment that is never closed";
  if (/<[a-z][^>]*$/i.test(html.slice(html.lastIndexOf(">") + 1))) return "a tag that is never finished";
  const [typed, parsed] = [tagCounts(html), tagCounts(inert(html).innerHTML)];
  for (const [tag, count] of typed) {
    if (SWALLOWING.test(tag) && (typed.get(`/${tag}`) ?? 0) < count) return `a <${tag}> that is never closed`;
    if (!tag.startsWith("/") && (parsed.get(tag) ?? 0) < count) return `a <${tag}> that is out of place`;
  }
  return undefined;
}
