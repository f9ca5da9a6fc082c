import { and, eq } from "drizzle-orm";
import { jobs } from "../../../drizzle/jobs.ts";
import { type App, type DbContext, dbContextOf } from "../../core/app.ts";
import { hasFailed } from "../../core/jobs/manage.ts";
import { type DueJob, type JobRequest, sendToQueue, storeJobs } from "../../core/jobs/queue.ts";
import { lastNight } from "./calendar.ts";
import { backupRequest, isUnderWay, readState, TIDY_JOB } from "./state.ts";
import { readStock } from "./store.ts";
import { prune } from "./tidy.ts";

/**
 * For cron. A night that was missed is made up for, and so is a backup that has been deleted. While none is due, the
 * older ones still expire.
 */
export async function startBackupIfDue(app: App): Promise<void> {
  const state = await readState(app.db);
  const { setUpAt, timeZone, backup, restore } = state;
  if (isUnderWay(backup) || isUnderWay(restore)) return;
  const { own, unfinished, isOn } = await readStock(app, setUpAt);
  const context = dbContextOf(app);
  const lastTry = Math.max(setUpAt, own.find(({ isNightly }) => isNightly)?.startedAt ?? 0, backup?.createdAt ?? 0);
  if (isOn && lastTry < lastNight(context.now, timeZone))
    await sendToQueue(app, await storeInPlaceOfFailed(context, backupRequest(context.now, true)));
  else if ((await prune(app, state, own)) || unfinished.some((id) => id !== backup?.data.id))
    await sendToQueue(app, await storeJobs(context, [{ ...TIDY_JOB, id: TIDY_JOB.kind }]));
}

/** Gives nothing if a job with that id is under way. */
export async function storeInPlaceOfFailed(context: DbContext, request: JobRequest): Promise<DueJob[]> {
  await context.tx.delete(jobs).where(and(eq(jobs.id, request.id ?? ""), hasFailed));
  return storeJobs(context, [request]);
}
