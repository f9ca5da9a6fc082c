import { escapeText } from "entities";
import { plainLine } from "../plain-text.ts";
import { child, childrenNamed, field, type XmlElement } from "./xml.ts";

const DATE_FIELDS = ["published", "pubdate", "issued", "dc:date", "atom:published", "created"];
const UPDATE_FIELDS = ["updated", "atom:updated", "modified", "dcterms:modified"];

export interface Enclosure {
  url: string;
  type: string;
}

/** An entry of Atom or an item of RSS, in the same words for both. */
export interface Item {
  id: string;
  title: string;
  url: URL | undefined;
  /** What its relative addresses start from. */
  base: URL | undefined;
  /** HTML, both. RSS often has the whole text as its summary, and no content. */
  content: string;
  summary: string;
  /** As written, both. */
  published: string;
  updated: string;
  author: string;
  tags: string[];
  enclosures: Enclosure[];
  isDraft: boolean;
  isAtom: boolean;
}

function webUrl(href: string | undefined, base?: URL): URL | undefined {
  const url = href ? URL.parse(href, base?.href) : null;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

function baseOf({ bases }: XmlElement, start: URL | undefined): URL | undefined {
  return bases.reduce((base, href) => webUrl(href, base) ?? base, start);
}

export const linksOf = (parent: XmlElement | undefined, rel: string): XmlElement[] =>
  [...childrenNamed(parent, "link"), ...childrenNamed(parent, "atom:link")].filter(
    ({ attributes }) => attributes.href && (attributes.rel ?? "alternate") === rel,
  );

/** The page that a feed or an entry stands for. */
export function pageOf(element: XmlElement, start?: URL): URL | undefined {
  const pages = linksOf(element, "alternate").filter(({ attributes }) => /html|^$/.test(attributes.type ?? ""));
  const texts = childrenNamed(element, "link").map(({ text }) => text.trim());
  const href = field(element, "feedburner:origlink") || texts.find(Boolean) || pages[0]?.attributes.href;
  return webUrl(href, baseOf(pages[0] ?? element, start));
}

/** Where the feed itself was. */
export const selfOf = (head: XmlElement | undefined): URL | undefined =>
  webUrl(linksOf(head, "self")[0]?.attributes.href);

/** Atom says which kind of text a field holds, and plain text is its default. RSS does not, and means HTML. */
export function htmlIn(element: XmlElement | undefined, isAtom: boolean): string {
  if (!element) return "";
  const { type = isAtom ? "text" : "html", mode } = element.attributes;
  if (element.markup !== undefined) return element.markup.trim();
  const isHtml = mode === "escaped" || (/html/.test(type) && type !== "xhtml") || /<\/[a-z]+>/.test(element.text);
  return isHtml ? element.text.trim() : escapeText(element.text.trim());
}

export function titleOf(entry: XmlElement, isAtom: boolean): string {
  const title = child(entry, "title") ?? child(entry, "dc:title");
  // In a title that is not declared as HTML, a tag is more likely what the post is about.
  const isPlain = !/html/.test(title?.attributes.type ?? "") && title?.markup === undefined;
  const html =
    isPlain && !isAtom && !/<\/[a-z]+>/.test(title?.text ?? "") ? title?.text.replaceAll("<", "&lt;") : undefined;
  return plainLine(html ?? htmlIn(title, isAtom));
}

function authorOf(element: XmlElement | undefined): string {
  const author = child(element, "author") ?? child(element, "atom:author");
  const written = field(author, "name") || field(author, "atom:name") || field(element, "dc:creator") || author?.text;
  // RSS asks for "address (Name)". An address alone would put it on show as a byline.
  const name = /@\S+\s+\((.+)\)/.exec(written ?? "")?.[1] ?? written?.replace(/<?\S+@\S+\.\S+/, "");
  return plainLine(name ?? "");
}

export function itemOf(entry: XmlElement, head: XmlElement | undefined): Item {
  const isAtom = entry.name === "entry";
  const home = head && (pageOf(head, selfOf(head)) ?? selfOf(head));
  const first = (names: string[]): XmlElement | undefined =>
    names.map((name) => child(entry, name)).find((each) => each?.markup || each?.text.trim());
  const guid = child(entry, "guid");
  const id = guid?.text.trim() || field(entry, "id") || (entry.attributes["rdf:about"] ?? "");
  const url =
    pageOf(entry, selfOf(head) ?? home) ?? (guid?.attributes.ispermalink === "false" ? undefined : webUrl(id));
  const content = first(["content:encoded", "content", "atom:content", "xhtml:body", "body"]);
  const summary = first(["description", "summary", "atom:summary", "dc:description", "itunes:summary"]);
  const tags = [...childrenNamed(entry, "category"), ...childrenNamed(entry, "dc:subject")]
    .filter(({ attributes }) => !attributes.scheme?.endsWith("#kind"))
    .map(({ attributes, text }) => plainLine(attributes.label || attributes.term || text));
  const text = content ?? summary ?? entry;
  return {
    id,
    title: titleOf(entry, isAtom),
    url,
    base: text.bases.length > 0 ? baseOf(text, selfOf(head) ?? home) : (url ?? home),
    content: htmlIn(content, isAtom),
    summary: htmlIn(summary, isAtom),
    published: first(DATE_FIELDS)?.text.trim() ?? "",
    updated: first(UPDATE_FIELDS)?.text.trim() ?? "",
    author: authorOf(entry) || (isAtom ? authorOf(head) : ""),
    tags: [...new Set(tags.filter(Boolean))],
    enclosures: enclosuresOf(entry, baseOf(entry, url ?? home)),
    isDraft: isDraft(entry),
    isAtom,
  };
}

export const isDraft = (entry: XmlElement): boolean => /^yes$/i.test(field(child(entry, "app:control"), "app:draft"));

function enclosuresOf(entry: XmlElement, base: URL | undefined): Enclosure[] {
  const own = [...childrenNamed(entry, "enclosure"), ...linksOf(entry, "enclosure")];
  // Media RSS repeats the enclosure, and WordPress lists the author's picture there.
  const media = childrenNamed(entry, "media:content").filter(({ attributes }) =>
    /^(?:audio|video)/.test(attributes.type ?? ""),
  );
  return (own.length > 0 ? own : media.slice(0, 1)).flatMap(({ attributes: { url, href, type = "" } }) => {
    const whole = webUrl(url ?? href, base);
    return whole ? { url: whole.href, type: type.toLowerCase() } : [];
  });
}
