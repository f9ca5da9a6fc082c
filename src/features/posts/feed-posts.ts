import { eq, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { posts } from "../../../drizzle/posts.ts";
import { SIZE_BUDGET } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { byline, type FullPost, featuredImage, termsOfPost } from "./queries.ts";
import { pickedIds, type Source } from "./sources.ts";

export const FEED_LENGTH = 50;

const { id, guid, slug, title, excerpt, html, size, publishedAt, createdAt, updatedAt } = posts;
export const feedColumns = { id, guid, slug, title, excerpt, html, publishedAt, createdAt, updatedAt };

/** A post as a feed shows it. */
export type FeedPost = Pick<FullPost, keyof typeof feedColumns | "author" | "terms" | "image">;

/** The newest posts in full. Very long ones leave room for fewer. */
export async function feedPosts(db: Database, source: Source, now: number): Promise<FeedPost[]> {
  const picked = pickedIds(source, now, { order: "publishedAt", limit: FEED_LENGTH });
  const weighed = sql`(select picked_id, sum(${size}) over (order by ${publishedAt} desc, ${id} desc) as size_so_far
    from ${picked} join ${posts} on ${id} = picked_id) as weighed`;
  const newest = await db
    .select({ ...feedColumns, author: byline, terms: termsOfPost, image: featuredImage })
    .from(posts)
    .innerJoin(weighed, sql`picked_id = ${id}`)
    .innerJoin(users, eq(users.id, posts.authorId))
    .where(sql`size_so_far <= greatest(${SIZE_BUDGET}, ${size})`);
  return newest.sort((a, b) => (b.publishedAt ?? 0) - (a.publishedAt ?? 0) || b.id - a.id);
}
