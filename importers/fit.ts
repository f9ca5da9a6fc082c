import { escapeXml } from "../src/core/text/xml.ts";
import type { Entry, Finding, MenuLink } from "./entry.ts";
import { hostOf } from "./uploads/urls.ts";

const MAX_TITLE = 300;
const MAX_SUMMARY = 1000;
const MAX_NAME = 100;
const MAX_TERMS = 200;
const MAX_BIO = 2000;
const MAX_DESCRIPTION = 10_000;
const MAX_CAPTION = 5000;
const MAX_SEO_DESCRIPTION = 500;
const MAX_URL = 500;
const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });

function clip(text: string, length: number): string {
  if (text.length <= length) return text;
  const space = text.lastIndexOf(" ", length - 1);
  return `${text.slice(0, space > length / 2 ? space : graphemes.segment(text).containing(length - 1)?.index)}…`;
}

type Shorten = (text: string, length: number) => string;

const placeOf = (url: URL): string => url.pathname.replace(/\/(?:index\.html)?$/, "") + url.search;

/** The old address redirects here, so naming it as the original would send search engines in a circle. */
function fitCanonical(entry: Entry, oldHosts: Set<string>, notes: string[]): void {
  const { canonicalUrl = "", aliases = [] } = entry;
  const at = (href: string): URL | null => URL.parse(href, "https://old-site.invalid");
  const [url, whole] = [at(canonicalUrl), URL.parse(canonicalUrl)];
  const isOnOldSite = url && (!whole || oldHosts.has(hostOf(whole)));
  const isOwn = isOnOldSite && aliases.flatMap((alias) => at(alias) ?? []).some((old) => placeOf(old) === placeOf(url));
  const isUsable = whole && /^https?:$/.test(whole.protocol) && !whole.username && whole.href.length <= MAX_URL;
  if (!isOwn && !isUsable) notes.push("Left out: a canonical URL that is not a whole web address");
  entry.canonicalUrl = !isOwn && isUsable ? whole.href : undefined;
}

function fitEntry(entry: Entry, shorten: Shorten, notes: string[]): void {
  const { title = "", summary = "" } = entry;
  const overlong = [title.length > MAX_TITLE ? title : "", summary.length > MAX_SUMMARY ? summary : ""].filter(Boolean);
  if (overlong.length > 0) notes.push("The title or summary was too long; its full text now opens the post.");
  entry.body = [...overlong.map((whole) => `<p>${escapeXml(whole)}</p>`), entry.body].join("\n\n");
  if (!title.trim()) notes.push("It had no title, so it is called “Untitled”.");
  entry.title = clip(title.trim(), MAX_TITLE) || "Untitled";
  entry.summary &&= clip(summary, MAX_SUMMARY);
  entry.seoTitle &&= shorten(entry.seoTitle, MAX_TITLE);
  entry.seoDescription &&= shorten(entry.seoDescription, MAX_SEO_DESCRIPTION);
  for (const field of ["tags", "categories"] as const) {
    if (entry[field].length > MAX_TERMS) notes.push(`It keeps the first ${MAX_TERMS} of its ${field}.`);
    entry[field] = entry[field].slice(0, MAX_TERMS).map((name) => shorten(name, MAX_NAME));
  }
}

/** Other engines have other limits. What is past Flyleaf's is shortened, with a note, and not refused. */
export function fit(found: Extract<Finding, { record: unknown }>, oldHosts = new Set<string>()): void {
  const notes = [...(found.notes ?? [])];
  const shorten: Shorten = (text, length) => {
    if (text.length > length) notes.push(`A name or description was shortened to ${length} characters.`);
    return clip(text, length);
  };
  if (found.kind === "posts") fitEntry(found.record, shorten, notes);
  if (found.kind === "posts" && found.record.canonicalUrl && !found.record.source.startsWith("flyleaf:"))
    fitCanonical(found.record, oldHosts, notes);
  if (found.kind === "people" || found.kind === "terms" || found.kind === "comments") {
    found.record.name &&= shorten(found.record.name, MAX_NAME);
  }
  if (found.kind === "people") found.record.bio &&= shorten(found.record.bio, MAX_BIO);
  if (found.kind === "terms") found.record.description &&= shorten(found.record.description, MAX_DESCRIPTION);
  if (found.kind === "media") {
    for (const field of ["alt", "caption"] as const) found.record[field] &&= shorten(found.record[field], MAX_CAPTION);
  }
  if (found.kind === "menu") {
    const { items, footer = [], social = [] } = found.record;
    const links: Partial<MenuLink>[] = [
      ...items,
      ...items.flatMap(({ children = [] }) => children),
      ...footer,
      ...social,
    ];
    for (const item of links) {
      item.label &&= shorten(item.label, MAX_NAME);
      item.category &&= clip(item.category, MAX_NAME);
    }
  }
  found.notes = notes;
}
