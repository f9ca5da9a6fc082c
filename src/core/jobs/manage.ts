import { and, desc, eq, isNotNull, isNull, lt } from "drizzle-orm";
import type { JobRow } from "../../../drizzle/jobs.ts";
import { jobs } from "../../../drizzle/jobs.ts";
import type { Actor } from "../access/permissions.ts";
import { authorize } from "../access/permissions.ts";
import type { Listed, ListWindow } from "../api/paging.ts";
import { listed, offsetOf } from "../api/paging.ts";
import type { App } from "../app.ts";
import { deleteAll } from "../database/batches.ts";
import { notFound } from "../errors.ts";
import { DAY } from "../time.ts";
import { sendToQueue } from "./queue.ts";

const FAILURES_KEPT_MS = 30 * DAY;

export const JOB_STATUSES = ["failed", "waiting"] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

export const hasFailed = isNotNull(jobs.failedAt);

/** The latest failure first, or the next job that is due. Their ids have no order, so the cursor is an offset. */
export async function listJobs(
  { db }: App,
  user: Actor,
  status: JobStatus,
  window: ListWindow,
): Promise<Listed<JobRow>> {
  authorize(user, "manage the site");
  const where = status === "failed" ? hasFailed : isNull(jobs.failedAt);
  const offset = offsetOf(window);
  const [rows, total] = await Promise.all([
    db
      .select()
      .from(jobs)
      .where(where)
      .orderBy(status === "failed" ? desc(jobs.failedAt) : jobs.runAt, jobs.id)
      .limit(window.limit + 1)
      .offset(offset),
    db.$count(jobs, where),
  ]);
  return listed(rows, window.limit, total, () => offset + window.limit);
}

/** It goes on from the step that failed, with all its attempts ahead of it. */
export async function retryJob(app: App, user: Actor, id: string): Promise<void> {
  authorize(user, "manage the site");
  const runAt = app.clock.now();
  const { rowsAffected } = await app.db
    .update(jobs)
    .set({ failedAt: null, attempts: 0, runAt })
    .where(and(eq(jobs.id, id), hasFailed));
  if (rowsAffected === 0) throw notFound("failed job");
  app.defer(sendToQueue(app, [{ id, runAt }]));
}

export async function discardJob({ db }: App, user: Actor, id: string): Promise<void> {
  authorize(user, "manage the site");
  const { rowsAffected } = await db.delete(jobs).where(and(eq(jobs.id, id), hasFailed));
  if (rowsAffected === 0) throw notFound("failed job");
}

export async function clearOldFailures({ db, clock }: App): Promise<void> {
  await deleteAll(db, jobs, lt(jobs.failedAt, clock.now() - FAILURES_KEPT_MS));
}
