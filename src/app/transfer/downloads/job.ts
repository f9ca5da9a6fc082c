import { eq, min } from "drizzle-orm";
import { jobs } from "../../../../drizzle/jobs.ts";
import { downloads } from "../../../../drizzle/transfer.ts";
import type { App } from "../../../core/app.ts";
import { changeSite } from "../../../core/change.ts";
import { sendToQueue, storeJobs } from "../../../core/jobs/queue.ts";
import type { Job } from "../../../core/jobs/run.ts";
import { SECOND } from "../../../core/time.ts";
import { DOWNLOADS } from "../../effects.ts";
import { copySome } from "./copy.ts";
import { linkSome, readyUses } from "./link.ts";
import { hasArrived, startDownloads } from "./manage.ts";

/** Posts are relinked, and readers' pages outdated, once for this many, and at the end. */
const ARRIVALS_A_LINKING = 100;
/** Pauses that end within this time of each other share the job that ends them. */
const RESUME_EVERY_MS = 30 * SECOND;

/** There is only ever one, however many images there are. It takes turns with other jobs. */
export const downloadsJob: Job<object> = {
  label: "Copying images and files from the old site",
  async run(app) {
    const isLinkingDue = (await app.db.$count(downloads, hasArrived)) >= ARRIVALS_A_LINKING;
    if ((!isLinkingDue && (await copySome(app))) || (await linkSome(app))) return {};
    await finish(app);
    return undefined;
  },
};

/** Waits out a pause in a row of its own, so that a download that is asked for meanwhile need not. */
export const resumeDownloadsJob: Job<object> = {
  label: "Trying the old site again",
  run: (app) => changeSite(app, startDownloads),
};

/**
 * A write adds no job while this one's row is there, so the row goes under the site lock: each write has then either
 * been seen here, or comes later and adds the job again.
 */
async function finish(app: App): Promise<void> {
  const later = await changeSite(app, async (change) => {
    const { tx, now } = change;
    await tx.delete(jobs).where(eq(jobs.id, DOWNLOADS.id));
    const [next] = await tx
      .select({ runAt: min(downloads.runAt) })
      .from(downloads)
      .where(eq(downloads.status, "waiting"));
    const dueAt = next?.runAt ?? Infinity;
    if (dueAt <= now || (await readyUses(tx)).length > 0) return storeJobs(change, [DOWNLOADS]);
    if (dueAt === Infinity) return [];
    const runAt = Math.ceil(dueAt / RESUME_EVERY_MS) * RESUME_EVERY_MS;
    return storeJobs(change, [{ kind: "downloads.resume", data: {}, id: `downloads-${runAt}`, runAt }]);
  });
  await sendToQueue(app, later);
}
