import { eq, type SQL, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { posts } from "../../../drizzle/posts.ts";
import type { Database } from "../../core/database/index.ts";
import { byline, type FullPost, featuredImage, termsOfPost } from "./queries.ts";
import { type Order, type Period, pickedIds, type Source } from "./sources.ts";

export const cardColumns = {
  id: posts.id,
  slug: posts.slug,
  title: posts.title,
  excerpt: posts.excerpt,
  hasMore: posts.hasMore,
  wordCount: posts.wordCount,
  commentCount: posts.commentCount,
  publishedAt: posts.publishedAt,
  liftedAt: posts.liftedAt,
  stickyUntil: posts.stickyUntil,
  effectiveAt: posts.effectiveAt,
  author: byline,
  image: featuredImage,
  terms: termsOfPost,
};

/** A post as a list shows it. */
export type Card = Pick<FullPost, keyof typeof cardColumns> & { html?: string };

/** For a card beside another post. With a count, each comment on this post would outdate that one's page too. */
export const withoutCount = (card: Card): Card => ({ ...card, commentCount: 0 });

export interface Slice {
  order: Order;
  page: number;
  size: number;
  total: number;
  /** Narrows the source. `total` must count the same posts. */
  within?: Period;
  withHtml?: boolean;
}

export function pagesIn({ total, size }: Pick<Slice, "total" | "size">): number {
  return Math.max(1, Math.ceil(total / size));
}

/** The posts in a table `picked` of `picked_id`, in no particular order. */
export function cardsOf(db: Database, picked: SQL, { withHtml }: Pick<Slice, "withHtml"> = {}): Promise<Card[]> {
  return db
    .select(withHtml ? { ...cardColumns, html: posts.html } : cardColumns)
    .from(posts)
    .innerJoin(picked, sql`picked_id = ${posts.id}`)
    .innerJoin(users, eq(users.id, posts.authorId));
}

/**
 * One page of a source, newest first. The rows are chosen from an index alone, and from whichever end is nearer, so
 * the last page costs no more than the first.
 */
export async function listCards(db: Database, source: Source, now: number, slice: Slice): Promise<Card[]> {
  const { order, page, size, total, within } = slice;
  const skipped = (page - 1) * size;
  const taken = Math.min(size, total - skipped);
  if (taken <= 0) return [];
  const fromEnd = total - skipped - taken;
  const start = fromEnd < skipped ? { oldestFirst: true, offset: fromEnd } : { offset: skipped };
  const cards = await cardsOf(db, pickedIds(source, now, { order, within, limit: taken, ...start }), slice);
  return cards.sort((a, b) => (b[order] ?? 0) - (a[order] ?? 0) || b.id - a.id);
}
