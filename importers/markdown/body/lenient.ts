import type { Syntax } from "./context.ts";

/** Four stars inside are two bold passages that touch, which converters from HTML write. */
const BOLD = /(?<![*\\])\*\*(?!\*)((?:[^*\n]|\n(?![ \t]*\n)|(?<!\*)(?:\*|\*{4})(?!\*)){1,2000}?)(?<![*\\])\*\*(?!\*)/g;
const TIGHT_HEADING = /^(#{1,6})(?=[^\s#])/gm;
/** Only a file's name: other words in those brackets would vanish into the link. */
const SPACED_URL = /(?<=(?<!\\)\]\()[^\s()<>"']+(?: +[^\s()<>"']+){1,8}\.\w{2,5}(?=(?: +"[^\n]*")?\))/g;
const QUOTED_TITLE = /(?<=\]\([^\s()]+ +")((?:(?!"\))[^\n])*"(?:(?!"\))[^\n])*)(?="\))/g;
const PUNCTUATION = /[!-/:-@[-`{-~“”‘’…—–]/;
const LETTER = /[\p{L}\p{N}]/u;

/** What Markdown readers older than CommonMark let pass, and so is common in the blogs that began with them. */
export const lenient: Syntax = {
  rewrite(prose) {
    // One hash before a word is as often a hashtag, unless the writer left the space out of other headings too.
    const hasTightHeadings = /^#{2,6}[^\s#]/m.test(prose);
    return (hasTightHeadings ? prose.replace(TIGHT_HEADING, "$1 ") : prose)
      .replace(BOLD, mendBold)
      .replace(SPACED_URL, (url) => url.replaceAll(" ", "%20"))
      .replace(QUOTED_TITLE, (title) => title.replace(/\\?"/g, "&quot;"));
  },
};

/** CommonMark wants no space inside the stars, and no letter outside them where there is punctuation inside. */
function mendBold(whole: string, inner: string, index: number, text: string): string {
  const [before = "", after = ""] = [text[index - 1], text[index + whole.length]];
  const [, lead = "", words = "", trail = ""] = /^(\s*)(.*?)(\s*)$/s.exec(inner.replaceAll("****", "")) ?? [];
  if (!words && lead.includes("\u00a0")) return lead;
  const isArithmetic = lead && trail && /\w\s*$/.test(text.slice(Math.max(0, index - 2), index));
  if (!words || isArithmetic || /<\/?(?:p|div|td|li)\b/.test(inner)) return whole;
  const isBlocked = (inside = "", outside: string): boolean => PUNCTUATION.test(inside) && LETTER.test(outside);
  if ((!lead && isBlocked(words[0], before)) || (!trail && isBlocked(words.at(-1), after)))
    return `${lead}<strong>${words}</strong>${trail}`;
  return `${/\S/.test(before) ? lead : ""}**${words}**${trail}`;
}
