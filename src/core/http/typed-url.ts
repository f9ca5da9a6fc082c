import { halfWidth } from "../text/characters.ts";

/** What follows the colon of `example.com:8080` is a port. */
const SCHEME = /^[a-z][a-z0-9+.-]*:(?!\d+(?:[/?#]|$))/i;
const EMAIL = /^[^\s@:/]+@[^\s@:/]+\.[^\s@:/]+$/;
const HOST =
  /^(?:(?:[\p{L}\p{M}\p{N}-]+\.)+(?:\p{L}[\p{L}\p{M}]+|xn--[a-z\d-]+)|\d+(?:\.\d+){3}|localhost)(?::\d+)?$/iu;
/** A name with one of these endings is a file of this site, and not a host. */
const FILE =
  /^(?!www\.).*\.(?:[sx]?html?|php|aspx?|jsp|cgi|xml|json|rss|atom|txt|md|css|js|pdf|epub|docx?|xlsx?|pptx?|csv|zip|jpe?g|png|gif|webp|svg|mp[34])$/i;

/** Full-width characters after an ordinary slash are meant: some paths have them. */
export const withPlainStart = (typed: string): string =>
  typed.trim().replace(/^[^/]+/, (start) => halfWidth(start).replaceAll("。", "."));

/** For the address of another site, from which people leave out the `https://`. Any other scheme stays in place. */
export function withScheme(typed: string): string {
  const text = withPlainStart(typed);
  return !text || SCHEME.test(text) ? text : `https://${text.replace(/^\/\//, "")}`;
}

/**
 * What someone means by a link's address: `about` is a path, `example.com/a` is on the web, and `me@example.com` is for
 * mail. Anything else comes back as it was, so the caller must still check what it gets.
 */
export function completedUrl(typed: string): string {
  const text = withPlainStart(typed);
  if (SCHEME.test(text)) return text;
  if (EMAIL.test(text)) return `mailto:${text}`;
  const [start = ""] = text.split(/[/?#]/, 1);
  if (HOST.test(start) && !FILE.test(start)) return `https://${text}`;
  return /^[\p{L}\p{N}_~%-][^\s@:\\]*$/u.test(start) ? `/${text}` : text;
}
