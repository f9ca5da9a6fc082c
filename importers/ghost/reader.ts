import { Refusal } from "../../src/core/errors.ts";
import { slugify } from "../../src/core/text/slug.ts";
import type { Entry, Finding, Reader, Row } from "../entry.ts";
import { redirect, skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { findSubscribers } from "../subscribers.ts";
import { Blog, isInternal } from "./blog.ts";
import { Comments } from "./comments.ts";
import { companionsOf } from "./companions.ts";
import { Navigation } from "./navigation.ts";
import type { Place } from "./patterns.ts";
import { findPost, isPage, placeOf, usernameOf } from "./post.ts";
import { findRedirects, readRules } from "./redirects.ts";
import { readTable } from "./rows.ts";
import { fromRoot, sourceOf, text, type Values } from "./values.ts";

const FROM_CSV = "Members become subscribers from the CSV file that Ghost's Members page exports.";
const NO_PAYMENTS = "Flyleaf has no paid memberships.";
const LEFT_OUT: [table: string, row: Row, reason: string][] = [
  ["settings", "Settings", "Ghost's title, design and code injection are not carried over; see Settings in the admin."],
  ["members", "Other", FROM_CSV],
  ["subscribers", "Other", FROM_CSV],
  ["newsletters", "Other", "Flyleaf has one newsletter, with settings of its own."],
  ["products", "Other", NO_PAYMENTS],
  ["offers", "Other", NO_PAYMENTS],
  ["snippets", "Other", "Flyleaf's editor has no snippets."],
  ["post_revisions", "Revisions", "Only the latest version of a Ghost post is imported."],
  ["mobiledoc_revisions", "Revisions", "Only the latest version of a Ghost post is imported."],
];

/**
 * Ghost writes its tables in no useful order, so the file is read once for the small ones and again for each large one.
 */
export const readGhost: Reader = async function* (source, options = {}) {
  const [file] = source.files as [SourceFile];
  const blog = await Blog.survey(file);
  const { members, redirects } = await companionsOf(source);
  const subscribers = await findSubscribers(members, options);
  const rules = (await Promise.all(redirects.map(readRules))).flat();
  const places = [...archivesOf(blog)];
  for (const user of blog.users.values()) yield* findPerson(user);
  for (const tag of blog.tags.values()) yield* findTag(tag);

  const navigation = new Navigation(blog);
  const comments = new Comments(blog);
  const total = blog.count("posts") + blog.count("comments");
  let done = 0;
  for await (const post of readTable(file, "posts", blog.count("posts"))) {
    try {
      for (const finding of findPost(post, blog)) {
        if (finding.kind === "posts" && rules.length > 0) places.push(...placesOf(finding.record, blog));
        yield finding;
      }
      navigation.meet(post);
      comments.meet(post);
    } catch (error) {
      if (!(error instanceof Failure || error instanceof Refusal)) throw error;
      yield skipped(isPage(post) ? "Pages" : "Posts", placeOf(post), error.message, true);
    }
    yield { kind: "progress", share: ++done / total };
  }
  for await (const comment of readTable(file, "comments", blog.count("comments"))) {
    yield* comments.add(comment);
    yield { kind: "progress", share: ++done / total };
  }
  yield* comments.orphans();

  yield* navigation.findings();
  yield feedRedirect("", "");
  yield* findRedirects(rules, places);
  yield* subscribers;
  for (const [table, row, reason] of LEFT_OUT) {
    if (reason === FROM_CSV && members.length > 0) continue;
    if (blog.count(table) > 0) yield skipped(row, `${table} (${blog.count(table)})`, reason);
  }
};

function* findPerson(user: Values): Generator<Finding> {
  const username = usernameOf(user);
  const name = text(user.name);
  const record = {
    source: sourceOf("user", user),
    username,
    name,
    email: text(user.email) || null,
    bio: text(user.bio),
    website: text(user.website),
    avatar: fromRoot(text(user.profile_image ?? user.image)).replace(/^\/\//, "https://") || null,
    aliases: [`/author/${username}/`],
  };
  yield { kind: "people", place: name || username, record };
  yield feedRedirect(`/author/${username}`, `/author/${slugify(username)}`);
}

function* findTag(tag: Values): Generator<Finding> {
  const name = text(tag.name);
  if (isInternal(tag)) return yield skipped("Tags", name, "It is an internal tag, which readers never saw.");
  const slug = text(tag.slug) || slugify(name);
  const source = sourceOf("tag", { ...tag, slug });
  const description = text(tag.description);
  yield {
    kind: "terms",
    place: name,
    record: { source, kind: "tag", name, slug, description, aliases: [`/tag/${slug}/`] },
  };
  yield feedRedirect(`/tag/${slug}`, `/tag/${slugify(slug)}`);
}

function feedRedirect(from: string, to: string): Finding {
  return redirect(`${from}/rss/`, encodeURI(`${to}/feed.xml`));
}

function* archivesOf({ tags, users }: Blog): Generator<Place> {
  for (const tag of tags.values()) if (!isInternal(tag)) yield { path: `/tag/${text(tag.slug)}/`, date: [] };
  for (const user of users.values()) yield { path: `/author/${usernameOf(user)}/`, date: [] };
}

/** Where a public post was. A redirect to a draft would give its slug away. */
function placesOf({ status, aliases, publishedAt }: Entry, blog: Blog): Place[] {
  const date = publishedAt ? blog.dayOf(publishedAt) : [];
  const paths = status === "published" ? aliases.filter((path) => !/^\/p\/|\/amp\/$/.test(path)) : [];
  return paths.map((path) => ({ path, date }));
}
