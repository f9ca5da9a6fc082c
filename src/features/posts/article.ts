import { eq, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { media } from "../../../drizzle/media.ts";
import { posts, visible } from "../../../drizzle/posts.ts";
import { postTerms, terms } from "../../../drizzle/terms.ts";
import { jsonObject } from "../../core/database/sql.ts";
import type { Part } from "../../core/database/union-query.ts";
import { imageColumns } from "../media/references.ts";
import type { Byline, FullPost } from "./queries.ts";
import { byline, termColumns } from "./queries.ts";

const articleColumns = {
  id: posts.id,
  type: posts.type,
  slug: posts.slug,
  title: posts.title,
  summary: posts.summary,
  html: posts.html,
  excerpt: posts.excerpt,
  wordCount: posts.wordCount,
  contactForm: posts.contactForm,
  commentsOpen: posts.commentsOpen,
  commentCount: posts.commentCount,
  seoTitle: posts.seoTitle,
  seoDescription: posts.seoDescription,
  canonicalUrl: posts.canonicalUrl,
  noindex: posts.noindex,
  publishedAt: posts.publishedAt,
  liftedAt: posts.liftedAt,
  updatedAt: posts.updatedAt,
  author: sql<Byline>`${jsonObject(byline)}`,
  image: imageColumns,
};

type Neighbour = { slug: string; title: string };

/** A post as its own page shows it. */
export type Article = Pick<FullPost, keyof typeof articleColumns | "terms"> & {
  older?: Neighbour;
  newer?: Neighbour;
};

const now = sql.placeholder("now");
/** MySQL reads a row that a unique key finds first, and can then search other indexes by its values. */
export const postBySlug = eq(posts.slug, sql.placeholder("slug"));
const link = { slug: sql<string>`n.slug`, title: sql<string>`n.title` };

function neighbour(side: "older" | "newer"): Part<typeof link> {
  const [beyond, direction] = side === "older" ? [sql`<`, sql`desc`] : [sql`>`, sql`asc`];
  return {
    shape: link,
    from: sql`from ${posts} join ${posts} as n force index (posts_dated)
      where ${postBySlug} and n.type = 'post' and n.status = 'published' and n.published_at <= ${now}
      and n.published_at ${beyond}= ${posts.publishedAt} and (n.published_at, n.id) ${beyond} (${posts.publishedAt}, ${posts.id})
      order by n.published_at ${direction}, n.id ${direction} limit 1`,
  };
}

/** For `unionQuery`, with the placeholders `slug` and `now`. */
export const articleParts = {
  post: {
    shape: articleColumns,
    from: sql`from ${posts} join ${users} on ${users.id} = ${posts.authorId}
      left join ${media} on ${media.id} = ${posts.featuredImageId} where ${postBySlug} and ${visible(now)}`,
  },
  terms: {
    shape: termColumns,
    from: sql`from ${posts} join ${postTerms} on ${postTerms.postId} = ${posts.id}
      join ${terms} on ${terms.id} = ${postTerms.termId} where ${postBySlug}`,
  },
  older: neighbour("older"),
  newer: neighbour("newer"),
};
