import { and, desc, eq, gt, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { type Revision, revisions } from "../../../../drizzle/revisions.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import type { Database } from "../../../core/database/index.ts";
import { found } from "../../../core/errors.ts";
import { editablePost, type FullPost } from "../queries.ts";
import { earlierVersionsOf, presentVersion, type Version } from "./store.ts";

const SOMEONE = "A former writer";

export type RevisionEntry = Pick<Revision, "id" | "title" | "writtenAt"> & { writer: string };

export async function writerName(db: Database, { userId }: Pick<Version, "userId">): Promise<string> {
  const [user] = await db.select({ name: users.name }).from(users).where(eq(users.id, userId));
  return user?.name ?? SOMEONE;
}

export async function listRevisions(
  db: Database,
  user: Actor,
  postId: number,
): Promise<{ post: FullPost; entries: RevisionEntry[] }> {
  const post = await editablePost(db, user, postId);
  const { id, title, writtenAt } = revisions;
  const entries = await db
    .select({ id, title, writtenAt, writer: sql<string>`coalesce(${users.name}, ${SOMEONE})` })
    .from(revisions)
    .leftJoin(users, eq(users.id, revisions.userId))
    .where(earlierVersionsOf(postId))
    .orderBy(desc(id));
  return { post, entries };
}

export async function findRevision(
  db: Database,
  user: Actor,
  postId: number,
  id: number,
): Promise<{ post: FullPost; revision: Revision }> {
  const post = await editablePost(db, user, postId);
  const [revision] = await db
    .select()
    .from(revisions)
    .where(and(earlierVersionsOf(postId), eq(revisions.id, id)));
  return { post, revision: found(revision, "revision") };
}

export async function versionAfter(db: Database, post: FullPost, { id }: Revision): Promise<Version> {
  const [next] = await db
    .select()
    .from(revisions)
    .where(and(earlierVersionsOf(post.id), gt(revisions.id, id)))
    .orderBy(revisions.id)
    .limit(1);
  return next ?? presentVersion(post);
}
