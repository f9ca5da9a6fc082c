import { and, not, or, sql } from "drizzle-orm";
import { jobs } from "../../../drizzle/jobs.ts";
import { site } from "../../../drizzle/site.ts";
import type { App } from "../../core/app.ts";
import { dbContextOf } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { sendToQueue, storeJobs } from "../../core/jobs/queue.ts";
import { outdatedIds } from "../../core/jobs/rebuild.ts";
import type { Job } from "../../core/jobs/run.ts";
import { commentRenderings } from "../../features/comments/rebuild.ts";
import { postRenderings, postsWithDollars, postsWithFrames } from "../../features/posts/rebuild.ts";
import { redirectTargets } from "../../features/redirects/remember.ts";
import { searchIndex } from "../../features/search/entries.ts";
import { REBUILD } from "../effects.ts";

/** Posts come before the search index, since rendering one renews its entry too. */
const REBUILDABLE = [
  redirectTargets,
  postRenderings,
  postsWithDollars,
  postsWithFrames,
  searchIndex,
  commentRenderings,
];

/** Each step takes one batch of whatever earlier code made. */
export const rebuildJob: Job<object> = {
  label: "Rendering and indexing stored content again",
  async run(app, data) {
    for (const rows of REBUILDABLE) {
      const ids = await outdatedIds(app.db, rows);
      if (ids.length === 0) continue;
      await rows.rebuild(app, ids);
      return data;
    }
    await changeSite(app, async ({ record }) => record({ type: "rebuild.finished" }));
    return undefined;
  },
};

/** For cron. No write says that the code is new, so the rows' own versions are asked. */
export async function startRebuildIfNeeded(app: App): Promise<void> {
  const outdated = REBUILDABLE.map(({ id, isOutdated }) => sql`exists (select 1 from ${id.table} where ${isOutdated})`);
  const isRunning = sql`exists (select 1 from ${jobs} where ${jobs.id} = ${REBUILD.id})`;
  if ((await app.db.$count(site, and(or(...outdated), not(isRunning)))) === 0) return;
  await sendToQueue(app, await storeJobs(dbContextOf(app), [REBUILD]));
}
