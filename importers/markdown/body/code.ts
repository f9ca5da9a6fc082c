import markdownIt, { type Token } from "markdown-it";
import { escapeHtml } from "../wording.ts";

const blocks = markdownIt({ html: true }).disable(["inline", "linkify", "replacements", "smartquotes"]);
const INLINE_CODE = /(?<![`\\])(`+)(?!`)(?:[^\n]|\n(?!\s*\n))+?(?<!`)\1(?!`)|<(pre|code)\b[^<>]*>[\s\S]*?<\/\2>/g;
/** Decoding has removed every control character, so these cannot be the writer's. */
const [CODE_MARK, LINE_MARK] = ["\u0001", "\u0004"];
const MARKED = new RegExp(`[${CODE_MARK}${LINE_MARK}](\\d+)${CODE_MARK}`, "g");
/** What highlighters and writers put inside a listing on purpose. Any other bracket there is part of the code. */
const STRAY_BRACKET =
  /<(?!\/?(?:span|code|a|b|i|u|em|strong|br|font|mark|ins|del|kbd|var|samp|sub|sup)(?:\s[^<>]*)?\/?>)/g;
const LISTING = /(?<![`\\])(`+)(?!`)[^\n]+?(?<!`)\1(?!`)|(<(pre|code)\b[^<>]*>)([\s\S]*?)(<\/\3>)/g;

/** Stands for an opening brace that a template's own escape has made plain text. */
export const BRACE = "\u0002";

export function blocksOf(markdown: string): Token[] {
  return blocks.parse(markdown, {});
}

export function hasCodeBlock(prose: string): boolean {
  return prose.includes(LINE_MARK);
}

type Change = (prose: string, reveal: (hidden: string) => string) => string;

/** Applies `change` to Markdown whose code is hidden. Code blocks keep their indents, for lists to move. */
export function outsideCode(markdown: string, change: Change, { indented = true, inline = true } = {}): string {
  const hidden: string[] = [];
  const hide = (code: string, mark = CODE_MARK): string => `${mark}${hidden.push(code) - 1}${CODE_MARK}`;
  const reveal = (text: string): string => text.replace(MARKED, (_, index) => reveal(hidden[Number(index)] ?? ""));

  const lines: (string | undefined)[] = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown)) {
    if (!map || (type !== "fence" && (type !== "code_block" || !indented))) continue;
    // A blank line is hidden with the line above it, so that nothing takes it for the end of a block.
    for (let line = map[1] - 1, blanks = ""; line >= map[0]; line--) {
      const text = lines[line] ?? "";
      const isBlank = !text.trim();
      lines[line] = isBlank ? undefined : text.replace(/\S.*/s, (code) => hide(code + blanks, LINE_MARK));
      blanks = isBlank ? `\n${text}${blanks}` : "";
    }
  }
  const prose = lines.filter((line) => line !== undefined).join("\n");
  return reveal(change(inline ? prose.replace(INLINE_CODE, (code) => hide(code)) : prose, reveal));
}

export function withoutCode(markdown: string): string {
  let visible = "";
  outsideCode(markdown, (prose) => {
    visible = prose;
    return "";
  });
  return visible;
}

export function fenced(code: string, language: string, indent = ""): string {
  let fence = "```";
  while (code.includes(fence)) fence += "`";
  return `${indent}${fence}${language}\n${code}\n${indent}${fence}`;
}

export function listing(code: string, language: string): string {
  return `<pre><code${language && ` class="language-${escapeHtml(language)}"`}>${escapeHtml(code)}</code></pre>`;
}

/** Keeps `vector<int>` in a listing written as HTML, and in Markdown keeps a blank line from ending the listing. */
export function mendListings(text: string, isHtml: boolean): string {
  const mend = (prose: string): string =>
    prose.replace(LISTING, (whole, _, start = "", tag, code = "", end, index: number) => {
      if (!start || /<(?:pre|div|table)\b[^<>]*class=/.test(code)) return whole;
      const escaped = code.replace(STRAY_BRACKET, "&lt;");
      const opensBlock = /(?:^|\n\n) {0,3}$/.test(prose.slice(Math.max(0, index - 6), index));
      const keepsLines = isHtml || tag === "code" || opensBlock;
      return start + (keepsLines ? escaped : escaped.replace(/\n(?=[ \t]*\n)/g, "&#10;")) + end;
    });
  if (!/<(?:pre|code)\b/.test(text)) return text;
  return isHtml ? mend(text) : outsideCode(text, mend, { inline: false });
}

/** Parts a fence's language from the options that generators write against it, as in `rust,linenos` or `{r plot}`. */
export function nameLanguages(markdown: string): string {
  if (!/```|~~~/.test(markdown)) return markdown;
  const lines = markdown.split("\n");
  for (const { type, map, info, markup } of blocksOf(markdown)) {
    if (type !== "fence" || !map) continue;
    const below = /^\s*\{:.*?(?:\.language-|lang=["']?)([\w+#-]+)/.exec(lines[map[1]] ?? "")?.[1];
    const [, language = below, options = ""] =
      /^\{\.?([\w+#-]+)(?:[ ,]+(.*))?\}$/.exec(info.trim()) ??
      /^([\w+#-]+)(?=[,:{=/[])[,:]?(.*)/.exec(info.trim()) ??
      [];
    const line = lines[map[0]] ?? "";
    if (language) lines[map[0]] = `${line.slice(0, line.indexOf(markup))}${markup}${language} ${options}`.trimEnd();
  }
  return lines.join("\n");
}
