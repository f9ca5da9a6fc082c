import { escapeHtml } from "../wording.ts";

const ONE = String.raw`\{:(?![:/])(?:[^{}\n"]|"[^"\n]*")*\}`;
/** One list, or several in a row. */
const LIST = `((?:${ONE})+)`;
const ON_LINK = new RegExp(String.raw`(!?)\[([^\[\]]*)\]\(([^()\s]*)(?: +"([^"]*)")?\)${LIST}`, "g");
const ON_SPAN = new RegExp(String.raw`(?<![\w*])(\*{1,2})([^*\n]+)\1${LIST}`, "g");
const ON_ITS_LINE = new RegExp(String.raw`^([ \t>]*)${LIST}[ \t]*$`);
/** What is left styles a list item, a code span or the like, and has no equal here. */
const ANYWHERE = /\{: *(?:[.#][\w-]|[\w-]+ *[=:])(?:[^{}\n"]|"[^"\n]*")*\}/g;
const HEADING_ID = /^(#{1,6} +)(.*?) +\{:? *(?:\.[\w-]+ +)*#([\w:-]+)(?: +\.[\w-]+)* *\}$/gm;
/** Alone on its line, a tag would open an HTML block and switch off the Markdown below it. */
const IMAGE_ABOVE_TEXT = /^(<img [^<>\n]*>)\n(?=[^\s<])/gm;
const ATTRIBUTE = /([.#])([\w-]+)|([\w-]+)=(?:"([^"]*)"|'([^']*)')/g;

/** Class names that Jekyll themes share, and what the same thing is called here. */
const CLASS_NAMES: [RegExp, string][] = [
  [/^(?:align|pull|float)-(left|right|center)$/, "align$1"],
  [/^text-(left|right|center|justify)$/, "has-text-align-$1"],
  [/^(?:notice|alert|prompt)(?:-.*)?$/, "callout"],
  [/^btn$/, "button"],
];

/** Turns kramdown's `{: .name}` into the HTML that it stands for. */
export function applyAttributeLists(text: string): string {
  if (!/\{[:#]|class=/.test(text)) return text;
  return applyToBlocks(applyHeadingIds(text))
    .replace(ON_LINK, (_, isImage, label: string, url: string, title: string | undefined, list: string) => {
      const rest = `${title ? ` title="${escapeHtml(title)}"` : ""}${attributes(list)}`;
      return isImage
        ? `<img src="${escapeHtml(url)}" alt="${escapeHtml(label)}"${rest}>`
        : `<a href="${escapeHtml(url)}"${rest}>${label}</a>`;
    })
    .replace(ON_SPAN, (_, stars, words, list) => `<span${attributes(list)}>${stars}${words}${stars}</span>`)
    .replace(ANYWHERE, "")
    .replace(/(<\w+\b[^<>]*? class=")([^"]*)/g, (_, tag, names: string) => tag + names.replace(/\S+/g, rename))
    .replace(IMAGE_ABOVE_TEXT, "$1 ");
}

/** A list on a line of its own belongs to the block above it, or after a blank line to the block below. */
function applyToBlocks(text: string): string {
  const done: string[] = [];
  let block: string[] = [];
  let lists = "";
  const close = (): void => {
    const isWrapped = attributes(lists) !== "" && /^\S/.test(block[0] ?? "");
    done.push(...(isWrapped ? [`<div${attributes(lists)}>`, "", ...block, "", "</div>"] : block));
    [block, lists] = [[], ""];
  };
  const lines = text.split("\n");
  for (const [index, line] of lines.entries()) {
    const [, lead, list] = ON_ITS_LINE.exec(line) ?? [];
    if (list) {
      // A wrapper inside a list or a quotation would cut it in two.
      if (lead && block.length > 0 && (lead.includes(">") || /^\s*(?:[*+-]|\d+\.) /.test(block[0] ?? ""))) continue;
      lists += list;
      if (block.length === 0 || ON_ITS_LINE.test(lines[index + 1] ?? "")) continue;
      close();
      if (lines[index + 1]?.trim()) done.push("");
    } else if (line.trim()) block.push(line);
    else {
      close();
      done.push(line);
    }
  }
  close();
  return done.join("\n");
}

export function applyHeadingIds(text: string): string {
  return text.replace(HEADING_ID, '$1<a id="$3"></a>$2');
}

function attributes(list: string): string {
  const values = new Map<string, string>();
  for (const [, sigil, word = "", name, doubleQuoted, singleQuoted] of list.matchAll(ATTRIBUTE)) {
    const key = name ?? (sigil === "." ? "class" : "id");
    const value = doubleQuoted ?? singleQuoted ?? word;
    values.set(key, key === "class" && values.has(key) ? `${values.get(key)} ${value}` : value);
  }
  return [...values].map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join("");
}

function rename(name: string): string {
  return CLASS_NAMES.reduce((renamed, [theirs, ours]) => renamed.replace(theirs, ours), name);
}
