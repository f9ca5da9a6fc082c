import { and, eq, inArray, isNotNull, isNull, ne, type SQL } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { media } from "../../../../drizzle/media.ts";
import { posts } from "../../../../drizzle/posts.ts";
import { downloads, downloadUses } from "../../../../drizzle/transfer.ts";
import type { App } from "../../../core/app.ts";
import { changeSiteInBulk } from "../../../core/change.ts";
import { withinBudget } from "../../../core/database/batches.ts";
import type { Database } from "../../../core/database/index.ts";
import { imagesAt } from "../import/lookups.ts";
import { type Relink, relinksOf, storeRelinks } from "../import/relink.ts";
import { hasArrived, redirectArrivals } from "./manage.ts";

const USES_A_STEP = 500;
const POSTS_A_STEP = 50;
const CHARACTERS_A_STEP = 1_000_000;

/** The places whose downloads are in the library. */
export function readyUses(db: Database, where?: SQL) {
  const { id, place, rowId, href } = downloadUses;
  return db
    .select({ id, place, rowId, href, path: downloads.path })
    .from(downloadUses)
    .innerJoin(downloads, eq(downloads.origin, downloadUses.origin))
    .where(and(isNotNull(downloads.path), where))
    .orderBy(rowId)
    .limit(USES_A_STEP);
}

type ReadyUse = Awaited<ReturnType<typeof readyUses>>[number];

/**
 * Gives some of what has arrived to the places that wait for it. Until the last such step, cached pages stay: they
 * still point at the old site, which is not wrong. Says whether there was anything to do.
 */
export async function linkSome(app: App): Promise<boolean> {
  const [ready, arrivals] = await Promise.all([
    readyUses(app.db, ne(downloadUses.place, "avatar")),
    app.db.$count(downloads, hasArrived),
  ]);
  const { relinks, taken } = await planPosts(app, ready);
  const avatars = await readyUses(app.db, eq(downloadUses.place, "avatar"));
  if (ready.length + avatars.length + arrivals === 0) return false;

  await changeSiteInBulk(app, async (change) => {
    const { tx } = change;
    // A post that was saved meanwhile keeps its uses, so that the next step starts from the writer's words.
    const edited = await storeRelinks(tx, relinks);
    await giveAvatars(tx, avatars);
    const done = [...taken.filter(({ rowId }) => !edited.includes(rowId)), ...avatars].map(({ id }) => id);
    if (done.length > 0) await tx.delete(downloadUses).where(inArray(downloadUses.id, done));
    const isLast = (await readyUses(tx)).length === 0;
    if (isLast) await redirectArrivals(tx);
    change.record({ type: isLast ? "import.public" : "import.private" });
  });
  return true;
}

async function planPosts(app: App, ready: ReadyUse[]): Promise<{ relinks: Relink[]; taken: ReadyUse[] }> {
  const { db } = app;
  const ids = [...new Set(ready.map(({ rowId }) => rowId))].slice(0, POSTS_A_STEP);
  if (ids.length === 0) return { relinks: [], taken: [] };
  const sizes = await db.select({ id: posts.id, size: posts.size }).from(posts).where(inArray(posts.id, ids));
  const postponed = sizes.slice(withinBudget(sizes, CHARACTERS_A_STEP).length).map(({ id }) => id);
  const chosen = ids.filter((id) => !postponed.includes(id));
  const taken = ready.filter(({ rowId }) => chosen.includes(rowId));
  const stored = await db.select().from(posts).where(inArray(posts.id, chosen));
  const imageAt = await imagesAt(
    db,
    taken.map(({ place, path }) => (place === "featured" ? path : null)),
  );
  const relinks = await relinksOf(db, (await app.site()).settings, stored, (post) => {
    const own = taken.filter(({ rowId }) => rowId === post.id);
    return {
      images: Object.fromEntries(
        own.flatMap(({ place, href, path }) => (place === "body" && path ? [[href, path]] : [])),
      ),
      featuredImageId: imageAt(own.find(({ place }) => place === "featured")?.path),
    };
  });
  return { relinks, taken };
}

async function giveAvatars(tx: Database, uses: ReadyUse[]): Promise<void> {
  const imageAt = await imagesAt(
    tx,
    uses.map(({ path }) => path),
  );
  for (const { rowId, path } of uses) {
    const avatarId = imageAt(path);
    if (!avatarId) continue;
    const { rowsAffected } = await tx
      .update(users)
      .set({ avatarId })
      .where(and(eq(users.id, rowId), isNull(users.avatarId)));
    if (rowsAffected > 0) await tx.update(media).set({ uploaderId: rowId }).where(eq(media.id, avatarId));
  }
}
