import { escapeHtml } from "./wording.ts";

const LIST = String.raw`\{:(?!:)([^{}\n]*)\}`;
const ON_LINK = new RegExp(String.raw`(!?)\[([^\[\]]*)\]\(([^()\s]*)(?: +"([^"]*)")?\)${LIST}`, "g");
const ON_SPAN = new RegExp(String.raw`(?<![\w*])(\*{1,2})([^*\n]+)\1${LIST}`, "g");
const AFTER_BLOCK = new RegExp(String.raw`(?<=^\n?|\n\n)((?:.+\n)+?)${LIST} *(?=\n|$)`, "g");
const HEADING_ID = /^(#{1,6} +)(.*?) +\{:? *#([\w:-]+) *\}$/gm;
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
  return applyHeadingIds(text)
    .replace(ON_LINK, (_, isImage, label: string, url: string, title: string | undefined, list: string) => {
      const rest = `${title ? ` title="${escapeHtml(title)}"` : ""}${attributes(list)}`;
      return isImage
        ? `<img src="${escapeHtml(url)}" alt="${escapeHtml(label)}"${rest}>`
        : `<a href="${escapeHtml(url)}"${rest}>${label}</a>`;
    })
    .replace(ON_SPAN, (_, stars, words, list) => `<span${attributes(list)}>${stars}${words}${stars}</span>`)
    .replace(AFTER_BLOCK, (_, block, list) => `<div${attributes(list)}>\n\n${block}\n</div>\n`)
    .replace(/(<\w+\b[^<>]*? class=")([^"]*)/g, (_, tag, names: string) => tag + names.replace(/\S+/g, rename))
    .replace(IMAGE_ABOVE_TEXT, "$1 ");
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
