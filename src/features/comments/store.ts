import { and, count, eq, inArray, like, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/mysql-core";
import { type Comment, comments } from "../../../drizzle/comments.ts";
import { posts } from "../../../drizzle/posts.ts";
import { tallies } from "../../../drizzle/site.ts";
import type { Change } from "../../core/change.ts";
import { deleteAll, updateAll } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { addToTallies, moveTallies } from "../../core/database/tallies.ts";
import type { Subject } from "../../core/events.ts";
import { SECOND } from "../../core/time.ts";
import type { CommentMail } from "./mail.ts";

export interface OnPost extends Subject {
  postId: number;
}

declare module "../../core/events.ts" {
  interface Events {
    /** A new comment. If it is public at once, `comment.approved` comes with this. */
    "comment.received": Subject & { mail?: CommentMail };
    "comment.approved": OnPost;
    /** A comment whose writer wants mail has a reply that readers can see for the first time. */
    "comment.answered": Subject & { replyId: number };
    "comment.edited": OnPost;
    /** One that readers could see was held, marked as spam or deleted. */
    "comment.removed": OnPost;
    /** One that they cannot see was edited, filed elsewhere or deleted. */
    "comment.tidied": Subject;
    "thread.rearranged": Subject;
  }
}

const STEP_LENGTH = 13;
/** Deeper replies keep their parent, and are sorted beside it. */
const MAX_DEPTH = 40;
const LAST_ID = "comments:last-id";

export type Placed = Pick<Comment, "id" | "postId" | "parentId" | "path" | "status">;
export const placedColumns = {
  id: comments.id,
  postId: comments.postId,
  parentId: comments.parentId,
  path: comments.path,
  status: comments.status,
};

export const statusScope = ({ status }: Pick<Comment, "status">): string => `comments:${status}`;

function stepOf({ id, createdAt }: Pick<Comment, "id" | "createdAt">): string {
  const seconds = Math.max(0, Math.floor(createdAt / SECOND));
  return (
    Math.min(seconds, 36 ** 7 - 1)
      .toString(36)
      .padStart(7, "0") + id.toString(36).padStart(6, "0")
  );
}

export function pathUnder(
  parent: Pick<Comment, "path"> | undefined,
  comment: Pick<Comment, "id" | "createdAt">,
): string {
  return (parent?.path.slice(0, (MAX_DEPTH - 1) * STEP_LENGTH) ?? "") + stepOf(comment);
}

/** No id is given out twice, so a link to a deleted comment never leads to another. */
export async function lastCommentId(tx: Database): Promise<number> {
  const [row] = await tx.select({ last: tallies.count }).from(tallies).where(eq(tallies.scope, LAST_ID));
  return row?.last ?? 0;
}

/** Keeps new comments from taking any id up to `id`. */
export async function reserveCommentIds(tx: Database, id: number): Promise<void> {
  const lastId = await lastCommentId(tx);
  if (id > lastId) await addToTallies(tx, [[LAST_ID, id - lastId]]);
}

/** Counted afresh inside the write, so the stored count cannot drift. */
async function recountPosts(tx: Database, changed: Pick<Comment, "postId">[]): Promise<void> {
  if (changed.length === 0) return;
  const approved = sql`(select count(*) from ${comments} where ${comments.postId} = ${posts.id} and ${comments.status} = 'approved')`;
  await tx
    .update(posts)
    .set({ commentCount: approved })
    .where(inArray(posts.id, [...new Set(changed.map(({ postId }) => postId))]));
}

/** `lastId` is what `lastCommentId` said in this transaction. */
export async function insertComments(
  tx: Database,
  rows: (typeof comments.$inferInsert)[],
  lastId: number,
): Promise<void> {
  if (rows.length === 0) return;
  await tx.insert(comments).values(rows);
  const moves = [...Map.groupBy(rows, statusScope)].map(([scope, each]): [string, number] => [scope, each.length]);
  await addToTallies(tx, [...moves, [LAST_ID, Math.max(lastId, ...rows.map(({ id }) => id)) - lastId]]);
  await recountPosts(
    tx,
    rows.filter(({ status }) => status === "approved"),
  );
}

/** Without `after`, the comment is being deleted. */
function recordMove({ record }: Change, { id, postId, status: before }: Placed, after?: Comment["status"]): void {
  if (after === "approved") record({ type: "comment.approved", id, postId });
  else record({ type: before === "approved" ? "comment.removed" : "comment.tidied", id, postId });
}

/** For comments that have just been approved. Each is marked, so that approving it again sends no second mail. */
export async function recordAnswers({ tx, record }: Change, approved: Placed[]): Promise<void> {
  const ids = approved.filter(({ parentId }) => parentId !== null).map(({ id }) => id);
  if (ids.length === 0) return;
  const parents = alias(comments, "parents");
  const answers = await tx
    .select({ id: parents.id, replyId: comments.id })
    .from(comments)
    .innerJoin(parents, and(eq(parents.id, comments.parentId), eq(parents.replyMail, "active")))
    .where(and(inArray(comments.id, ids), eq(comments.wasMailed, false)));
  if (answers.length === 0) return;
  const replyIds = answers.map(({ replyId }) => replyId);
  await tx.update(comments).set({ wasMailed: true }).where(inArray(comments.id, replyIds));
  for (const answer of answers) record({ type: "comment.answered", ...answer });
}

/** Says how many did not have that status yet. */
export async function setStatus(change: Change, asked: Placed[], status: Comment["status"]): Promise<number> {
  const { tx } = change;
  const chosen = asked.filter((comment) => comment.status !== status);
  if (chosen.length === 0) return 0;
  const ids = chosen.map(({ id }) => id);
  await tx.update(comments).set({ status }).where(inArray(comments.id, ids));
  await moveTallies(
    tx,
    chosen.map(statusScope),
    chosen.map(() => statusScope({ status })),
  );
  await recountPosts(tx, chosen);
  for (const comment of chosen) recordMove(change, comment, status);
  if (status === "approved") await recordAnswers(change, chosen);
  return chosen.length;
}

/** Replies move up to the place of a deleted parent. */
export async function removeComments(change: Change, chosen: Placed[]): Promise<void> {
  if (chosen.length === 0) return;
  const { tx } = change;
  const ids = chosen.map(({ id }) => id);
  const parents = await tx
    .selectDistinct({ id: comments.parentId })
    .from(comments)
    .where(inArray(comments.parentId, ids));
  // Deepest first, so that each move leaves the paths of those still to come as they were read.
  const deepestFirst = chosen
    .filter(({ id }) => parents.some((parent) => parent.id === id))
    .sort((a, b) => b.path.length - a.path.length || b.id - a.id);
  for (const { id, postId, parentId, path } of deepestFirst) {
    await updateAll(tx, comments, { parentId }, eq(comments.parentId, id));
    const movedUp = sql`concat(${path.slice(0, -STEP_LENGTH)}, substring(${comments.path}, ${path.length + 1}))`;
    await updateAll(
      tx,
      comments,
      { path: movedUp },
      and(eq(comments.postId, postId), like(comments.path, `${path}_%`)),
    );
    // A hidden comment can have public replies, whose place in the thread has now changed.
    change.record({ type: "thread.rearranged", id: postId });
  }
  await tx.delete(comments).where(inArray(comments.id, ids));
  await moveTallies(tx, chosen.map(statusScope), []);
  await recountPosts(tx, chosen);
  for (const comment of chosen) recordMove(change, comment);
}

export async function removeCommentsOf(tx: Database, postIds: number[]): Promise<void> {
  const theirs = inArray(comments.postId, postIds);
  const groups = await tx
    .select({ status: comments.status, total: count() })
    .from(comments)
    .where(theirs)
    .groupBy(comments.status);
  await deleteAll(tx, comments, theirs);
  await addToTallies(
    tx,
    groups.map((group) => [statusScope(group), -group.total]),
  );
}

/** A deleted person's comments stay, as they were last shown: an earlier name may be one that they had taken back. */
export async function disownComments(
  tx: Database,
  { id, name, website }: { id: number; name: string; website: string },
): Promise<void> {
  await updateAll(tx, comments, { userId: null, name, website }, eq(comments.userId, id));
}
