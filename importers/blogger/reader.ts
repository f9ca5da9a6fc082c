import { slugify } from "../../src/core/text/slug.ts";
import {
  type Comment,
  type Entry,
  type Finding,
  type Found,
  type Reader,
  type ReadOptions,
  redirect,
  skipped,
} from "../entry.ts";
import { Failure } from "../failure.ts";
import { FeedFile } from "../feed/xml.ts";
import { HINTS } from "../hints.ts";
import { hostedIn } from "../html/hosted.ts";
import { commentText } from "../plain-text.ts";
import { renumber } from "../slugs.ts";
import { Threads } from "../threads.ts";
import { Blog, wishOf } from "./blog.ts";
import { bloggerBody } from "./body.ts";
import { type Item, isEntry, isTrashed, itemOf } from "./item.ts";
import { filesOfBlog } from "./takeout.ts";

const FEEDS = ["/feeds/posts/default", "/feeds/posts/summary", "/feeds/posts/full", "/atom.xml", "/rss.xml"];
const NO_SETTINGS = `This file does not tell whether the blog was private; the settings.csv in Takeout's zip does. If it was, its posts are published all the same. ${HINTS.membersOnly}`;
const NO_ADDRESS =
  "The export does not give its old address, so the one that Blogger makes from such a title and date redirects.";

const sourceOf = (id: string): string => `blogger:${id.replace(/^tag:blogger\.com,\d+:/, "")}`;

/** Takeout mixes posts and comments in no order, so the file is read for a survey, for the posts and for the comments. */
export const readBlogger: Reader = async function* (source, options = {}) {
  const files = filesOfBlog(source, options);
  const feed = new FeedFile(files.feed);
  const blog = await Blog.survey(feed, files);
  const withheld = reasonToWithhold(blog, options);
  yield { kind: "site", urls: blog.urls.map(({ origin }) => origin) };
  for (const name of blog.authors)
    yield {
      kind: "people",
      place: name,
      record: { source: `${sourceOf(blog.id)}/author/${name}`, username: name, name },
    };
  // A private blog's labels get no pages or redirects of their own, which would give their names away.
  if (!withheld) for (const label of blog.labels) yield* findLabel(label, blog);

  const titles = new Map<string, string>();
  const passes = blog.hasComments ? 2 : 1;
  for await (const entry of feed.entries()) {
    const item = itemOf(entry);
    if (!isEntry(item)) continue;
    const finding = entryFinding(item, blog, withheld);
    if (finding.kind === "posts") titles.set(structuredClone(item.id), structuredClone(finding.place));
    yield finding;
    yield { kind: "progress", share: feed.share / passes };
  }

  const threads = new Threads();
  for await (const entry of blog.hasComments ? feed.entries() : []) {
    const item = itemOf(entry);
    if (item.kind !== "comment") continue;
    const { id, parent } = structuredClone({ id: item.id, parent: item.parent });
    yield* threads.add({ id, parent, find: (kept) => findComment(item, kept, titles.get(item.post), blog) });
    yield { kind: "progress", share: (1 + feed.share) / passes };
  }
  yield* threads.orphans();

  for (const path of FEEDS) yield redirect(path, "/feed.xml");
  if (!withheld) yield* archiveRedirects(blog.months);
  if (!withheld && blog.isPrivate === undefined) yield { kind: "note", place: files.feed.name, note: NO_SETTINGS };
  yield skipped(
    "Settings",
    files.name,
    "Blogger's title, theme and gadgets are not carried over; see Settings in the admin.",
  );
};

function reasonToWithhold(blog: Blog, { membersOnly }: ReadOptions): string | undefined {
  if (blog.isPrivate) return "The old blog was private, so it is a draft.";
  if (membersOnly === "all") return "The old blog may have been private, so it is a draft.";
}

