import markdownIt from "markdown-it";

const markdown = markdownIt({ html: true });
const { utils } = markdown;

export const escapeHtml: (text: string) => string = utils.escapeHtml;

export const unescapeHtml = (text: string): string => text.replace(/&#?\w+;/g, (entity) => utils.unescapeAll(entity));

export const inlineHtml = (text: string): string => markdown.renderInline(text);

/** Titles and summaries are plain text here. Only unmistakable markup goes: `__init__`, 2*3*4 and <div> stay. */
export function plainText(marked: string): string {
  return marked
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? part : withoutMarkup(part)))
    .join("")
    .replace(/\s+/g, " ")
    .trim();
}

function withoutMarkup(text: string): string {
  return text
    .replace(/<(a|b|i|em|strong|code|span|small|sub|sup|p)\b[^<>]*>(.*?)<\/\1>/gis, (_, __, inner) =>
      withoutMarkup(inner),
    )
    .replace(/(?<![\w*])(\*{1,3})([^\s*](?:[^*]*[^\s*])?)\1(?![\w*])/g, "$2")
    .replace(/\[([^[\]]+)\]\([^()\s]+\)/g, "$1")
    .replace(/&#?\w+;/g, unescapeHtml)
    .replace(/(?<=\s)---(?=\s)/g, "—");
}

export function titleFromName(name: string): string {
  const words = name.replace(/[-_\s]+/g, " ").trim();
  return words.replace(/(?<!\S)\p{Ll}/gu, (letter) => letter.toUpperCase());
}

/** A pattern that matches just this text. `RegExp.escape` is newer than the browsers that the admin supports. */
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
