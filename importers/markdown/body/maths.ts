import { escapeHtml, unescapeHtml } from "../wording.ts";
import { BRACE, blocksOf, hasCodeBlock } from "./code.ts";

/** Which formulas the old site showed, beside `$$…$$`. */
export interface Maths {
  /** `\(…\)`, `\[…\]` and bare environments count, and so do single dollars around what can only be TeX. */
  isOn: boolean;
  /** Single dollars count around anything but a price. */
  dollars: boolean;
  /** Which formulas were taken out before Markdown was read, so that nobody had to escape anything in them. */
  shielded: "all" | "double" | "none";
  /** Whether a code span that holds only a formula was shown as one. */
  inBackticks: boolean;
}

interface Formula {
  tex: string;
  isDisplay: boolean;
}

/** Stands for two dollar signs that open no formula, as in "big $$", and that Flyleaf must not take for one. */
const MONEY: Formula = { tex: "", isDisplay: false };

interface Reading {
  maths: Maths;
  isHtml: boolean;
  notes: Set<string>;
  /** Brings back the code that is hidden in a piece of the text. */
  reveal(hidden: string): string;
}

const [MARK, DISPLAY_MARK] = ["\u0005", "\u0006"];
const MARKED = new RegExp(`[${MARK}${DISPLAY_MARK}](\\d+)${MARK}`, "g");
const MAX_LENGTH = 20_000;
/** Up to the end of the paragraph, or to the next opening mark, which keeps a text full of them quick to read. */
const until = (opening: string): string => String.raw`(?:(?!(?<!\\)${opening})[^\n]|\n(?![ \t>]*\n)){1,${MAX_LENGTH}}?`;
const ENVIRONMENTS = String.raw`(?:equation|align|alignat|aligned|eqnarray|gather|gathered|multline|flalign|split|array|cases|[pbBvV]?matrix|CD)\*?`;
/** Each named group of `KINDS` holds a formula. The other branches pass over what cannot hold one, such as a tag. */
const CANDIDATE = new RegExp(
  [
    String.raw`<script\b[^<>]*type=["']math/tex(?<mode>[^"']*)["'][^<>]*>(?<script>[\s\S]*?)</script>`,
    String.raw`<(?<element>span|div) class="math (?:inline|display)">[^<]*</\k<element>>`,
    String.raw`<(?<raw>script|style|math|svg)\b[\s\S]*?</\k<raw>>|<!--[\s\S]*?-->|</?[a-zA-Z][\w-]*(?:\s+[\w:-]+=(?:"[^"]*"|'[^']*'|[^\s<>]+)|\s+[a-z-]+)*\s*/?>`,
    String.raw`!\[[^\[\]\n]*\]|\]\([^()\s]*\)|https?://[!-;=?-~]+`,
    String.raw`\\\\\((?<escapedRound>${until("\\\\\\\\\\(")})\\\\\)|\\\\\[(?<escapedSquare>${until("\\\\\\\\\\[(?!\\d)")})\\\\\]`,
    String.raw`\\[\\$]`,
    String.raw`\$\$(?<=^[ \t>]*\$\$)[ \t]*\n(?<lines>(?:[^$]|\$(?!\$)){1,${MAX_LENGTH}}?)\$\$(?=[ \t]*$)`,
    String.raw`\$\$(?<double>${until("\\$\\$")})(?<!(?<!\\)\\)\$\$`,
    String.raw`\\\((?<round>${until("\\\\\\(")})\\\)`,
    String.raw`\\\[(?<square>${until("\\\\\\[")})(?<!\\)\\\]`,
    String.raw`(?<environment>\\begin\{(?<name>${ENVIRONMENTS})\}[\s\S]{1,${MAX_LENGTH}}?\\end\{\k<name>\})`,
    String.raw`\$(?<single>(?:[^$\\\n]|\\[\s\S]|\n(?![ \t>]*(?:\n|[*+-] |\d+\. |\||#))){1,2000})\$`,
  ].join("|"),
  "gm",
);
const KINDS = [
  "script",
  "escapedRound",
  "escapedSquare",
  "lines",
  "double",
  "round",
  "square",
  "environment",
  "single",
] as const;
const SEEMS_TO_HAVE_FORMULAS =
  "It seems to have formulas, but no sign that maths was on, so they stay text. “math: true” in its front matter turns it on.";
