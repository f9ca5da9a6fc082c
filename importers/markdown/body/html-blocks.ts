import { blocksOf, outsideCode } from "./code.ts";

const CONTAINERS =
  "div|p|table|thead|tbody|tr|td|th|ul|ol|li|dl|figure|section|center|details|blockquote|aside|form|svg|math|video|audio|picture|object|iframe|a";
const CONTAINER_TAG = new RegExp(String.raw`<(/?)(${CONTAINERS})(?:\s[^<>]*)?(?<!/)>`, "gi");
const ASKS_FOR_MARKDOWN = /<(\w+)\b([^<>]*?)\s+markdown=["']?(?:1|span|block)["']?([^<>]*)>/;
const INLINE = /^(?:span|a|b|i|em|strong|small|sub|sup|h\d)$/;
const LONE_INLINE_TAG = /^ {0,3}<(?:img|span|a|b|i|em|strong|small|font)\b[^<>]*>\s*$/i;
const HAS_LINK = /\]\(\S+\)|\]\[[^\]]+\]/;
const RAW_TEXT = /^\s*<(?:!--|script|style|pre|textarea)/i;

/**
 * In CommonMark a blank line ends an HTML block, so the indented tags after it become code, and without a blank line
 * the Markdown after a block stays as typed. Older dialects go by where the element closes.
 */
export function mendHtmlBlocks(markdown: string): string {
  if (!/^[ \t]*</m.test(markdown)) return markdown;
  const lines: (string | undefined)[] = markdown.split("\n");
  const lastClosed = new Map<string, number>();
  lines.forEach((line, index) => {
    for (const [, slash, name = ""] of line?.matchAll(CONTAINER_TAG) ?? [])
      if (slash) lastClosed.set(name.toLowerCase(), index);
  });
  const open: string[] = [];
  const follow = (html: string, line: number): void => {
    for (const [, slash, written = ""] of html.matchAll(CONTAINER_TAG)) {
      const name = written.toLowerCase();
      if (!slash && (lastClosed.get(name) ?? -1) >= line) open.push(name);
      else if (slash && open.includes(name)) open.length = open.lastIndexOf(name);
    }
  };

  let htmlEnd: number | undefined;
  for (const { type, map, content, level } of blocksOf(markdown)) {
    if (!map) continue;
    const [start, end] = map;
    if (type === "inline") {
      follow(content.replace(/<(?!\/)/g, ""), start);
      continue;
    }
    const isHtml = type === "html_block" && !RAW_TEXT.test(content);
    const isInDrawing = open.some((name) => name === "svg" || name === "math");
    // Where end tags are in the wrong place, only the indent shows that the HTML goes on.
    const goesOn = htmlEnd !== undefined && /^ {2,}\S.*>\s*$/.test(lines[htmlEnd - 1] ?? "") && level === 0;
    const isMarkup =
      type === "code_block"
        ? (open.length > 0 || goesOn) &&
          (/^\s*</.test(content) || (htmlEnd !== undefined && /<\/?\w+[^<>]*>\s*$/m.test(content)))
        : isInDrawing && htmlEnd !== undefined;
    if (isMarkup) {
      if (htmlEnd === undefined && level === 0) lines[start] = lines[start]?.trimStart();
      for (let line = htmlEnd ?? start; line < end; line++) if (!lines[line]?.trim()) lines[line] = undefined;
    }
    if (isMarkup && type === "code_block") follow(content, start);
    for (let line = start; isHtml && line < end; line++) {
      follow(lines[line] ?? "", line);
      if (open.length === 0 && line + 1 < end && endsBefore(lines[line] ?? "", lines[line + 1] ?? ""))
        lines[line] += "\n";
    }
    // A tag alone on its line opens an HTML block in CommonMark, where to the older dialects it opened a paragraph.
    const first = lines[start] ?? "";
    const isParagraph = isHtml && LONE_INLINE_TAG.test(first) && !first.endsWith("\n") && end > start + 1;
    if (isParagraph && level === 0 && HAS_LINK.test(content) && !/<\/?(?:div|p|t[dr]|li|figure)\b/i.test(content)) {
      lines[start + 1] = `${first.replace(/ {2,}$/, "<br>")} ${lines[start + 1]?.trimStart()}`;
      lines[start] = undefined;
    }
    htmlEnd = isMarkup || isHtml ? end : undefined;
  }
  return lines.filter((line) => line !== undefined).join("\n");
}

/** Whether a line ends the HTML, and the next is Markdown again. */
function endsBefore(line: string, next: string): boolean {
  const isComplete = /^\s*<(?:.*<)?(?:\/\w+|(?:img|br|hr)\b[^<>]*)>\s*$/i.test(line);
  return isComplete && /^\s*(?!\{:)[^\s<]/.test(next) && next.search(/\S/) <= line.search(/\S/);
}

/** Kramdown reads the Markdown inside an element with `markdown="1"`. CommonMark does so after a blank line. */
export function openMarkdownElements(markdown: string): string {
  if (!markdown.includes("markdown=")) return markdown;
  const open = (text: string): string => {
    let done = "";
    let rest = text;
    for (let found = ASKS_FOR_MARKDOWN.exec(rest); found; found = ASKS_FOR_MARKDOWN.exec(rest)) {
      const [tag, name = "", before, after] = found;
      const start = found.index + tag.length;
      const length = INLINE.test(name) ? undefined : lengthOfContent(rest.slice(start), name);
      // A paragraph cannot hold the paragraphs that Markdown makes.
      const kept = name === "p" && length !== undefined ? "div" : name;
      done += `${rest.slice(0, found.index)}<${kept}${before}${after}>`;
      const content = length === undefined ? "" : dedent(rest.slice(start, start + length));
      rest =
        length === undefined
          ? rest.slice(start)
          : `\n\n${content}\n\n</${kept}>${rest.slice(start + length + name.length + 3)}`;
    }
    return done + rest;
  };
  return outsideCode(markdown, open, { indented: false });
}

function lengthOfContent(text: string, name: string): number | undefined {
  let depth = 1;
  for (const { 1: slash, index } of text.matchAll(new RegExp(`<(/)${name}>|<${name}\\b`, "g"))) {
    depth += slash ? -1 : 1;
    if (depth === 0) return index;
  }
}

/** Takes off the indent that all lines share, and the blank lines at both ends. */
export function dedent(text: string): string {
  const lines = text.replace(/^\s*\n/, "").trimEnd();
  const shared = (lines.match(/^[ \t]*(?=\S)/gm) ?? []).reduce(
    (least, { length }) => Math.min(least, length),
    lines.length,
  );
  return lines.replace(new RegExp(`^[ \\t]{0,${shared}}`, "gm"), "");
}
