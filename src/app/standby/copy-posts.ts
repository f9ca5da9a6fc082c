import { and, eq, inArray, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { comments } from "../../../drizzle/comments.ts";
import { media } from "../../../drizzle/media.ts";
import { posts } from "../../../drizzle/posts.ts";
import { postTerms } from "../../../drizzle/terms.ts";
import type { App } from "../../core/app.ts";
import { SIZE_BUDGET, withinBudget } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { numberOf, relatedRows } from "../../core/database/sql.ts";
import { mapInTurns, writeObject } from "../../core/stored-objects.ts";
import { inThreadOrder, type ShownComment, shownColumns } from "../../features/comments/thread.ts";
import { featuredImage } from "../../features/posts/queries.ts";
import { type CopiedPost, INDEXED, type IndexEntry, postColumns, postKey } from "./format.ts";
import { digestOf, type PostIndex } from "./post-index.ts";

/** A comment's text, and a guess at the rest of it. */
const commentSize = sql`char_length(${comments.html}) + 400`;
const isApproved = eq(comments.status, "approved");
const areIn = (ids: number[]) => and(inArray(posts.id, ids), eq(posts.status, "published"));

/** Those at the start of `ids` that fit in memory together, with their comments. */
async function leadingIds(db: Database, ids: number[]): Promise<number[]> {
  const thread = sql`select sum(${commentSize}) from ${comments} where ${comments.postId} = ${posts.id} and ${isApproved}`;
  const rows = await db
    .select({ id: posts.id, size: numberOf(sql`${posts.size} + least(${numberOf(thread)}, ${SIZE_BUDGET})`) })
    .from(posts)
    .where(areIn(ids));
  const sizes = new Map(rows.map(({ id, size }) => [id, size]));
  return withinBudget(ids.map((id) => ({ id, size: sizes.get(id) ?? 0 }))).map(({ id }) => id);
}

/** Each thread as far as it fits in memory. */
async function threadsOf(db: Database, postIds: number[]): Promise<Map<number, ShownComment[]>> {
  const weighed = sql`(select ${comments.id} as weighed_id,
    sum(${commentSize}) over (partition by ${comments.postId} order by ${comments.path}) as size_so_far
    from ${comments} where ${inArray(comments.postId, postIds)} and ${isApproved}) as weighed`;
  const rows = await db
    .select({ ...shownColumns, postId: comments.postId })
    .from(comments)
    .innerJoin(weighed, sql`weighed_id = ${comments.id} and size_so_far <= ${SIZE_BUDGET}`)
    .leftJoin(users, eq(users.id, comments.userId))
    .leftJoin(media, eq(media.id, users.avatarId));
  return Map.groupBy(rows.sort(inThreadOrder), ({ postId }) => postId);
}

async function readPosts(db: Database, ids: number[]): Promise<CopiedPost[]> {
  const terms = relatedRows(
    { id: postTerms.termId, position: postTerms.position },
    sql`from ${postTerms} where ${postTerms.postId} = ${posts.id}`,
  );
  const [rows, threads] = await Promise.all([
    db
      .select({ ...postColumns, image: featuredImage, terms })
      .from(posts)
      .where(areIn(ids)),
    threadsOf(db, ids),
  ]);
  return rows.map((row) => ({
    ...row,
    terms: row.terms.sort((a, b) => a.id - b.id),
    comments: threads.get(row.id) ?? [],
  }));
}

function entryOf(post: CopiedPost, digest: string): IndexEntry {
  const fields = Object.fromEntries(INDEXED.map((name) => [name, post[name]]));
  return { ...fields, termIds: post.terms.map(({ id }) => id), digest } as IndexEntry;
}

/**
 * Brings the copy of some posts up to date, and removes those that are no longer published. It takes as many from the
 * start of `wanted` as fit in memory, and says how many that was.
 *
 * Only a pass may trust the index to say what is stored. A step that failed may have written a post without its entry,
 * with a comment that has been erased since.
 */
export async function copyPosts(
  app: App,
  index: PostIndex,
  wanted: number[],
  { trustsIndex = false } = {},
): Promise<number> {
  if (wanted.length === 0) return 0;
  const ids = await leadingIds(app.db, wanted);
  const [published] = await Promise.all([readPosts(app.db, ids), index.open(ids)]);

  await mapInTurns(published, async (post) => {
    const json = JSON.stringify(post);
    const digest = await digestOf(json);
    if (!trustsIndex || digest !== index.get(post.id)?.digest) await writeObject(app, postKey(post.id), json);
    index.set(entryOf(post, digest));
  });
  const gone = ids.filter((id) => !published.some((post) => post.id === id));
  if (gone.length > 0) await app.env.MEDIA.delete(gone.map(postKey));
  for (const id of gone) index.delete(id);
  return ids.length;
}
