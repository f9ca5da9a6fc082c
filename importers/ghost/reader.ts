import { Refusal } from "../../src/core/errors.ts";
import { slugify } from "../../src/core/text/slug.ts";
import type { Finding, Reader, Row } from "../entry.ts";
import { skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { Blog, isInternal } from "./blog.ts";
import { Threads } from "./comments.ts";
import { Navigation } from "./navigation.ts";
import { findPost, isPage, placeOf, usernameOf } from "./post.ts";
import { readTable } from "./rows.ts";
import { fromRoot, sourceOf, text, type Values } from "./values.ts";

const NO_NEWSLETTERS = "Flyleaf has no memberships or newsletters.";
const LEFT_OUT: [table: string, row: Row, reason: string][] = [
  ["settings", "Settings", "Ghost's title, design and code injection are not carried over; see Settings in the admin."],
  ["members", "Other", NO_NEWSLETTERS],
  ["subscribers", "Other", NO_NEWSLETTERS],
  ["newsletters", "Other", NO_NEWSLETTERS],
  ["products", "Other", NO_NEWSLETTERS],
  ["offers", "Other", NO_NEWSLETTERS],
  ["snippets", "Other", "Flyleaf's editor has no snippets."],
  ["post_revisions", "Revisions", "Only the latest version of a Ghost post is imported."],
  ["mobiledoc_revisions", "Revisions", "Only the latest version of a Ghost post is imported."],
];

/**
 * Ghost writes its tables in no useful order, so the file is read once for the small ones and again for each large one.
 */
export const readGhost: Reader = async function* ({ files }) {
  const [file] = files as [SourceFile];
  const blog = await Blog.survey(file);
  for (const user of blog.users.values()) yield* findPerson(user);
  for (const tag of blog.tags.values()) yield* findTag(tag);

  const navigation = new Navigation(blog);
  const threads = new Threads(blog);
  const total = blog.count("posts") + blog.count("comments");
  let done = 0;
  for await (const post of readTable(file, "posts", blog.count("posts"))) {
    try {
      yield* findPost(post, blog);
      navigation.meet(post);
      threads.meet(post);
    } catch (error) {
      if (!(error instanceof Failure || error instanceof Refusal)) throw error;
      yield skipped(isPage(post) ? "Pages" : "Posts", placeOf(post), error.message, true);
    }
    yield { kind: "progress", share: ++done / total };
  }
  for await (const comment of readTable(file, "comments", blog.count("comments"))) {
    yield* threads.add(comment);
    yield { kind: "progress", share: ++done / total };
  }
  yield* threads.orphans();

  yield* navigation.findings();
  yield feedRedirect("", "");
  for (const [table, row, reason] of LEFT_OUT) {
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
  const source = `${from}/rss/`;
  return { kind: "redirects", place: source, record: { source, target: encodeURI(`${to}/feed.xml`) } };
}