function* findLabel(name: string, blog: Blog): Generator<Finding> {
  const slug = slugify(name);
  const encoded = encodeURIComponent(name);
  const aliases = [...new Set([encoded, encoded.replaceAll("%20", "+")])].map((each) => `/search/label/${each}`);
  yield {
    kind: "terms",
    place: name,
    record: { source: `${sourceOf(blog.id)}/label/${name}`, kind: "tag", name, aliases },
  };
  if (slug) yield redirect(`/feeds/posts/default/-/${encoded}`, encodeURI(`/tag/${slug}/feed.xml`));
}

function* archiveRedirects(months: Set<string>): Generator<Finding> {
  for (const month of months) {
    yield redirect(`/${month}`, `/archive/${month}`);
    yield redirect(`/${month.replace("/", "_")}_01_archive.html`, `/archive/${month}`);
  }
  for (const year of new Set([...months].map((month) => month.slice(0, 4))))
    yield redirect(`/${year}`, `/archive/${year}`);
}

const placeOf = ({ title, path, kind, id }: Item): string => title || path || `${kind} ${id.replace(/.*-/, "")}`;

function entryFinding(item: Item, blog: Blog, withheld?: string): Finding {
  const row = item.kind === "page" ? "Pages" : "Posts";
  if (isTrashed(item)) return skipped(row, placeOf(item), "It was in the trash.");
  try {
    const post = findPost(item, blog, withheld);
    if (item.status === "draft" && !item.title && !post.record.body)
      return skipped(row, post.place, "It is an empty draft.");
    return renumber(post, blog.slugs.substitute(structuredClone(wishOf(item))));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return skipped(row, placeOf(item), error.message, true);
  }
}

function findPost(item: Item, blog: Blog, withheld?: string): Found<"posts"> {
  const notes = new Set<string>();
  const { html, original } = bloggerBody(item.html, { relink: blog.relink, notes });
  const { publishedAt } = item;
  const path = blog.pathOf(item);
  // Its time may have passed since the export, and then Blogger has published it too.
  const isOut = item.status === "live" || (item.status === "scheduled" && publishedAt !== undefined);
  if (isOut && !publishedAt) throw new Failure("Its date is missing or impossible.");
  if (isOut && withheld) notes.add(withheld);
  else if (item.status === "live" && !item.path) notes.add(NO_ADDRESS);
  const record: Entry = {
    source: sourceOf(item.id),
    title: item.title,
    body: html,
    format: "html",
    status: isOut && !withheld ? "published" : "draft",
    type: item.kind === "page" ? "page" : "post",
    slug: wishOf(item).slug,
    publishedAt: isOut ? publishedAt : undefined,
    createdAt: item.createdAt,
    updatedAt: item.updatedAt,
    guid: item.id,
    author: item.author.name || undefined,
    seoDescription: item.description || undefined,
    tags: item.labels,
    categories: [],
    aliases: path ? [path] : [],
  };
  const hosted = hostedIn(html, "blogger");
  return {
    kind: "posts",
    place: placeOf(item),
    record,
    notes: [...notes],
    original,
    hosted,
    fileOf: blog.album.fileOf,
  };
}

function findComment(item: Item, parent: string, title: string | undefined, blog: Blog): Finding {
  const { status, author } = item;
  const name = author.name || "Anonymous";
  const place = `${title ?? "an unknown post"}, comment by ${name}`;
  const body = commentText(item.html);
  if (title === undefined) return skipped("Comments", place, "It is not on a post or page that was imported.");
  if (isTrashed(item) || /ghosted|emptied/.test(status)) return skipped("Comments", place, "It was deleted.");
  if (!body) return skipped("Comments", place, "It has no text.");
  const record: Comment = {
    source: sourceOf(item.id),
    post: sourceOf(item.post),
    parent: parent ? sourceOf(parent) : null,
    status: status === "live" ? "approved" : status.includes("spam") ? "spam" : "pending",
    // Anyone could sign with an author's name, but not with their profile.
    user: blog.profiles.get(author.url),
    name,
    website: /^https?:\/\/./.test(author.url) && URL.canParse(author.url) ? author.url : undefined,
    body,
    createdAt: item.publishedAt,
  };
  return { kind: "comments", place, record };
}
