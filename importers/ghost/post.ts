import type { Entry, Finding } from "../entry.ts";
import { Failure } from "../failure.ts";
import { renumber } from "../slugs.ts";
import { type Blog, isInternal, metaOf, wishOf } from "./blog.ts";
import { bodyOf } from "./body.ts";
import { plainText } from "./markup.ts";
import { originalOf } from "./original.ts";
import { fromRoot, isOn, sourceOf, text, timeOf, type Values } from "./values.ts";

export const isPage = (post: Values): boolean => text(post.type).toLowerCase() === "page" || isOn(post.page);
export const placeOf = (post: Values): string => text(post.title) || text(post.slug) || `post ${text(post.id)}`;
export const usernameOf = (user: Values): string => text(user.slug) || text(user.name) || text(user.id);

/** The post's body. A feature image that has a caption or alt text of its own is put before it. */
export function* findPost(post: Values, blog: Blog): Generator<Finding> {
  const id = text(post.id);
  const notes = new Set<string>();
  const meta = blog.postMeta.get(id) ?? metaOf(post);
  const tags = blog.postTags
    .of(id)
    .map((tag) => blog.tags.get(tag))
    .filter((tag) => tag !== undefined);
  const publicTags = tags.filter((tag) => !isInternal(tag));
  const authorIds = new Set([...blog.postAuthors.of(id), text(post.author_id)]);
  const [author, ...coauthors] = [...authorIds]
    .map((user) => blog.users.get(user))
    .filter((user) => user !== undefined);
  const publishedAt = timeOf(post.published_at);
  if (post.published_at && !publishedAt) {
    throw new Failure(
      `Its date "${text(post.published_at)}" is impossible or ambiguous; write it like 2024-12-31 18:30.`,
    );
  }

  const record: Entry = {
    source: sourceOf("post", post),
    title: text(post.title),
    status: statusOf(post, blog, meta.isEmailOnly, notes),
    ...bodyOf(post, blog.hasMaths, notes),
    type: isPage(post) ? "page" : "post",
    slug: text(post.slug) || undefined,
    summary: text(post.custom_excerpt) || undefined,
    publishedAt,
    createdAt: timeOf(post.created_at),
    updatedAt: timeOf(post.updated_at),
    guid: /^[\da-f]{24}$/.test(id) ? id : text(post.uuid) || undefined,
    author: author && usernameOf(author),
    featuredImage: fromRoot(text(post.feature_image ?? post.image)) || undefined,
    tags: [...new Set(publicTags.map((tag) => text(tag.name)))],
    categories: [],
    aliases: [],
    seoTitle: meta.seoTitle || undefined,
    seoDescription: meta.seoDescription || undefined,
    canonicalUrl: fromRoot(text(post.canonical_url)) || undefined,
  };
  record.aliases = aliasesOf(post, record, blog, tags[0] && !isInternal(tags[0]) ? text(tags[0].slug) : "all");

  if (coauthors.length > 0) notes.add("It had several authors, and is credited to the first.");
  if (isOn(post.featured)) notes.add("It was featured. To keep it on top, pin it in the editor.");
  if (post.codeinjection_head || post.codeinjection_foot) notes.add("Its injected code was left out.");
  if (meta.hasSocialFields) notes.add("Its own titles and descriptions for social cards were left out.");

  const place = placeOf(post);
  if (record.featuredImage?.startsWith("/content/") && (meta.alt || meta.caption)) {
    const image = { source: record.featuredImage, alt: meta.alt, caption: plainText(meta.caption) };
    yield { kind: "media", place: image.source, record: image };
  } else if (record.featuredImage && meta.caption) {
    notes.add("The caption of its feature image, which is on another site, was left out.");
  }
  const original = originalOf(post);
  yield renumber({ kind: "posts", place, record, notes: [...notes], original }, blog.slugs.substitute(wishOf(post)));
}

function statusOf(post: Values, blog: Blog, isEmailOnly: boolean, notes: Set<string>): Entry["status"] {
  const status = text(post.status).toLowerCase();
  const visibility = text(post.visibility).toLowerCase() || "public";
  const isOut = status === "published" || (status === "scheduled" && Boolean(post.published_at));
  if (status === "sent" || isEmailOnly) notes.add("It was only sent by email, so it is a draft.");
  else if (visibility === "members") notes.add("It was for members only, so it is a draft.");
  else if (visibility !== "public") notes.add("It was for paying members only, so it is a draft.");
  else if (isOut && isOn(blog.setting("private"))) notes.add("The old site was behind a password, so it is a draft.");
  else if (isOut) return "published";
  return "draft";
}

function aliasesOf(post: Values, { slug, type, publishedAt, author }: Entry, blog: Blog, primaryTag: string): string[] {
  const paths = slug ? [`/${slug}/`] : [];
  const pattern = text(blog.setting("permalinks"));
  if (slug && type === "post" && publishedAt && pattern.includes(":")) {
    const [year, month, day] = blog.dayOf(publishedAt);
    const parts: Values = {
      slug,
      year,
      month,
      day,
      id: post.id,
      author,
      primary_author: author,
      primary_tag: primaryTag,
    };
    paths.push(pattern.replace(/:(\w+)/g, (_, name) => text(parts[name])));
  }
  if (paths.length > 0 && type === "post" && isOn(blog.setting("amp"))) paths.push(`${paths.at(-1)}amp/`);
  if (post.uuid) paths.push(`/p/${text(post.uuid)}/`);
  return [...new Set(paths)];
}
