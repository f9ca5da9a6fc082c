import { inArray, type SQL, sql } from "drizzle-orm";
import { type Post, posts } from "../../../drizzle/posts.ts";
import { type Actor, authorize, authorizeEdit, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { updateEach } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { notFound, Refusal } from "../../core/errors.ts";
import { copyTimesToTerms } from "../terms/links.ts";
import { recount } from "./counting.ts";
import { recordTransition } from "./events.ts";
import { effectiveTime } from "./order.ts";
import { termsOfPost } from "./queries.ts";
import type { BulkRequest } from "./schemas.ts";

/** Everything about some posts but their text, which could be megabytes each. */
export function selectStates(tx: Database, where: SQL | undefined, limit: number) {
  const { id, type, status, trashedFrom, authorId, publishedAt, liftedAt, stickyUntil, updatedAt, announced } = posts;
  return tx
    .select({
      id,
      type,
      status,
      trashedFrom,
      trashedByEditor: posts.trashedByEditor,
      authorId,
      publishedAt,
      liftedAt,
      stickyUntil,
      updatedAt,
      announced,
      terms: termsOfPost,
    })
    .from(posts)
    .where(where)
    .limit(limit);
}

type Status = Post["status"];

function statusAfter(action: BulkRequest["action"], post: Pick<Post, "status" | "trashedFrom">): Status {
  if (post.status === "trash") return action === "restore" ? (post.trashedFrom ?? "draft") : "trash";
  return ({ publish: "published", unpublish: "draft", trash: "trash", restore: post.status } as const)[action];
}

/** An author may not undo an editor's decision. */
export const mayRestore = (user: Actor, post: Pick<Post, "trashedByEditor">): boolean =>
  !post.trashedByEditor || may(user, "edit all content");

interface StatusOptions {
  /** Lets an author restore a post of theirs whoever trashed it, as the API always has. */
  restoresAnyOwn?: boolean;
}

/** Applies to all of the posts or to none, and says how many it changed. */
export function changeStatus(
  app: App,
  user: Actor,
  { action, ids }: BulkRequest,
  { restoresAnyOwn }: StatusOptions = {},
): Promise<number> {
  authorize(user, "write own posts");
  return changeSite(app, async (change) => {
    const { tx, now, settings } = change;
    const chosen = await selectStates(tx, inArray(posts.id, ids), ids.length);
    if (chosen.length < new Set(ids).size) throw notFound("post");
    for (const post of chosen) authorizeEdit(user, post.authorId);
    if (action === "restore" && !restoresAnyOwn && !chosen.every((post) => mayRestore(user, post)))
      throw new Refusal(403, "Only an editor can restore a post that an editor moved to the trash.");

    const before = chosen.filter((post) => statusAfter(action, post) !== post.status);
    const after = [];
    const rows = [];
    for (const post of before) {
      const status = statusAfter(action, post);
      const publishedAt = post.publishedAt ?? (status === "published" ? now : null);
      const moved = { status, publishedAt, trashedFrom: status === "trash" ? post.status : null };
      const next = { ...post, ...moved };
      after.push(next);
      rows.push({
        id: post.id,
        ...moved,
        trashedByEditor: status === "trash" && user.id !== post.authorId,
        announced: await recordTransition(change, post, next),
        effectiveAt: effectiveTime(next, settings.liftEdits),
        slugFixed: action === "publish" ? true : sql`${posts.slugFixed}`,
        version: sql`${posts.version} + 1`,
      });
    }
    if (rows.length === 0) return 0;

    await updateEach(tx, posts, posts.id, rows);
    await copyTimesToTerms(
      tx,
      rows.map(({ id }) => id),
    );
    await recount(change, before, after);
    return rows.length;
  });
}
