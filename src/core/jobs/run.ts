import type { SQL } from "drizzle-orm";
import { and, eq, isNull, lte, sql } from "drizzle-orm";
import type { JobRow } from "../../../drizzle/jobs.ts";
import { jobs } from "../../../drizzle/jobs.ts";
import type { App } from "../app.ts";
import { unwrap } from "../database/errors.ts";
import { Refusal } from "../errors.ts";
import { causeOf, logError } from "../log.ts";
import { HOUR, MINUTE, SECOND } from "../time.ts";
import type { DueJob, JobMessage } from "./queue.ts";
import { sendToQueue } from "./queue.ts";

/** One kind of job. */
export interface Job<Data> {
  /** What the admin calls it. */
  label: string;
  /**
   * Does one step, which must be safe to repeat. It gives the data for the next step, or nothing when the job is done.
   * An error is tried again later, unless it is a 422 `Refusal`, which no pause would mend.
   */
  run(app: App, data: Data): Promise<Data | undefined> | Promise<void>;
  /** For a job that has to wait between steps: when the step with this data may run. */
  dueAt?(data: Data): number | undefined;
}

export type JobKinds = Record<string, Job<unknown> | undefined>;

/** After each failed attempt at a step. The attempt after the last pause is the last. */
const RETRY_PAUSES_MS = [30 * SECOND, 2 * MINUTE, 8 * MINUTE, 30 * MINUTE, 2 * HOUR, 8 * HOUR];
const STEP_TIMEOUT_MS = MINUTE;
/** A runner that has not been heard of for this long is taken to be dead. */
const LEASE_MS = 2 * STEP_TIMEOUT_MS;
/** A long job then goes to the back of the queue, so that it holds up no mail and stays within the CPU limit. */
const TURN = { milliseconds: 5 * SECOND, steps: 20 };
/** One cron run. Its CPU limit is 30 seconds, and its last turn may only just have begun. */
const SWEEP = { milliseconds: 20 * SECOND, turns: 200 };

/** Runs the jobs that the queue delivers. One that is not finished gets a new message. */
export async function runMessages(app: App, kinds: JobKinds, { messages }: MessageBatch<JobMessage>): Promise<void> {
  for (const message of messages) {
    try {
      const next = await runJob(app, kinds, message.body.id);
      if (next) await sendToQueue(app, [next]);
      message.ack();
    } catch (error) {
      logError(app, "queue.failed", error);
      message.retry();
    }
  }
}

/** For cron: runs the jobs that are due, whether their message was lost or there is no queue. */
export async function runDueJobs(app: App, kinds: JobKinds): Promise<void> {
  const { db, clock } = app;
  const unfinished = new Map<string, DueJob>();
  const endsAt = clock.now() + SWEEP.milliseconds;
  for (let turn = 0; turn < SWEEP.turns && clock.now() < endsAt; turn++) {
    const [due] = await db.select({ id: jobs.id }).from(jobs).where(isDue(clock.now())).orderBy(jobs.runAt).limit(1);
    if (!due) break;
    const next = await runJob(app, kinds, due.id);
    if (next) unfinished.set(due.id, next);
    else unfinished.delete(due.id);
  }
  await sendToQueue(app, [...unfinished.values()]);
}

export const isDue = (now: number): SQL | undefined => and(isNull(jobs.failedAt), lte(jobs.runAt, now));

/** Gives a job one turn, if it is due and nobody else is running it. Says when to look at it again, if at all. */
async function runJob(app: App, kinds: JobKinds, id: string): Promise<DueJob | undefined> {
  const { db, clock } = app;
  const startedAt = clock.now();
  // Of two runners, only one matches. The attempt is counted first, in case it takes the isolate down.
  const claim = await db
    .update(jobs)
    .set({ runAt: startedAt + LEASE_MS, attempts: sql`${jobs.attempts} + 1` })
    .where(and(eq(jobs.id, id), isDue(startedAt)));
  let [job] = await db
    .select()
    .from(jobs)
    .where(and(eq(jobs.id, id), isNull(jobs.failedAt)));
  if (claim.rowsAffected === 0) return job;

  for (let steps = 1; job; steps++) {
    let next: unknown;
    try {
      next = await runStep(app, kinds, job);
    } catch (error) {
      return recordFailure(app, job, unwrap(error));
    }
    if (next === undefined) {
      await db.delete(jobs).where(isStillHeld(job));
      return undefined;
    }
    const progress = { data: JSON.stringify(next), cause: "" };
    const now = clock.now();
    const runAt = Math.max(now, kinds[job.kind]?.dueAt?.(next) ?? now);
    if (runAt > now || steps >= TURN.steps || now - startedAt >= TURN.milliseconds)
      return save(app, job, { ...progress, attempts: 0, runAt });
    job = await save(app, job, { ...progress, attempts: 1, runAt: now + LEASE_MS });
  }
  return undefined;
}

async function runStep(app: App, kinds: JobKinds, { kind, data, attempts }: JobRow): Promise<unknown> {
  const job = kinds[kind];
  if (!job) throw new Error(`This version of Flyleaf has no job called ${kind}.`);
  if (attempts > RETRY_PAUSES_MS.length + 1) throw new Error("It was cut off before it could finish.");
  const timeout = Promise.withResolvers<never>();
  const timer = setTimeout(() => timeout.reject(new Error("It took more than a minute.")), STEP_TIMEOUT_MS);
  try {
    return await Promise.race([job.run(app, JSON.parse(data)), timeout.promise]);
  } finally {
    clearTimeout(timer);
  }
}

async function recordFailure(app: App, job: JobRow, error: unknown): Promise<DueJob | undefined> {
  logError(app, "job.failed", error, { kind: job.kind, attempt: job.attempts });
  const now = app.clock.now();
  const cause = causeOf(error);
  const pause = error instanceof Refusal && error.status === 422 ? undefined : RETRY_PAUSES_MS[job.attempts - 1];
  if (pause !== undefined) return save(app, job, { cause, runAt: now + pause });
  await save(app, job, { cause, failedAt: now });
  return undefined;
}

/** A runner that has outlived its lease must not overwrite what the next one has done. */
const isStillHeld = ({ id, runAt }: JobRow): SQL | undefined => and(eq(jobs.id, id), eq(jobs.runAt, runAt));

/** Gives the job as it is now, unless another runner has taken it over. */
async function save({ db }: App, job: JobRow, changes: Partial<JobRow>): Promise<JobRow | undefined> {
  const { rowsAffected } = await db.update(jobs).set(changes).where(isStillHeld(job));
  return rowsAffected > 0 ? { ...job, ...changes } : undefined;
}
