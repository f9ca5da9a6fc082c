import { playerAt } from "../../src/core/players/find.ts";
import { type Entry, type Found, type Reader, redirect, skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import { link, paragraph } from "../html/blocks.ts";
import { htmlOf } from "../html/body.ts";
import { hostedIn } from "../html/hosted.ts";
import { plainLine } from "../plain-text.ts";
import { renumber } from "../slugs.ts";
import { UniqueNames } from "../wordpress/unique-names.ts";
import { feedBody, isExcerpt, kindOf, withEnclosures } from "./body.ts";
import { feedTime } from "./dates.ts";
import { type Item, itemOf, linksOf, selfOf } from "./item.ts";
import { Site } from "./site.ts";
import { FeedFile, field, type XmlElement } from "./xml.ts";

const EXCERPT =
  "The feed seems to hold only an excerpt of it. If the old site can put full text in its feed, delete these posts for good and import that.";
const ONLY_LATEST = "A feed often holds only a site's latest posts, and never its pages or comments.";
const MORE_PAGES = "This feed goes on in another file. Download that too, and import it.";
/** What WordPress puts in its feed for a post behind a password. */
const PROTECTED = /class="post-password-form|There is no excerpt because this is a protected post/;
const MAX_IDENTITY = 500;

/** Reads each file twice, so that a damaged one is refused before anything is imported. */
export const readFeed: Reader = async function* ({ files }) {
  const feeds = files.map((file) => new FeedFile(file));
  const site = await Site.survey(feeds);
  yield { kind: "site", urls: site.urls.map(({ origin }) => origin) };
  for (const name of site.authors)
    yield { kind: "people", place: name, record: { source: `${site.key}/author/${name}`, username: name, name } };

  let total = 0;
  for (const [done, feed] of feeds.entries()) {
    // The survey's, which also has the fields that follow the entries.
    const { head } = feed;
    const names = new UniqueNames();
    for await (const entry of feed.entries()) {
      const item = itemOf(entry, head);
      const place = item.title || item.url?.href || `the entry on line ${entry.line}`;
      const identity = (item.id || item.url?.href || `${item.published} ${item.title}`).replace(
        /^https?:\/\/(?:www\.)?/,
        "",
      );
      const source = `${site.key}/post/${names.claim(structuredClone(identity.slice(0, MAX_IDENTITY)))}`;
      try {
        const post = { ...findPost(item, source, head, site), place };
        yield renumber(post, site.slugs.substitute(site.wishOf(item)));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        yield skipped("Posts", place, error.message, true);
      }
      total++;
      yield { kind: "progress", share: (done + feed.share) / feeds.length };
    }
  }
  if (total === 0) throw new Failure(`${files[0]?.name} is a feed with no posts in it.`);

  const self = selfOf(feeds[0]?.head);
  if (self && site.isOwn(self) && !/^\/(?:feed\.xml)?$/.test(self.pathname)) yield redirect(self.pathname, "/feed.xml");
  const next = feeds.length === 1 && linksOf(feeds[0]?.head, "next")[0]?.attributes.href;
  yield next
    ? { kind: "note", place: next, note: MORE_PAGES }
    : { kind: "note", place: `${total} found`, note: ONLY_LATEST };
};

function findPost(item: Item, source: string, head: XmlElement | undefined, site: Site): Omit<Found<"posts">, "place"> {
  const notes = new Set<string>();
  const { html, original } = feedBody(item, field(head, "generator"), { relink: site.relink, notes });
  const { url, enclosures } = item;
  // A link blog's entry leads to the page that it is about, and a channel's to its video.
  const subject =
    url && (!site.isOwn(url) || playerAt(url.href)) && !html.includes(url.href)
      ? htmlOf(paragraph(link(url.href)))
      : "";
  const body = [withEnclosures(html, enclosures), subject].filter(Boolean).join("\n");
  if (isExcerpt(item)) notes.add(EXCERPT);

  const written = item.published || item.updated;
  const time = feedTime(written) ?? feedTime(item.updated);
  const isProtected = PROTECTED.test(item.content + item.summary);
  if (isProtected) notes.add("It was behind a password, so the feed lacks its text, and it is a draft.");
  if (written && !time) notes.add("Its date could not be read, so it is a draft. Give it one in the editor.");
  if (!written) notes.add("The feed gives it no date, so it has the feed's own, or else today's.");
  const publishedAt = written
    ? time
    : feedTime(field(head, "pubdate") || field(head, "lastbuilddate") || field(head, "dc:date"));

  const { slug, urls } = site.wishOf(item);
  const image = enclosures.find((each) => kindOf(each) === "image")?.url;
  const isImageShown = image && body.includes(fileNameOf(image));
  const record: Entry = {
    source,
    title: item.title,
    summary: summaryOf(item),
    body,
    format: "html",
    status: item.isDraft || isProtected || (written && !time) ? "draft" : "published",
    type: "post",
    slug,
    publishedAt,
    createdAt: publishedAt,
    updatedAt: feedTime(item.updated) ?? publishedAt,
    guid: item.id || url?.href,
    author: item.author || undefined,
    featuredImage: isImageShown ? undefined : image,
    tags: item.tags,
    categories: [],
    aliases: urls,
  };
  return { kind: "posts", record, notes: [...notes], original, hosted: hostedIn(body, "feed") };
}

/** The end of an image's address, which its resized copies share. */
const fileNameOf = (url: string): string =>
  url
    .replace(/[?#].*/s, "")
    .split(/\/|%2F/i)
    .at(-1) ?? url;

/** Only one that the writer made. Most feeds repeat the post's first words there, or all of them. */
function summaryOf({ content, summary }: Item): string | undefined {
  const letters = (html: string): string => plainLine(html).replace(/[^\p{L}\p{N}]+/gu, "");
  const line = plainLine(summary);
  const isOwn = content && line.length <= 500 && !letters(content).includes(letters(summary).slice(0, 30));
  return isOwn ? line : undefined;
}
