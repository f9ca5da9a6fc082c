import { decodeHTML } from "entities";
import markdownIt from "markdown-it";
import type { Original } from "../entry.ts";
import { type Contents, contentsOf } from "./contents.ts";

/** Stands where something was taken out. It is a private-use character, so no word holds it. */
export const GAP = "\ue000";

const markdown = markdownIt({ html: true });
const LINK_DEFINITION = /^ {0,3}\[[^\]\n]+\]:\s/gm;
const CONTAINER = /<(\/?)(?:div|table|[uod]l|blockquote|figure|section|details|center|p)\b/gi;

/**
 * Older Markdown engines read indented lines inside an open HTML block as HTML, not as code, and need no blank line
 * above a link's definition.
 */
function htmlOf(source: string): string {
  const tokens = markdown.parse(source.replace(LINK_DEFINITION, "\n$&"), {});
  let depth = 0;
  for (const token of tokens) {
    if (token.type === "code_block" && depth > 0) token.type = "html_block";
    if (token.type !== "html_block") continue;
    for (const [, slash] of token.content.matchAll(CONTAINER)) depth = Math.max(0, depth + (slash ? -1 : 1));
  }
  return markdown.renderer.render(tokens, markdown.options, {});
}

const either = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");

const MARKDOWN_CODE = either(
  /^[ \t>]*(?<fence>`{3,}|~{3,})[^`\n]*\n.*?^[ \t>]*\k<fence>/s,
  /(?<!`)(?<ticks>`+)(?!`)[^\n]+?\k<ticks>/,
);
/** The search for an end stops at the next start, which keeps a post full of unclosed ones quick to read. */
const HTML_CODE_OR_COMMENT =
  /<!--(?:(?!<!--).)*?-->|<(?<element>pre|code|script|style)\b[^<>]*>(?:(?!<\k<element>\b).)*?<\/\k<element>>/s;
const LISTINGS = [
  /\{%-?\s*(?<tag>highlight|codeblock|code)\b[^{}]*%\}(?<listing>.*?)\{%-?\s*end\k<tag>\s*-?%\}/s,
  /\{\{[<%]\s*highlight\b[^{}]*\}\}(?<listing>.*?)\{\{[<%]\s*\/highlight\s*[>%]\}\}/s,
  /\[(?<shortcode>code|source\w*|cc\w*|crayon|cpp|c|java\w*|php|python|xml|html)(?:\s[^[\]]*)?\](?<listing>.*?)\[\/\k<shortcode>\]/s,
];
const FORMULAS = [
  /^\$\$[ \t]*\n(?<tex>[^$`]{1,5000})\n\$\$[ \t]*$/,
  /\$\$(?<tex>(?:(?!\n\s*\n|<\/p>)[^$`]|\$(?!\$)){1,5000})\$\$/,
  /\[(?<maths>latex|math|tex|katex)(?:\s[^[\]]*)?\](?<tex>.{1,5000}?)\[\/\k<maths>\]/s,
  /\$latex[ =](?<tex>[^$]{1,5000}?)(?:&(?:amp;)?(?:s|bg|fg)=[\w-]+)*\$/,
  /(?<slashes>\\{1,2})\((?<maybe>(?:(?!\n\s*\n|<\/p>)[^`]){1,5000}?)\k<slashes>\)/,
  /\\{1,2}\[(?<maybe>(?:(?!\n\s*\n|<\/p>)[^`]){1,5000}?)\\{1,2}\]/,
  /(?<!\\)\$(?<maybe>(?:(?!<\/|<a\s|\]\([\w./]*:|\n\s*\n)[^$`]){1,3000})\$(?!\d|latex\b)/,
  /(?<maybe>\\begin\{(?<environment>[a-z]+\*?)\}(?:(?!\n\s*\n|<\/p>).){1,5000}?\\end\{\k<environment>\})/s,
];
const TEX_SIGN = /\\[a-z{]|[_^][{\\]|\b[a-z][_^]\w/i;
/** The generator acted on these, so their words were never shown. */
const INSTRUCTIONS = [
  /\{%-?\s*(?<block>comment|capture)\b[^{}]*%\}.*?\{%-?\s*end\k<block>\s*-?%\}|\{::comment\}.*?\{:\/\w*\}/s,
  /\{%(?:(?!%\}).){0,2000}%\}|\{\{(?:(?!\}\}).){0,2000}\}\}/s,
];
const MARKDOWN_MARKS =
  /\{(?::|\s?[#.][\w-]|\w+=)[^{}\n]*\}|\[\^[^\]\s]+\]:?|\[!\w+\]|\[toc\]|\[[ x]\](?= )|^\*\[[^\]\n]+\]:[^\n]*|^[ \t]*:{2,} ?[\w-]+/;
/** It is read as an item of a list, so that the indented paragraphs under it are not taken for code. */
const FOOTNOTE = /^\[\^[^\]\s]+\]:/;
const SHORTCODE = /\[\/?[a-z][\w-]*(?:[\s=/][^[\]]{0,4000})?\]/;

const SPECIAL = {
  markdown: new RegExp(
    `(?<kept>${MARKDOWN_CODE}|${HTML_CODE_OR_COMMENT.source})|${either(...LISTINGS, ...FORMULAS, ...INSTRUCTIONS, MARKDOWN_MARKS)}`,
    "gims",
  ),
  html: new RegExp(
    `(?<kept>${HTML_CODE_OR_COMMENT.source})|${either(...LISTINGS, ...FORMULAS, ...INSTRUCTIONS, SHORTCODE)}`,
    "gims",
  ),
};
const TEMPLATE_TAG = new RegExp(either(...INSTRUCTIONS), "gs");
const LINE_TAG = /<\/?(?:br|p)\s*\/?>/gi;

/**
 * What the old site showed, as far as can be told without its generator. It shares no code with the readers, so that a
 * fault of theirs is not repeated here.
 */
export function sourceContents({ body, format }: Original): Contents {
  const listings: string[] = [];
  const formulas: string[] = [];
  const plain = body.replace(SPECIAL[format], (whole: string, ...rest) => {
    const { kept, listing, tex, maybe } = rest.at(-1) as Record<string, string | undefined>;
    if (kept) return kept.replace(TEMPLATE_TAG, GAP);
    if (format === "markdown" && FOOTNOTE.test(whole)) return `- ${GAP}`;
    if (maybe && !TEX_SIGN.test(maybe)) return whole;
    if (listing) listings.push(listing.replace(TEMPLATE_TAG, GAP).replace(LINE_TAG, GAP));
    const formula = (tex ?? maybe)?.replace(TEMPLATE_TAG, "");
    if (formula) formulas.push(format === "html" ? decodeHTML(formula.replace(LINE_TAG, "")) : unquoted(formula));
    return GAP;
  });
  const contents = contentsOf(format === "markdown" ? htmlOf(plain) : plain);
  return { ...contents, code: contents.code.concat(listings), formulas: contents.formulas.concat(formulas) };
}

/** In a quotation each line of a formula starts with ">". Where only some do, it means "greater than". */
const unquoted = (tex: string): string => (/\n[ \t]*[^\s>]/.test(tex) ? tex : tex.replace(/\n(?:[ \t]*>)+/g, "\n"));
