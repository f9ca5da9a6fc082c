import { eq, inArray } from "drizzle-orm";
import type * as z from "zod";
import { comments } from "../../../drizzle/comments.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { differing } from "../../core/database/sql.ts";
import { type FullComment, findComment } from "./queries.ts";
import type { commentChanges, ModerationRequest } from "./schemas.ts";
import { placedColumns, removeComments, setStatus } from "./store.ts";
import { renderComment } from "./text.ts";

const STATUS_AFTER = { approve: "approved", hold: "pending", spam: "spam" } as const;

/** Says how many it changed. One that another moderator has just deleted is passed over. */
export function moderate(app: App, user: Actor, { action, ids }: ModerationRequest): Promise<number> {
  authorize(user, "moderate comments");
  return changeSite(app, async (change) => {
    const present = await change.tx.select(placedColumns).from(comments).where(inArray(comments.id, ids));
    if (action !== "delete") return setStatus(change, present, STATUS_AFTER[action]);
    await removeComments(change, present);
    return present.length;
  });
}

export function reviseComment(
  app: App,
  user: Actor,
  id: number,
  { status, ...words }: z.output<typeof commentChanges>,
): Promise<FullComment> {
  authorize(user, "moderate comments");
  const rendering = words.body === undefined ? {} : renderComment(words.body);
  return changeSite(app, async (change) => {
    const { tx } = change;
    const before = await findComment(tx, id);
    if (Object.keys(differing(before, words)).length > 0) {
      await tx
        .update(comments)
        .set({ ...words, ...rendering })
        .where(eq(comments.id, id));
      const type = before.status === "approved" ? "comment.edited" : "comment.tidied";
      change.record({ type, id, postId: before.postId });
    }
    if (status) await setStatus(change, [before], status);
    return findComment(tx, id);
  });
}
