import { count, eq, sql } from "drizzle-orm";
import { jobs } from "../../../drizzle/jobs.ts";
import { posts } from "../../../drizzle/posts.ts";
import type { App } from "../../core/app.ts";
import type { PurgeState } from "../../core/cache/purge-schedule.ts";
import { numberOf, relatedRow } from "../../core/database/sql.ts";
import { counted } from "../../core/text/words.ts";
import { MINUTE } from "../../core/time.ts";
import { STANDBY } from "../effects.ts";
import { readManifest } from "../standby/bucket.ts";
import type { StandbyData } from "../standby/job.ts";
import { isCopyOf, isUpToDate, type Original } from "../standby/progress.ts";
import type { Check } from "./check.ts";

/** Two runs of cron, for a site that nobody reads. */
const PURGE_OVERDUE_MINUTES = 10;

export function purgeCheck({ edge, clock }: App, { owedSince, takedownSince }: PurgeState): Check {
  const name = "purges";
  if (!edge) return { name, status: "ok", detail: "No edge cache is in front of this site, so none is needed." };
  const minutes = Math.floor((clock.now() - Math.min(owedSince || Infinity, takedownSince || Infinity)) / MINUTE);
  if (minutes < PURGE_OVERDUE_MINUTES) return { name, status: "ok", detail: "No purge of the edge is overdue." };
  const effect = takedownSince ? "something that was taken down" : "old pages";
  const remedy = "It is tried again as readers come. All Workers of the account share five purges a minute.";
  const detail = `A purge has been owed for ${counted(minutes, "minute")}, so the edge may still serve ${effect}. ${remedy}`;
  return { name, status: "warning", detail };
}

export const standbyJobRow = relatedRow(
  { data: jobs.data, cause: jobs.cause },
  sql`from ${jobs} where ${jobs.id} = ${STANDBY.id}`,
);

async function progressOf({ db }: App, { pass }: StandbyData): Promise<string> {
  const [row] = await db
    .select({ done: numberOf(sql`sum(${posts.id} <= ${pass?.after ?? 0})`), total: count() })
    .from(posts)
    .where(eq(posts.status, "published"));
  return `${row?.done} of ${row?.total} posts and pages`;
}

export async function standbyCheck(
  app: App,
  original: Original,
  job: { data: string; cause: string } | null,
): Promise<Check> {
  const name = "standby";
  const manifest = await readManifest(app).catch(() => undefined);
  if (isUpToDate(manifest, original))
    return { name, status: "ok", detail: "The standby copy is complete and up to date." };
  const data: StandbyData = JSON.parse(job?.data ?? "{}");
  const state =
    manifest?.complete && isCopyOf(manifest, original)
      ? `is catching up with the latest writes${data.pass ? `, and has checked ${await progressOf(app, data)}` : ""}.`
      : `is being filled, and has ${await progressOf(app, data)}. It is used once it has all.`;
  const detail = `The standby copy ${state}`;
  if (job?.cause)
    return {
      name,
      status: "warning",
      detail: `${detail} Its job failed, and is under Jobs in the admin: ${job.cause}`,
    };
  return { name, status: "ok", detail: job ? detail : `${detail} The next cron run goes on with it.` };
}
