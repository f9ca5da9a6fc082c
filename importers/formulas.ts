import { decodeHTMLStrict } from "entities";
import { isHtmlTag } from "../src/features/posts/render/stray-tags.ts";

export interface Formula {
  tex: string;
  isDisplay: boolean;
}

export interface FormulaOptions {
  /** Without it, only marks that can mean nothing else count, such as `[latex]`. */
  isOn: boolean;
  /** Its text has no entities, and its code must be hidden by the caller. */
  isMarkdown?: boolean;
  write?(formula: Formula): string;
}

const SKIPPED =
  /<script\s[^<>]*math\/tex(?<mode>[^<>]*)>(?<script>.*?)<\/script>|<(?<element>pre|code|kbd|samp|script|style|textarea|svg|math)\b.*?<\/\k<element>>|<(?:span|div) class="math\b[^<>]*>[^<]*|<!--.*?-->|<[a-z][a-z\d]*\s[^<>$]*=[^<>]*>|\\[\\$]/s;
const MARKED = [
  /(?<!\[)\[(?<name>latex|katex|math|tex)(?<mode>[\s+][^[\]]*)?\](?<marked>.{1,10000}?)\[\/\k<name>\]/s,
  /\$latex[\s=](?<marked>(?:\\.|[^$\\]){1,10000}?)(?:&(?:amp;|#038;)?(?:s|bg|fg)=[\w-]+)*\s*\$/s,
];
const DELIMITED = [
  /\$\$(?<display>(?:\\.|[^\\]){1,10000}?)\$\$|\\\[(?<display>(?:\\.|[^\\]){1,10000}?)\\\]/s,
  /(?<display>\\begin\{(?<environment>(?:equation|align|alignat|eqnarray|gather|multline|displaymath)\*?)\}.{1,10000}?\\end\{\k<environment>\})/s,
  /\\\((?<inline>(?:\\.|[^\\]){1,2000}?)\\\)/s,
  /(?<![a-z\d$])\$(?<dollars>(?:\\.|[^$\\]){1,2000})\$(?!\d)/s,
];
const tokens = (patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "gis");
const [WHEN_OFF, WHEN_ON] = [tokens([SKIPPED, ...MARKED]), tokens([SKIPPED, ...MARKED, ...DELIMITED])];

const MAY_HAVE_FORMULA = /\$|\\[([b]|\[\/(?:latex|katex|math|tex)\]|math\/tex/i;
const LINE_TAG = /<br\s*\/?>\n?|<\/p>\s*<p>/gi;
const TAG = /<(\/?)([a-z][a-z\d]*)(\s[^<>]*=[^<>]*)?>/gi;
const WRAPPED = /^(?:\$\$(?<display>.*)\$\$|\\\[(?<display>.*)\\\]|\$(?<inline>[^$]*)\$|\\\((?<inline>.*)\\\))$/s;
const TEX_SIGN = /\\[a-z]{2}|[_^]\{|\^\w/i;
const PROSE = /\p{L}{3}[\s,.]+\p{L}{2}|\p{L}{2}[\s,.]+\p{L}{3}|\p{sc=Han}{2}/u;
const COMMON_COMMAND =
  /\\(?:[dt]?frac|sqrt|sum|prod|int|lim|infty|cdots?|times|[lg]eq?|alpha|beta|theta|lambda|sigma|pi|partial|math(?:bb|bf|cal|rm)|begin)(?![a-z])|[_^]\{/;

/** Everything but letters is escaped where it could be taken for a shortcode, a paragraph or Markdown. */
export function formulaHtml({ tex, isDisplay }: Formula): string {
  const escaped = tex.replace(/[&<>[\]$\\*_`~=\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<span class="math ${isDisplay ? "display" : "inline"}">${escaped}</span>`;
}

/** Finds the formulas of MathJax, KaTeX and WordPress's plugins outside code, and writes them as the renderer's. */
export function markFormulas(text: string, { isOn, isMarkdown = false, write = formulaHtml }: FormulaOptions): string {
  if (!MAY_HAVE_FORMULA.test(text)) return text;
  const pattern = new RegExp(isOn ? WHEN_ON : WHEN_OFF);
  let marked = "";
  let position = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { script, marked: explicit, mode = "", display, inline, dollars } = match.groups ?? {};
    const written = script ?? explicit ?? display ?? inline ?? dollars;
    if (written === undefined) continue;
    const isCertain = script !== undefined || explicit !== undefined;
    const lines = isMarkdown || script ? written : written.replace(LINE_TAG, "\n");
    const bare = lines.replace(TAG, (tag, slash, name, attributes) =>
      isHtmlTag(name.toLowerCase()) && (slash || attributes || lines.includes(`</${name}>`)) ? "" : tag,
    );
    const spills = bare !== lines || (/\n\s*\n/.test(lines) && !(display && TEX_SIGN.test(display)));
    if (!bare.trim() || (!isCertain && spills) || (dollars && !isMaths(dollars, text.charAt(pattern.lastIndex)))) {
      pattern.lastIndex = match.index + (match[0].startsWith("$$") ? 2 : 1);
      continue;
    }
    const tex = (isMarkdown || script ? bare : decodeHTMLStrict(bare)).replaceAll("\u00a0", " ").trim();
    const inner = (isCertain && WRAPPED.exec(tex)?.groups) || {};
    const isDisplay = Boolean(display ?? inner.display) || (/display|block/i.test(mode) && !/false/i.test(mode));
    marked += text.slice(position, match.index) + write({ tex: inner.display ?? inner.inline ?? tex, isDisplay });
    position = pattern.lastIndex;
  }
  return marked + text.slice(position);
}

/** Tells `$n$th` and `$ x $` from "$5 or more, in US$" and "$HOME/$USER". */
function isMaths(content: string, next: string): boolean {
  if (TEX_SIGN.test(content)) return true;
  if (/^\d[\d.,]*\w?[\s.,;]+[a-z]{2}/i.test(content)) return false;
  if (/[a-z_{(]/i.test(next)) return /^\w{1,2}$/.test(content);
  return /^\s/.test(content) === /\s$/.test(content) && !/^\s+\d[\d.,]*\s+[a-z]{2}/i.test(content);
}

/**
 * The renderer takes any text between double dollars for a formula. Prose is kept from that, and so is whatever
 * `markFormulas` has passed over where maths is on.
 */
export function guardDollars(html: string, { isOn }: FormulaOptions): string {
  if (!html.includes("$$")) return html;
  return html.replace(tokens([SKIPPED, /\$\$(?=(?<between>[^$]{1,2000})\$\$)/]), (token: string, ...rest) => {
    const { between = "" } = rest.at(-1);
    return between && (isOn || PROSE.test(between)) && !TEX_SIGN.test(between) ? "$<wbr>$" : token;
  });
}

/** A theme that loads MathJax leaves no trace in an export, but nobody writes `$\frac{a}{b}$` in prose without it. */
export function hasEvidentFormula(html: string): boolean {
  if (!COMMON_COMMAND.test(html)) return false;
  let isEvident = false;
  const write = ({ tex }: Formula): string => {
    isEvident ||= COMMON_COMMAND.test(tex);
    return "";
  };
  markFormulas(markFormulas(html, { isOn: false }), { isOn: true, write });
  return isEvident;
}

export const loadsMaths = (html: string): boolean =>
  /<(?:script|link)\b[^<>]*(?:mathjax|katex)|MathJax\s*[.=]/i.test(html);

export const MATHS_INFERRED =
  "The blog seems to have had maths turned on, so text in $…$, \\(…\\) or \\[…\\] became formulas.";
