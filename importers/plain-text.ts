import { decodeHTMLStrict } from "entities";
import { cleanText } from "./decode.ts";

const BLOCK_NAMES = "p|div|blockquote|pre|h[1-6]|ul|ol|dl|table|figure|figcaption|address|hr";
const OTHER_NAMES = `a abbr acronym b big br cite code dd del dfn dt em font i img ins kbd li mark q s samp small span
  strike strong sub sup tbody td tfoot th thead tr tt u var wbr`.replace(/\s+/g, "|");
/** Only HTML's own tags go, so that `List<T>` and `<name@example.com>` stay. */
const TAG = new RegExp(`</?(?:${BLOCK_NAMES}|${OTHER_NAMES})(?:\\s[^<>]*)?/?>|<!--[^<>]*-->`, "gi");
const BLOCK_EDGE = new RegExp(`</?(?:${BLOCK_NAMES})(?:\\s[^<>]*)?/?>`, "gi");
const LINE_END = /(?:<br\s*\/?>|<\/(?:li|tr|dt|dd)>)[ \t]*\n?/gi;
const LINK = /<a\s[^<>]*?\bhref\s*=\s*["']?([^"'\s<>]+)[^<>]*>((?:(?!<a\s).){0,2000}?)<\/a>/gis;
const IMAGE = /<img\s[^<>]*?\bsrc\s*=\s*["']?([^"'\s<>]+)[^<>]*>/gi;

export function plainParagraphs(html: string): string {
  const text = html
    .replace(LINE_END, "\n")
    .replace(/[ \t]{0,20}<li(?:\s[^<>]*)?>/gi, "• ")
    .replace(/<\/t[dh]>/gi, " ")
    .replace(BLOCK_EDGE, "\n\n")
    .replace(TAG, "");
  return (text.includes("&") ? cleanText(decodeHTMLStrict(text)) : text)
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

export const plainLine = (html: string): string =>
  (/[<&]/.test(html) ? plainParagraphs(html) : html.trim()).replace(/\s+/g, " ");

/** Plain text that still says where each link led. */
export function commentText(html: string): string {
  const spelled = html
    .replace(IMAGE, (tag, src: string) => (/smil(?:ey|ies)|emoji/.test(tag) ? altOf(tag) : ` ${src} `))
    .replace(LINK, (_, href: string, label: string) => {
      if (!/^(?:https?|mailto):/i.test(href)) return label;
      const shown = plainLine(label).replace(/(?:…|\.{3})$/, "");
      const isUrl = shown === "" || (/[./]/.test(shown) && decodeHTMLStrict(href).includes(shown));
      const url = href.replace(/^mailto:/i, "");
      return isUrl ? url : `${label} (${url})`;
    });
  return plainParagraphs(spelled);
}

const altOf = (tag: string): string => /\balt=(["'])(.*?)\1/.exec(tag)?.[2] ?? "";
