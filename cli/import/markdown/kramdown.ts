import { applyAttributeLists } from "./attribute-lists.ts";
import { outsideCode } from "./code.ts";
import { dropComment } from "./liquid.ts";
import { escapeHtml } from "./wording.ts";

const HTML_BLOCK = /^<(table|div|figure|ul|ol|dl|section)\b(?![^<>]*markdown=)[^<>]*>\n[\s\S]*?^<\/\1>/gm;
const ITEM = /^ *(?:[*+-]|\d{1,9}\.) {1,4}(?=\S)/;
const TABLE_RULE = /^\|[-=|:+ ]*[-=]{3}[-=|:+ ]*$/;
const DEFINITIONS = /(?<=^\n?|\n\n)(?:[^\s:].*\n(?:: .*(?:\n +\S.*)*(?:\n|$))+\n?)+/g;
const ABBREVIATION = /^\*\[([^\]\n]+)\]: *(.*)$\n?/gm;
const COMMENT = /\{::comment\}[\s\S]*?\{:\/(?:comment)?\}/g;
const CONTENTS = /^(?:[*+-]|1\.) .*\n\{: *toc *\}$/gm;

/** Rewrites Jekyll's Markdown dialect where CommonMark would show something else. */
export function fromKramdown(text: string, notes: Set<string>): string {
  if (text.search(CONTENTS) >= 0) notes.add("Its generated table of contents was left out.");
  return outsideCode(joinHtmlBlocks(text), (prose) =>
    [nestLists, dropTableRules, applyAttributeLists, defineTerms, explainAbbreviations, setDashes].reduce(
      (changed, change) => change(changed),
      prose.replace(CONTENTS, "").replace(COMMENT, () => dropComment(notes)),
    ),
  );
}

/** In CommonMark a blank line ends an HTML block, and the indented tags after it become code. */
function joinHtmlBlocks(text: string): string {
  return text.replace(HTML_BLOCK, (block, _, index: number) => {
    const isInFence = (text.slice(0, index).match(/^(?:```|~~~)/gm)?.length ?? 0) % 2 === 1;
    return isInFence || /<pre|```/.test(block) ? block : block.replace(/\n\s*\n(?= {4}|\t)/g, "\n");
  });
}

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

/** Only the rule under the header means anything in a GitHub table; the others would show as rows of dashes. */
function dropTableRules(text: string): string {
  let rowsAbove = 0;
  const isKept = (line: string): boolean => {
    const isRule = TABLE_RULE.test(line);
    if (isRule && (rowsAbove > 1 || line.includes("="))) return false;
    rowsAbove = line.includes("|") ? rowsAbove + 1 : 0;
    return true;
  };
  return text.split("\n").filter(isKept).join("\n");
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
  const shorts = [...meanings.keys()].map((short) => RegExp.escape(short)).join("|");
  const tagOrUse = new RegExp(String.raw`<[^<>]*>|!?\[[^\[\]]*\](?:\([^()]*\))?|(?<![^\s(])(${shorts})(?![\w/])`, "g");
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
