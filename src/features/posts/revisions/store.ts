import { and, desc, eq, inArray, isNotNull, isNull, type SQL } from "drizzle-orm";
import type { User } from "../../../../drizzle/accounts.ts";
import type { Post } from "../../../../drizzle/posts.ts";
import { type Revision, revisions } from "../../../../drizzle/revisions.ts";
import type { Change } from "../../../core/change.ts";
import type { Database } from "../../../core/database/index.ts";
import { MINUTE } from "../../../core/time.ts";

const MAX_REVISIONS = 50;
export const MAX_AUTOSAVES = 5;
/** A shorter pause than this between two saves by one person is the same sitting. */
const SITTING_PAUSE_MS = 5 * MINUTE;
/** A long sitting still leaves a revision this often. */
const LONGEST_SITTING_MS = 30 * MINUTE;

/** Taking this many words out of a published post is more than a correction. */
const PASSAGE_WORDS = 8;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[\p{L}\p{N}]{1,20}/gu;

export type Version = Pick<Revision, "userId" | "title" | "summary" | "format" | "body" | "writtenAt">;

export function presentVersion({
  title,
  summary,
  format,
  body,
  editorId,
  authorId,
  editedAt,
  createdAt,
}: Post): Version {
  return { title, summary, format, body, userId: editorId ?? authorId, writtenAt: editedAt ?? createdAt };
}

export const earlierVersionsOf = (postId: number): SQL | undefined =>
  and(eq(revisions.postId, postId), isNull(revisions.tab));

export const autosavesOf = (user: Pick<User, "id">, postId: number): SQL | undefined =>
  and(eq(revisions.postId, postId), eq(revisions.userId, user.id), isNotNull(revisions.tab));

function newestFirst(tx: Database, where: SQL | undefined): Promise<Pick<Revision, "id" | "writtenAt">[]> {
  return tx
    .select({ id: revisions.id, writtenAt: revisions.writtenAt })
    .from(revisions)
    .where(where)
    .orderBy(desc(revisions.id));
}

async function drop(tx: Database, surplus: { id: number }[]): Promise<void> {
  if (surplus.length > 0)
    await tx.delete(revisions).where(
      inArray(
        revisions.id,
        surplus.map(({ id }) => id),
      ),
    );
}

function removesPassage(before: string, after: string): boolean {
  const spare = new Map<string, number>();
  for (const [word] of after.matchAll(WORD)) spare.set(word, (spare.get(word) ?? 0) + 1);
  let removed = 0;
  for (const [word] of before.matchAll(WORD)) {
    const left = spare.get(word) ?? 0;
    if (left > 0) spare.set(word, left - 1);
    else if (++removed >= PASSAGE_WORDS) return true;
  }
  return false;
}

/** Whether a save takes away so much that it must leave a revision, however soon it follows the one before. */
export function losesText(before: Post, after: Pick<Post, "body" | "format">): boolean {
  // Select-all and a stray key must not be autosaved over the only copy.
  if (after.body.length < before.body.length / 2 || after.format !== before.format) return true;
  return before.status === "published" && after.body !== before.body && removesPassage(before.body, after.body);
}

/** Keeps the words that a save replaces. Unless `always`, saves of one sitting share a revision. */
export async function storeRevision({ tx, now }: Change, user: User, before: Post, always: boolean): Promise<void> {
  const replaced = presentVersion(before);
  const kept = await newestFirst(tx, earlierVersionsOf(before.id));
  const isSameSitting =
    replaced.userId === user.id &&
    now - replaced.writtenAt < SITTING_PAUSE_MS &&
    replaced.writtenAt - (kept[0]?.writtenAt ?? before.createdAt) < LONGEST_SITTING_MS;
  if (isSameSitting && !always) return;
  await tx.insert(revisions).values({ ...replaced, postId: before.id });
  await drop(tx, kept.slice(MAX_REVISIONS - 1));
}

export async function dropAutosave(tx: Database, user: User, postId: number, tab: string): Promise<void> {
  await tx.delete(revisions).where(and(autosavesOf(user, postId), eq(revisions.tab, tab)));
}

export async function storeAutosave(
  { tx, now }: Change,
  user: User,
  postId: number,
  tab: string,
  words: Omit<Version, "userId" | "writtenAt"> & Partial<Pick<Revision, "details">>,
): Promise<void> {
  await dropAutosave(tx, user, postId, tab);
  await tx.insert(revisions).values({ ...words, postId, tab, userId: user.id, writtenAt: now });
  await drop(tx, (await newestFirst(tx, autosavesOf(user, postId))).slice(MAX_AUTOSAVES));
}
