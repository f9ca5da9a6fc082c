import markdownIt from "markdown-it";

const blocks = markdownIt({ html: true }).disable(["inline", "linkify", "replacements", "smartquotes"]);
const INLINE_CODE = /(?<!`)(`+)(?!`)(?:[^\n]|\n(?!\s*\n))+?(?<!`)\1(?!`)|<(pre|code)\b[^<>]*>[\s\S]*?<\/\2>/g;
/** Decoding has removed every control character, so these cannot be the writer's. */
const MARK = "\u0001";
const MARKED = new RegExp(`${MARK}(\\d+)${MARK}`, "g");

/** Applies `change` to Markdown whose code is hidden. Code blocks keep their lines and indents, for lists to move. */
export function outsideCode(markdown: string, change: (prose: string) => string): string {
  const hidden: string[] = [];
  const hide = (code: string): string => `${MARK}${hidden.push(code) - 1}${MARK}`;
  const reveal = (text: string): string => text.replace(MARKED, (_, index) => reveal(hidden[Number(index)] ?? ""));

  const lines = markdown.split("\n");
  for (const { type, map } of blocks.parse(markdown, {})) {
    if (!map || (type !== "fence" && type !== "code_block")) continue;
    for (let line = map[0]; line < map[1]; line++) lines[line] = lines[line]?.replace(/\S.*/, hide) ?? "";
  }
  return reveal(change(lines.join("\n").replace(INLINE_CODE, hide)));
}

export function withoutCode(markdown: string): string {
  let visible = "";
  outsideCode(markdown, (prose) => {
    visible = prose;
    return "";
  });
  return visible;
}

/** Stands for an opening brace that a template's own escape has made plain text. */
export const BRACE = "\u0002";

export function fenced(code: string, language: string, indent = ""): string {
  let fence = "```";
  while (code.includes(fence)) fence += "`";
  return `${indent}${fence}${language}\n${code}\n${indent}${fence}`;
}
