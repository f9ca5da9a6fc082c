import type { SQL } from "drizzle-orm";
import { eq, inArray, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/mysql-core";
import * as z from "zod";
import { comments, REPLY_MAIL_STATUSES } from "../../../../drizzle/comments.ts";
import type { Database } from "../../../core/database/index.ts";
import { iso } from "../../../core/time.ts";
import { storedCommentBody } from "../../../features/comments/schemas.ts";
import { insertComments, lastCommentId, pathUnder } from "../../../features/comments/store.ts";
import { renderComment } from "../../../features/comments/text.ts";
import { linkToken } from "../../../features/subscribers/schemas.ts";
import { newToken } from "../../../features/subscribers/store.ts";
import { postOrigin, usernameOf } from "../export/references.ts";
import type { Run, Verdicts } from "../import/batch.ts";
import { once, orphan } from "../import/batch.ts";
import { peopleNamed, postsFrom, timeOf } from "../import/lookups.ts";
import { tokenClaimer } from "../import/tokens.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { DERIVED } from "../kind.ts";
import { originOf, recordTime, sourceOf } from "../record-fields.ts";
import { plainCommentRecord } from "../records.ts";

const commentRecord = plainCommentRecord.extend({
  body: storedCommentBody,
  replyMail: z.enum(REPLY_MAIL_STATUSES).nullish(),
  replyToken: linkToken.nullish(),
  replyConsentedAt: recordTime,
  wasMailed: z.boolean().optional(),
});

async function commentRecords(db: Database, range: SQL): Promise<Exported[]> {
  const { id, origin, status, doubt, name, email, website, body, createdAt } = comments;
  const { replyMail, replyToken, replyConsentedAt, wasMailed } = comments;
  const replies = { replyMail, replyToken, replyConsentedAt, wasMailed };
  const parents = alias(comments, "parents");
  const references = { post: postOrigin(comments.postId), parent: parents.origin, user: usernameOf(comments.userId) };
  const rows = await db
    .select({ id, origin, ...references, status, doubt, name, email, website, body, createdAt, ...replies })
    .from(comments)
    .leftJoin(parents, eq(parents.id, comments.parentId))
    .where(range)
    .orderBy(id);
  return rows.map(({ origin, ...comment }) => ({
    source: sourceOf(origin),
    ...comment,
    post: sourceOf(comment.post),
    parent: comment.parent && sourceOf(comment.parent),
    createdAt: iso(comment.createdAt),
    // Few comments have these, so the others are spared them.
    replyMail: comment.replyMail ?? undefined,
    replyToken: comment.replyToken ?? undefined,
    replyConsentedAt: iso(comment.replyConsentedAt) ?? undefined,
    wasMailed: comment.wasMailed || undefined,
  }));
}

/** Rendered as they are read, which is before the site lock is taken. */
const renderedComment = commentRecord.transform((record) => ({ ...record, ...renderComment(record.body) }));

/**
 * A comment keeps its id where it can, so that links to it still work. An import takes only those that the site has never
 * given out, and a restore any that is free. A reply's must be above its parent's, since an export lists them by id.
 */
async function idGiver(
  { tx, isRestore }: Run,
  wished: number[],
  lastId: number,
): Promise<(wish?: number | null, parentId?: number) => number> {
  const rows = isRestore ? await tx.select({ id: comments.id }).from(comments).where(inArray(comments.id, wished)) : [];
  const taken = new Set(rows.map(({ id }) => id));
  // The others go above all that are wished for, or each would push the next one out of its place.
  let top = Math.max(lastId, ...wished);
  return (wish, parentId = 0) => {
    const id = wish && wish > parentId && !taken.has(wish) && (isRestore || wish > lastId) ? wish : ++top;
    taken.add(id);
    return id;
  };
}

const importComments = once("comments", renderedComment, async (run, records) => {
  const { tx, now } = run;
  const postFrom = await postsFrom(
    tx,
    records.map(({ post }) => post),
  );
  const personNamed = await peopleNamed(
    tx,
    records.map(({ user }) => user),
  );
  const parents = await Promise.all(records.map(({ parent }) => (parent ? originOf(parent) : "")));
  const stored = await tx
    .select({ origin: comments.origin, id: comments.id, postId: comments.postId, path: comments.path })
    .from(comments)
    .where(inArray(comments.origin, [...new Set([...parents, ...records.map(({ origin }) => origin)])]));
  const known = new Map(stored.map((comment) => [comment.origin, comment]));
  const lastId = await lastCommentId(tx);
  const idFor = await idGiver(
    run,
    records.flatMap(({ id }) => id ?? []),
    lastId,
  );
  const claim = await tokenClaimer(
    tx,
    [comments.replyToken],
    records.map(({ replyToken }) => replyToken),
  );

  const verdicts: Verdicts = new Map();
  const rows: (typeof comments.$inferInsert)[] = [];
  for (const [index, record] of records.entries()) {
    const { origin } = record;
    const postId = postFrom(record.post);
    const earlier = known.get(origin);
    if (earlier || !postId) {
      verdicts.set(origin, earlier ? { outcome: "present", id: earlier.id, postId: earlier.postId } : orphan(run));
      continue;
    }
    const named = known.get(parents[index] ?? "");
    const parent = named?.postId === postId ? named : undefined;
    const id = idFor(record.id, parent?.id);
    const createdAt = timeOf(run, record.createdAt) ?? now;
    const place = { id, postId, parentId: parent?.id, createdAt, path: pathUnder(parent, { id, createdAt }) };
    const row = {
      ...record,
      ...place,
      name: record.name || "Anonymous",
      userId: personNamed(record.user),
      replyToken: claim(record.replyToken) ?? (record.replyMail && newToken()),
      replyConsentedAt: timeOf(run, record.replyConsentedAt),
    };
    rows.push(row);
    known.set(origin, row);
    const isMoved = run.isRestore && id !== record.id;
    const notes = isMoved ? ["Its link was taken, so it has a new one."] : undefined;
    verdicts.set(origin, { outcome: "imported", id, postId, notes });
  }
  await insertComments(tx, rows, lastId);
  return verdicts;
});

export const commentsKind: StoredKind = {
  tables: [comments],
  leftOut: {
    "comments.path": DERIVED,
    "comments.html": DERIVED,
    "comments.render_version": DERIVED,
    "comments.browser": "It stands for a guest's cookie, which belongs to this site's domain.",
  },
  id: comments.id,
  size: sql`length(${comments.body})`,
  exportRecords: commentRecords,
  importBatch: importComments,
};
