import { site } from "../../drizzle/site.ts";
import { clearExpiredRows } from "../accounts/expiry.ts";
import { retryPurge } from "../cache/purge.ts";
import { sweepMedia } from "../media/sweep.ts";
import type { App } from "../platform/app.ts";
import { logError } from "../platform/log.ts";

const CHORES = [retryPurge, clearExpiredRows, sweepMedia];

/** The cron job. Nothing that readers see depends on it, and one chore's failure does not stop the next. */
export async function runChores(app: App): Promise<void> {
  for (const chore of CHORES) await chore(app).catch((error: unknown) => logError(app, "chore.failed", error));
  await app.db.update(site).set({ cronRanAt: app.clock.now() });
}
