import { sql } from "drizzle-orm";
import { postChanges } from "../../../drizzle/cache.ts";
import { site } from "../../../drizzle/site.ts";
import type { App, DbContext } from "../app.ts";
import { within } from "../clock.ts";
import { incoming } from "../database/sql.ts";
import type { Outdated } from "../events.ts";
import { PAGE_TAG, postTag } from "./page.ts";
import { owePurge, purgeSoon } from "./purge.ts";
import { recordTakedown } from "./takedowns.ts";

/** Last-Modified counts whole seconds, so each write takes one of its own, up to this far ahead of the clock. */
const MAX_CLOCK_LEAD_MS = 5000;
/** A takedown succeeds even while R2 hangs. */
const NOTICE_WAIT_MS = 2000;

type Before = Pick<typeof site.$inferSelect, "edition" | "changedAt">;

/** The last part of a write's transaction. Gives what must follow the commit. */
export async function outdatePages(
  app: App,
  { tx, now }: DbContext,
  before: Before,
  { isEditorial, changedPosts, purgedPosts, isTakedown, hidden }: Outdated,
): Promise<() => Promise<void>> {
  const edition = before.edition + 1;
  const changedAt = Math.min(Math.max(now, before.changedAt + 1000), now + MAX_CLOCK_LEAD_MS);
  await tx.update(site).set({
    edition,
    trackedEditions: sql`${site.trackedEditions} + 1`,
    ...(isEditorial ? { changedAt } : { commentEditions: sql`${site.commentEditions} + 1` }),
  });
  if (changedPosts.length > 0)
    await tx
      .insert(postChanges)
      .values(changedPosts.map((postId) => ({ postId, edition, changedAt: now })))
      .onDuplicateKeyUpdate({ set: { edition, changedAt: incoming(postChanges.changedAt) } });

  // The transaction may have been long, and the wait before a purge counts from its end.
  const at = app.clock.now();
  const purge = { tags: isEditorial ? [PAGE_TAG] : purgedPosts.map(postTag), isTakedown };
  await owePurge({ tx, now: at }, purge);

  return async () => {
    app.edition.expire();
    app.defer(purgeSoon(app, purge));
    if (hidden.length === 0) return;
    app.edition.noteTakedown({ edition, at });
    // Awaited, so that whoever is told that it is down can rely on that, whatever fails next.
    const notice = recordTakedown(app, { edition, at }, hidden);
    app.defer(notice);
    await within(NOTICE_WAIT_MS, notice);
  };
}
