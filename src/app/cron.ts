import type { Column } from "drizzle-orm";
import { lt } from "drizzle-orm";
import type { MySqlTable } from "drizzle-orm/mysql-core";
import { accountLinks, apiTokens, sessions, throttles } from "../../drizzle/accounts.ts";
import { site } from "../../drizzle/site.ts";
import type { App } from "../core/app.ts";
import { payPurges } from "../core/cache/purge.ts";
import { deleteAll } from "../core/database/batches.ts";
import { clearOldEvents } from "../core/events.ts";
import { clearOldFailures } from "../core/jobs/manage.ts";
import { runDueJobs } from "../core/jobs/run.ts";
import { logError } from "../core/log.ts";
import { clearOldAuditEntries } from "../features/accounts/audit/log.ts";
import { sweepMedia } from "../features/media/strays.ts";
import { followScheduledPosts } from "../features/newsletter/newsletters.ts";
import { announceDuePosts } from "../features/posts/events.ts";
import { destroyOldSalts } from "../features/stats/collect/salt.ts";
import { clearOldDetail, clearOldMarks } from "../features/stats/remove.ts";
import { clearUnconfirmedSubscribers } from "../features/subscribers/request.ts";
import { sweepThemes } from "../features/themes/strays.ts";
import { startBackupIfDue } from "./backups/schedule.ts";
import { JOB_KINDS } from "./jobs/kinds.ts";
import { startRebuildIfNeeded } from "./jobs/rebuild.ts";
import { reviveStandbyJob, startStandbyIfNeeded } from "./standby/job.ts";

type Step = (app: App) => Promise<unknown>;

const clearExpired =
  (table: MySqlTable & { expiresAt: Column }): Step =>
  ({ db, clock }) =>
    deleteAll(db, table, lt(table.expiresAt, clock.now()));

/** What is quick comes first, since jobs may use up the run. */
const STEPS: Record<string, Step> = {
  "note the run": ({ db, clock }) => db.update(site).set({ cronRanAt: clock.now() }),
  "pay owed purges": payPurges,
  "announce posts": announceDuePosts,
  "start scheduled newsletters": followScheduledPosts,
  "clear sessions": clearExpired(sessions),
  "clear links": clearExpired(accountLinks),
  "clear tokens": clearExpired(apiTokens),
  "clear throttles": clearExpired(throttles),
  "clear unconfirmed subscribers": clearUnconfirmedSubscribers,
  "clear old audit entries": clearOldAuditEntries,
  "clear old events": clearOldEvents,
  "clear old failures": clearOldFailures,
  "destroy old salts": destroyOldSalts,
  "clear old marks of views": clearOldMarks,
  "clear old detail of views": clearOldDetail,
  "sweep media": sweepMedia,
  "sweep themes": sweepThemes,
  "start the standby copy": startStandbyIfNeeded,
  "revive the standby job": reviveStandbyJob,
  "start a backup": startBackupIfDue,
  "run due jobs": (app) => runDueJobs(app, JOB_KINDS),
  "start a rebuild": startRebuildIfNeeded,
};

/** Each step runs whether or not the one before it failed. */
export async function runCron(app: App): Promise<void> {
  // A site that is not set up has nothing to do. If that cannot be told, the steps are tried.
  const sites = await app.db
    .select({ id: site.id })
    .from(site)
    .catch(() => undefined);
  if (sites?.length === 0) return;
  for (const [step, run] of Object.entries(STEPS)) {
    try {
      await run(app);
    } catch (error) {
      logError(app, "cron.failed", error, { step });
    }
  }
}
