import { escapeHtml, literally } from "../wording.ts";
import { applyAttributeLists } from "./attribute-lists.ts";
import { outsideCode } from "./code.ts";
import { dropComment, type Syntax } from "./context.ts";
import { openMarkdownElements } from "./html-blocks.ts";
import { mendTables } from "./tables.ts";

const ITEM = /^ *(?:[*+-]|\d{1,9}\.) {1,4}(?=\S)/;
const DEFINITIONS = /(?<=^\n?|\n\n)(?:[^\s:].*\n(?:: .*(?:\n +\S.*)*(?:\n|$))+\n?)+/g;
const ABBREVIATION = /^\*\[([^\]\n]+)\]: *(.*)$\n?/gm;
const COMMENT = /\{::comment\}[\s\S]*?\{:\/(?:comment)?\}/g;
const CONTENTS = /^ {0,3}(?:[*+-]|1\.) .*\n *\{:[^{}\n]*(?<![\w.#-])toc *\} *$|^\{: *toc *\} *$/gm;
/** A link's definition right under other text, which CommonMark would take for more of that text. */
const CROWDED_LINK = /^(?! {0,3}\[[^\]^\n]+\]:)([ \t]*\S.*\n)(?= {0,3}\[[^\]^\n]+\]:\s+<?(?:https?:|[/#.]))/gm;
const EXTENSION = /\{::(?:options\b[^{}]*|nomarkdown[^{}]*)\}|\{:\/(?:nomarkdown)?\}/g;

/** Jekyll's dialect of Markdown, where CommonMark would show something else. */
export const kramdown: Syntax = {
  tags: /\{:[^{}\n]*\}/g,

  fill: (text, { notes }) =>
    text.includes("{::comment}")
      ? outsideCode(text, (prose) => prose.replace(COMMENT, () => dropComment(notes)))
      : text,

  expand: (text, { location }) => (location.isHtml ? text : openMarkdownElements(text)),

  rewrite: (prose) =>
    [nestLists, applyAttributeLists, mendTables, defineTerms, explainAbbreviations, setDashes].reduce(
      (changed, change) => change(changed),
      prose.replace(CONTENTS, "\n[TOC]\n").replace(EXTENSION, "").replace(CROWDED_LINK, "$1\n"),
    ),
};

/** Kramdown nests a list at two spaces. CommonMark wants it under its parent's text, which after "1." is three. */
function nestLists(text: string): string {
  const open: { indent: number; shift: number; textColumn: number }[] = [];
  const nest = (line: string): string => {
    const indent = line.search(/[^ ]/);
    if (indent < 0) return line;
    const marker = ITEM.exec(line)?.[0];
    while (indent < (open.at(-1)?.indent ?? -2) + 2) open.pop();
    const parent = open.at(-1);
    const shift = Math.max(parent?.shift ?? 0, marker && parent ? parent.textColumn - indent : 0);
    if (marker) open.push({ indent, shift, textColumn: marker.length + shift });
    return " ".repeat(shift) + line;
  };
  return text.split("\n").map(nest).join("\n");
}

/** The blank lines keep the Markdown inside each definition alive. */
function defineTerms(text: string): string {
  return text.replace(DEFINITIONS, (list) => {
    const items = list
      .trim()
      .split(/\n+(?! )/)
      .map((item) => (item.startsWith(": ") ? ["dd", item.slice(2).trim()] : ["dt", item]))
      .map(([tag, content = ""]) =>
        /^[^*_[\p{Cc}]*$/u.test(content) ? `<${tag}>${content}</${tag}>` : `<${tag}>\n\n${content}\n\n</${tag}>`,
      );
    return `<dl>\n${items.join("\n")}\n</dl>\n\n`;
  });
}

function explainAbbreviations(text: string): string {
  const meanings = new Map([...text.matchAll(ABBREVIATION)].map(([, short = "", meaning = ""]) => [short, meaning]));
  if (meanings.size === 0) return text;
  const shorts = [...meanings.keys()].map(literally).join("|");
  const tagOrUse = new RegExp(
    String.raw`^ {0,3}\[[^\]^\n]+\]:.*|<[^<>]*>|!?\[[^\[\]]*\](?:\([^()]*\))?|(?<![^\s(])(${shorts})(?![\w/])`,
    "gm",
  );
  return text
    .replace(ABBREVIATION, "")
    .replace(tagOrUse, (match, short) =>
      short ? `<abbr title="${escapeHtml(meanings.get(short) ?? "")}">${short}</abbr>` : match,
    );
}

function setDashes(text: string): string {
  return text.replace(/^[^|\n]*$/gm, (line) =>
    line.replace(/(?<=[^\s>-] |\w> )---(?= [^\s-]|[<\p{L}])/gu, "—").replace(/(?<=\w )--(?= \w)/g, "–"),
  );
}
