import { type Column, type SQL, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { posts } from "../../../../drizzle/posts.ts";
import { type Revision, revisions } from "../../../../drizzle/revisions.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import type { Database } from "../../../core/database/index.ts";
import { relatedRows } from "../../../core/database/sql.ts";
import { editablePost, type FullPost } from "../queries.ts";
import { unsavedWords } from "./autosave.ts";
import { autosavesOf } from "./store.ts";

/** The columns' own collation would overlook a change of case or of an accent. */
const differs = (a: Column, b: Column): SQL => sql`cast(${a} as binary) <> cast(${b} as binary)`;

/** An autosave that would change the post in the outer query. */
const isPending = sql`${revisions.postId} = ${posts.id} and ${revisions.tab} is not null
  and (${revisions.details} is not null or ${differs(revisions.title, posts.title)}
    or ${differs(revisions.summary, posts.summary)} or ${differs(revisions.body, posts.body)})`;

/** Who has edits of the post that are not live. Someone with several is there several times. */
export const pendingWriters = relatedRows(
  { id: users.id, name: users.name },
  sql`from ${revisions} join ${users} on ${users.id} = ${revisions.userId} where ${isPending}`,
);

export const hasPendingEditsBy = (userId: number): SQL =>
  sql`exists (select 1 from ${revisions} where ${isPending} and ${revisions.userId} = ${userId})`;

/** This person's edits that are not in the post, newest first. No one reads or discards another's. */
export async function pendingEdits(
  db: Database,
  user: Actor,
  id: number,
): Promise<{ post: FullPost; edits: Revision[] }> {
  const post = await editablePost(db, user, id);
  return { post, edits: await unsavedWords(db, user, post) };
}

export async function discardEdits(db: Database, user: Actor, id: number): Promise<FullPost> {
  const post = await editablePost(db, user, id);
  await db.delete(revisions).where(autosavesOf(user, id));
  return post;
}