const TEX = /\\[a-zA-Z]{2,}|[_^]\{|^\W*[a-zA-Z\d]{1,2}[_^]\w\b/;
const OPERATOR = /[\\^_=<>+]/;
const IN_BACKTICKS = /(?<!`)`(\$\$[^`]+\$\$|\$[^`$]+\$|\\\([^`]+\\\))`(?!`)/g;
/** What stands before the text of a line in a quotation or a list. */
const LEAD = /^(?:[ \t>]|(?:[*+-]|\d{1,9}[.)]) )*/;

/** A formula for a tag that holds TeX. It passes `outsideFormulas` whether or not the site had maths on. */
export function formulaTag(tex: string, isDisplay: boolean): string {
  return `<script type="math/tex${isDisplay ? "; mode=display" : ""}">${tex}</script>`;
}

export function hasDisplayFormula(prose: string): boolean {
  return prose.includes(DISPLAY_MARK);
}

export function unwrapBackticks(prose: string): string {
  return prose.replace(IN_BACKTICKS, (_, formula: string) =>
    formulaTag(formula.replace(/^(?:\$\$?|\\\()|(?:\$\$?|\\\))$/g, ""), formula.startsWith("$$")),
  );
}

/** Applies `change` to text whose formulas are hidden, and brings them back in the form that Flyleaf always reads. */
export function outsideFormulas(prose: string, reading: Reading, change: (prose: string) => string): string {
  if (!/[$\\]|math\/tex/.test(prose)) return change(prose);
  const formulas: Formula[] = [];
  const pattern = new RegExp(CANDIDATE);
  // A formula inside a template's `raw` needs its braces to be recognised.
  const braced = prose.replaceAll(BRACE, "{");
  let hidden = "";
  let end = 0;
  for (let found = pattern.exec(braced); found; found = pattern.exec(braced)) {
    const formula = formulaOf(found, reading);
    if (formula) {
      if (formula === MONEY) pattern.lastIndex = found.index + 2;
      hidden += `${prose.slice(end, found.index)}${formula.isDisplay ? DISPLAY_MARK : MARK}${formulas.push(formula) - 1}${MARK}`;
      end = pattern.lastIndex;
    } else if (/^(?:\$|\\[[(b])/.test(found[0])) {
      // Its closing mark may open a real formula.
      pattern.lastIndex = found.index + (found[0].startsWith("$$") ? 2 : 1);
    }
  }
  const changed = change(hidden + prose.slice(end));
  return formulas.length > 0 ? restore(changed, formulas, reading.isHtml) : changed;
}

function formulaOf(found: RegExpExecArray, { maths, isHtml, notes, reveal }: Reading): Formula | undefined {
  const { input, index, groups = {} } = found;
  const kind = KINDS.find((each) => groups[each] !== undefined);
  const written = kind && groups[kind];
  if (!kind || !written?.trim() || (hasCodeBlock(written) && /^[ \t>]*(?:```|~~~)/m.test(reveal(written)))) return;
  const before = input.slice(input.lastIndexOf("\n", index) + 1, index);
  const after = input.slice(index + found[0].length, index + found[0].length + 40);
  const isAlone = LEAD.exec(before)?.[0] === before && /^[ \t]*(?:\n|$)/.test(after);
  const tex = withoutLead(reveal(written), before);
  if (kind === "script")
    return {
      tex: tex.replace(/^% <!\[CDATA\[\s*|\s*%\]\]>$/g, ""),
      isDisplay: groups.mode?.includes("display") ?? false,
    };

  const isDouble = kind === "lines" || kind === "double";
  const isSquare = kind === "square" || kind === "escapedSquare";
  if (isDouble && !maths.isOn && maths.shielded !== "double" && isProse(tex) && !TEX.test(tex)) return MONEY;
  if (!isDouble) {
    // A backslash before a bracket is also how Markdown writes a plain one, as in "\[1\]".
    const isBracketed =
      TEX.test(tex) || (!isProse(tex) && (!isSquare || isAlone || (OPERATOR.test(tex) && after[0] !== "(")));
    const isMeant = kind === "single" ? isBetweenDollars(written, after, maths.dollars) : isBracketed;
    if (!isMeant || (/`|<\/\w+>/.test(tex) && !TEX.test(tex))) return;
    if (!maths.isOn) {
      if (TEX.test(tex)) notes.add(SEEMS_TO_HAVE_FORMULAS);
      return;
    }
  }
  const isDisplay =
    isSquare ||
    kind === "environment" ||
    kind === "lines" ||
    (isDouble && (isAlone || /^[ \t]*\n|\n[ \t>]*$/.test(written)));
  if (isHtml) return { tex: unescapeHtml(tex.replace(/<br\s*\/?>/g, "")), isDisplay };
  const isShielded = maths.shielded === "all" || (isDouble && maths.shielded === "double");
  const meant = isShielded && !kind.startsWith("escaped") ? tex : withoutEscapes(tex);
  if (meant !== tex) notes.add("Its formulas had backslashes that only hid them from Markdown; those were taken out.");
  // Markdown also decoded a numbered character, and TeX has no use for "&#".
  return { tex: isShielded ? meant : meant.replace(/&#\d{1,7};/g, unescapeHtml), isDisplay };
}

/** Prices and shell variables come in pairs too: "$5 or $10", "$HOME/$USER". */
function isBetweenDollars(text: string, after: string, areOn: boolean): boolean {
  const isSpaced = /^\s|\s$/.test(text);
  if (/^\d/.test(after) && (/^\s?\d/.test(text) || isSpaced) && !TEX.test(text)) return false;
  if (/^[\d.,]+[kKMB]?\b.*\s$/s.test(text) && !text.includes("\\")) return false;
  if (/^[\w{(]/.test(after) && /^\{?[A-Za-z_]{2}\w*\}?.*[\s/:=.,;-]$/s.test(text)) return false;
  if (/<\/\w+>|\]\(https?:/.test(text)) return false;
  if (TEX.test(text)) return !isSpaced || areOn || /^\s.*\s$/s.test(text);
  return areOn && !isProse(text) && (!isSpaced || /^\s.*\s$/s.test(text) || OPERATOR.test(text));
}

function isProse(text: string): boolean {
  return /[，。；]/.test(text) || (!OPERATOR.test(text) && /\p{L}{3,} +\p{L}{2,}|\p{sc=Han}{2}/u.test(text));
}

/**
 * Where Markdown ran first, writers typed `\_` for a subscript and `\\\\` for a new row. TeX itself has no use for
 * these.
 */
function withoutEscapes(tex: string): string {
  const isAllEscaped = /\\\\[a-zA-Z]{3}/.test(tex) && !/(?<!\\)\\[a-zA-Z]/.test(tex);
  if (isAllEscaped) return tex.replace(/\\([\\_*{}()[\]'|#])/g, "$1");
  const hasRealUnderscores =
    /(?<!\\)_|\\(?:text|mathrm|mathtt|operatorname)\w*\{[^{}]*\\_|[a-zA-Z]{3}\\_[a-zA-Z]{2}/.test(
      tex.replace(/\\[a-zA-Z]+(?=\\_)/g, ""),
    );
  // Outside an environment there are no rows, so two backslashes before an ampersand can only have meant one.
  const hasRows = tex.includes("\\begin");
  const hasEscapedBraces = /\\\\\{[\s\S]*\\\\\}|\\(?:left|right)\\\\[{}]/.test(tex);
  return tex.replace(/\\{3}[{}]|\\{3,4}(?=\s|$)|\\{4}|\\\\[{}#%&,;!|]|\\[\s\S]/g, (sequence, index: number) => {
    if (/^\\{3}[{}]$/.test(sequence)) return hasRows ? sequence : sequence.slice(2);
    if (sequence.startsWith("\\\\\\")) return "\\\\";
    const isEscape =
      sequence.length === 3
        ? /[{}]/.test(sequence)
          ? hasEscapedBraces
          : !hasRows || !sequence.endsWith("&")
        : /[*()[\]]/.test(sequence) || (sequence === "\\_" && (!hasRealUnderscores || tex[index + 2] === "{"));
    return isEscape ? sequence.slice(1) : sequence;
  });
}

function withoutLead(tex: string, before: string): string {
  const lead = LEAD.exec(before)?.[0] ?? "";
  const indent = new RegExp(String.raw`\n[ \t${lead.includes(">") ? ">" : ""}]{0,${lead.length}}`, "g");
  // A final "\ " keeps its space, without which the backslash would escape the closing dollar.
  return tex
    .replace(indent, "\n")
    .replace(/\n\s*\n/g, "\n")
    .trim()
    .replace(/(?<!\\)\\$/, "\\ ");
}

function restore(text: string, formulas: Formula[], isHtml: boolean): string {
  const lines = text.split("\n");
  const places = new Map<number, string>();
  for (const { type, map } of isHtml ? [] : blocksOf(text)) {
    if (!map || !/^(?:html_block|tr_open|heading_open)$/.test(type)) continue;
    for (let line = map[0]; line < map[1]; line++) places.set(line, type);
  }
  const restoreLine = (line: string, number: number): string => {
    const place = isHtml ? "html_block" : places.get(number);
    const lead = LEAD.exec(line)?.[0] ?? "";
    const newLine = `\n${lead.replace(/[^\s>]/g, " ")}`;
    return line.replace(MARKED, (mark, index: string, at: number) => {
      const formula = formulas[Number(index)] ?? MONEY;
      if (formula === MONEY) return place === "html_block" ? "<span>$</span>$" : "\\$\\$";
      const { tex, isDisplay } = formula;
      if (place === "html_block")
        return `<span class="math ${isDisplay ? "display" : "inline"}">${escapeHtml(tex).replaceAll("\n", newLine)}</span>`;
      if (!isDisplay || place) {
        const joined = tex.replace(/(?<!\\)%.*\n/g, "\n").replace(/\s*\n\s*/g, " ");
        // Four dollars in a row would close nothing.
        return `${line[at - 1] === MARK ? " " : ""}$$${place === "tr_open" ? joined.replaceAll("|", "\\|") : joined}$$`;
      }
      const [isFirst, isLast] = [at === lead.length, !line.slice(at + mark.length).trim()];
      return `${isFirst ? "" : "\n"}$$\n${tex}\n$$${isLast ? "" : "\n"}`.replaceAll("\n", newLine);
    });
  };
  return lines.map(restoreLine).join("\n");
}
