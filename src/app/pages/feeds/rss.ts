import { escapeXml } from "../../../core/text/xml.ts";
import { enclosureOf } from "../../../features/files/enclosure.ts";
import type { Feed, FeedItem } from "./feed.ts";

const element = (name: string, text: string, attributes = ""): string =>
  `<${name}${attributes}>${escapeXml(text)}</${name}>`;

/** Readers take a description for HTML, so plain text is escaped once for that and once for XML. */
const asHtml = escapeXml;

function episode(post: FeedItem): string {
  const audio = enclosureOf(post.html);
  if (!audio) return "";
  const enclosure = `<enclosure url="${escapeXml(audio.url)}" length="${audio.bytes}" type="${escapeXml(audio.type)}"/>`;
  return enclosure + element("itunes:author", post.author.name);
}

/** Podcast apps name and picture a show by these. */
function show(feed: Feed): string[] {
  const artwork = feed.artwork ? [`<itunes:image href="${escapeXml(feed.artwork)}"/>`] : [];
  return [element("itunes:author", feed.title), element("itunes:type", "episodic"), ...artwork];
}

function item(post: FeedItem): string {
  return [
    "<item>",
    element("title", post.title),
    element("link", post.url),
    element("guid", post.id, ' isPermaLink="false"'),
    element("pubDate", new Date(post.publishedAt).toUTCString()),
    element("dc:creator", post.author.name),
    ...post.terms.map((name) => element("category", name)),
    element("description", asHtml(post.excerpt)),
    element("content:encoded", post.html),
    post.image ? `<media:content url="${escapeXml(post.image)}" medium="image"/>` : "",
    episode(post),
    "</item>",
  ].join("");
}

export function rss(feed: Feed): string {
  const isPodcast = feed.items.some(({ html }) => enclosureOf(html));
  const itunes = isPodcast ? ' xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"' : "";
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:media="http://search.yahoo.com/mrss/"${itunes}><channel>`,
    element("title", feed.title),
    element("link", feed.homeUrl),
    element("description", feed.description || feed.title),
    element("language", feed.language),
    `<atom:link href="${escapeXml(feed.feedUrl)}" rel="self" type="application/rss+xml"/>`,
    ...(isPodcast ? show(feed) : []),
    ...feed.items.map(item),
    "</channel></rss>",
  ].join("\n");
}
