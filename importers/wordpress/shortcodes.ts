import { decodeHTMLStrict, escapeUTF8 as escaped } from "entities";
import type { Setting } from "./body.ts";
import { SHORTCODES } from "./known-shortcodes.ts";

const VERBATIM = /<(?<verbatim>pre|code|script|style|textarea)(?:\s[^<>]*)?>/.source;
const TAG = /<[a-z][^<>]*>/.source;
const LONE_URL = /^[ \t]*(?<url>https?:\/\/[^\s<>"[\]]+)[ \t]*$/.source;
const SHORTCODE = /\[(?<escape>\[?)(?<name>[a-z][\w-]{0,60})(?<rest>[\s=/][^[\]]{0,4000})?\]/.source;
const TOKEN = new RegExp([VERBATIM, TAG, LONE_URL, SHORTCODE].join("|"), "gim");
const ATTRIBUTE = /([\w-]+)\s*=\s*(?:["”“″]([^"”“″]*)["”“″]|'([^']*)'|(\S+))|"([^"]*)"|(\S+)/g;

export interface Shortcode {
  named: Record<string, string | undefined>;
  unnamed: string[];
  /** What stands before the closing tag, if there is one. */
  inner: string | undefined;
}

/** Turns shortcodes, and addresses alone on a line, into HTML. Code samples and attributes are left alone. */
export function expandShortcodes(html: string, setting: Setting): string {
  const tokens = new RegExp(TOKEN);
  const find = searchIn(html);
  let expanded = "";
  let position = 0;
  for (let match = tokens.exec(html); match; match = tokens.exec(html)) {
    const { verbatim, url, escape: bracket, name: spelled, rest = "" } = match.groups ?? {};
    const after = tokens.lastIndex;
    const replace = (replacement: string, end: number): void => {
      expanded += html.slice(position, match.index) + replacement;
      position = end;
      tokens.lastIndex = end;
    };
    if (verbatim) tokens.lastIndex = Math.max(after, find(`</${verbatim}>`, after));
    if (url) replace(`<p>${escaped(decodeHTMLStrict(url))}</p>`, after);
    if (!spelled) continue;

    const name = spelled.toLowerCase();
    const known = SHORTCODES.get(name);
    const closer = `[/${spelled}]`;
    const closedAt = find(closer, after);
    const reopenedAt = find(`[${spelled}`, after);
    const encloses = closedAt >= 0 && (reopenedAt < 0 || reopenedAt > closedAt);
    const end = encloses ? closedAt + closer.length : after;
    if (bracket) {
      if (html[end] === "]" && (known || encloses || rest.includes("=")))
        replace(html.slice(match.index + 1, end), end + 1);
      continue;
    }
    const markup = known?.(
      { ...attributesIn(rest), inner: encloses ? html.slice(after, closedAt) : undefined },
      setting,
    );
    if (markup !== undefined) replace(markup, end);
    else if (known || closedAt >= 0 || rest.includes("=") || looksLikeShortcode(html, match)) {
      setting.notes.add(`Shortcode left as text: [${name}]`);
    }
  }
  return expanded + html.slice(position);
}

/** Tells `[archives]` and `[my_form]` from brackets in prose, such as [sic]. */
function looksLikeShortcode(html: string, { 0: text, index }: RegExpExecArray): boolean {
  const isAlone = /^\n?$/.test(html.charAt(index - 1)) && /^\n?$/.test(html.charAt(index + text.length));
  const isParagraph = html.endsWith("<p>", index) && html.startsWith("</p>", index + text.length);
  return /^\[[a-z\d]+(?:[_-][\w-]+\]|_| https?:)/.test(text) || ((isAlone || isParagraph) && /^\[[a-z]/.test(text));
}

/** An `indexOf` for rising positions that never searches the same stretch twice. */
function searchIn(text: string): (wanted: string, from: number) => number {
  const found = new Map<string, number>();
  return (wanted, from) => {
    const known = found.get(wanted);
    const index = known !== undefined && (known < 0 || known >= from) ? known : text.indexOf(wanted, from);
    found.set(wanted, index);
    return index;
  };
}

export function attributesIn(text: string): Omit<Shortcode, "inner"> {
  const named: Shortcode["named"] = {};
  const unnamed: string[] = [];
  for (const [, key, double, single, bare, quoted, word] of text.replace(/^=|\s\/$/g, "").matchAll(ATTRIBUTE)) {
    if (key) named[key.toLowerCase()] = decodeHTMLStrict(double ?? single ?? bare ?? "");
    else unnamed.push(decodeHTMLStrict(quoted ?? word ?? ""));
  }
  return { named, unnamed };
}
