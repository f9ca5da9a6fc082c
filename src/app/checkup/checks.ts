import { sql } from "drizzle-orm";
import { jobs } from "../../../drizzle/jobs.ts";
import { site } from "../../../drizzle/site.ts";
import { signingSecret } from "../../core/access/jwt.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { purgeState } from "../../core/cache/purge.ts";
import { appliedMigrations, requireCurrentSchema } from "../../core/database/schema-version.ts";
import { numberOf, relatedRow } from "../../core/database/sql.ts";
import { found } from "../../core/errors.ts";
import { hasFailed } from "../../core/jobs/manage.ts";
import { isDue } from "../../core/jobs/run.ts";
import { readSettings } from "../../core/settings.ts";
import { counted } from "../../core/text/words.ts";
import { MINUTE } from "../../core/time.ts";
import { faultOf } from "../../features/themes/manage.ts";
import { backupsCheck } from "../backups/check.ts";
import { labelOf } from "../jobs/kinds.ts";
import { originalColumns } from "../standby/progress.ts";
import { purgeCheck, standbyCheck, standbyJobRow } from "./cache-checks.ts";
import type { Check } from "./check.ts";
import { mailCheck, newsletterCheck } from "./mail-checks.ts";

/** Cron is due every five minutes, and a new trigger can take fifteen to start. */
const CRON_OVERDUE_MINUTES = 30;
const ONE_PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

/** Passes unless `probe` throws. Without `otherwise`, the error's own message is the remedy. */
async function probed(
  name: string,
  detail: string,
  probe: () => unknown,
  otherwise?: Omit<Check, "name">,
): Promise<Check> {
  try {
    await probe();
    return { name, status: "ok", detail };
  } catch (error) {
    return { name, ...(otherwise ?? { status: "failure", detail: (error as Error).message }) };
  }
}

function cronCheck(now: number, { ranAt, setUpAt }: { ranAt: number | null; setUpAt: number }): Check {
  const minutes = Math.floor((now - (ranAt ?? setUpAt)) / MINUTE);
  const detail = ranAt === null ? "Cron has not run yet." : `Cron last ran ${counted(minutes, "minute")} ago.`;
  if (minutes < CRON_OVERDUE_MINUTES) return { name: "cron", status: "ok", detail };
  const remedy =
    "Until it does, lost jobs are not retried, and nothing is tidied. Deploy again to restore its trigger.";
  return { name: "cron", status: "failure", detail: `${detail} ${remedy}` };
}

async function jobsCheck({ db, env, clock }: App): Promise<Check> {
  const name = "jobs";
  const [row] = await db
    .select({
      failed: numberOf(sql`select count(*) from ${jobs} where ${hasFailed}`),
      latest: relatedRow(
        { kind: jobs.kind, cause: jobs.cause },
        sql`from ${jobs} where ${hasFailed} order by ${jobs.failedAt} desc`,
      ),
      overdue: numberOf(sql`select count(*) from ${jobs} where ${isDue(clock.now() - CRON_OVERDUE_MINUTES * MINUTE)}`),
    })
    .from(site);
  const { failed, latest, overdue } = found(row);
  if (overdue > 0) {
    const detail = `${counted(overdue, "job")} should have run over ${CRON_OVERDUE_MINUTES} minutes ago. Deploy again to restore the queue and cron.`;
    return { name, status: "failure", detail };
  }
  if (latest) {
    const detail = `${counted(failed, "job")} failed for good. Retry or discard under Jobs in the admin. The latest is “${labelOf(latest.kind)}”: ${latest.cause}`;
    return { name, status: "warning", detail };
  }
  if (env.JOBS) return { name, status: "ok", detail: "No job has failed or is overdue." };
  return {
    name,
    status: "warning",
    detail: "There is no queue, so mail waits up to five minutes for cron. Run flyleaf deploy to make one.",
  };
}

async function themeCheck(app: App, theme: string): Promise<Check> {
  const name = "theme";
  const fault = await faultOf(app, theme);
  if (!fault) return { name, status: "ok", detail: `The theme “${theme}” has not failed on any page.` };
  const remedy = "Under Themes in the admin, upload it again once it is mended, or switch to another.";
  const detail = `The theme “${theme}” failed, so readers got the default theme instead. ${remedy} The fault: ${fault}`;
  return { name, status: "warning", detail };
}

/** What `flyleaf doctor` prints, and the dashboard warns of. It sends no mail, and spends no image transformation. */
export async function runChecks(app: App, user: Actor, { triesLogin = false } = {}): Promise<Check[]> {
  authorize(user, "manage the site");
  const { env, db, clock } = app;

  const [row] = await db
    .select({
      ...originalColumns,
      migrations: appliedMigrations,
      ranAt: site.cronRanAt,
      settings: site.settings,
      purges: purgeState,
      standbyJob: standbyJobRow,
    })
    .from(site);
  const state = found(row);
  const pixel = (): ReadableStream<Uint8Array> => new Blob([Uint8Array.fromBase64(ONE_PIXEL)]).stream();
  return Promise.all<Check | Promise<Check>>([
    probed("secrets", "JWT_SECRET is set and strong.", () => signingSecret(app)),
    { name: "database", status: "ok", detail: "The database answers." },
    probed("schema", "The schema is up to date.", () => requireCurrentSchema(state.migrations)),
    probed("bucket", "The R2 bucket answers.", () => env.MEDIA.head("checkup"), {
      status: "failure",
      detail:
        "The R2 bucket does not answer, so images fail. Check that R2 is enabled for the account, and deploy again.",
    }),
    probed("images", "The Images binding answers.", () => found(env.IMAGES).info(pixel()), {
      status: "warning",
      detail: "The Images binding does not answer, so images are sent at full size. Enable Images, and deploy again.",
    }),
    mailCheck(app, triesLogin),
    newsletterCheck(app),
    cronCheck(clock.now(), state),
    themeCheck(app, readSettings(state.settings).theme),
    purgeCheck(app, state.purges),
    standbyCheck(app, { ...state, at: clock.now() }, state.standbyJob),
    backupsCheck(app, state.setUpAt),
    jobsCheck(app),
  ]);
}
