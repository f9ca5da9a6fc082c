import { and, eq, inArray, ne, type SQL } from "drizzle-orm";
import { mediaUses } from "../../../drizzle/media.ts";
import { deliveries, newsletters } from "../../../drizzle/newsletters.ts";
import { type Post, posts } from "../../../drizzle/posts.ts";
import { redirects } from "../../../drizzle/redirects.ts";
import { revisions } from "../../../drizzle/revisions.ts";
import { searchEntries } from "../../../drizzle/search.ts";
import { postTerms } from "../../../drizzle/terms.ts";
import { downloadUses, importMarks } from "../../../drizzle/transfer.ts";
import { type Actor, authorize, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSiteInBulk } from "../../core/change.ts";
import { deleteAll } from "../../core/database/batches.ts";
import { removeCommentsOf } from "../../features/comments/store.ts";
import { removePostsFromMenu } from "../../features/menu/store.ts";
import { recount } from "../../features/posts/counting.ts";
import { selectStates } from "../../features/posts/status.ts";
import { removeViewsOf } from "../../features/stats/remove.ts";

/** Keeps each transaction far from PlanetScale's limit of 20 seconds. */
const BATCH = 200;
/** Every table whose rows belong to a post. There are no foreign keys to do this. */
const TABLES_WITH_POST_ID = [
  postTerms,
  redirects,
  revisions,
  newsletters,
  deliveries,
  mediaUses,
  importMarks,
  searchEntries,
];

/** Removes one batch of the posts that match, and says how many that was. */
export async function removePosts(change: Change, where: SQL | undefined): Promise<number> {
  const { tx } = change;
  const chosen = await selectStates(tx, where, BATCH);
  const ids = chosen.map(({ id }) => id);
  if (ids.length === 0) return 0;

  for (const table of TABLES_WITH_POST_ID) await deleteAll(tx, table, inArray(table.postId, ids));
  await deleteAll(tx, downloadUses, and(inArray(downloadUses.rowId, ids), ne(downloadUses.place, "avatar")));
  await removePostsFromMenu(tx, ids);
  await removeCommentsOf(tx, ids);
  await removeViewsOf(tx, ids);
  await tx.delete(posts).where(inArray(posts.id, ids));
  await recount(change, chosen, []);
  for (const id of ids) change.record({ type: "post.deleted", id });
  return ids.length;
}

/** Removes for good whatever in the trash this person may edit, and says how many that was. */
export async function emptyTrash(app: App, user: Actor, type?: Post["type"]): Promise<number> {
  authorize(user, "write own posts");
  const own = may(user, "edit all content") ? undefined : eq(posts.authorId, user.id);
  for (let total = 0; ; ) {
    const removed = await changeSiteInBulk(app, (change) =>
      removePosts(change, and(eq(posts.status, "trash"), type && eq(posts.type, type), own)),
    );
    total += removed;
    if (removed < BATCH) return total;
  }
}
