import { inArray, sql } from "drizzle-orm";
import type { JobRow } from "../../../drizzle/jobs.ts";
import { jobs } from "../../../drizzle/jobs.ts";
import type { App, DbContext } from "../app.ts";
import { randomToken } from "../crypto.ts";
import { SECOND } from "../time.ts";

/** Asks for a job. The kinds are listed in app/jobs/kinds.ts. */
export interface JobRequest {
  kind: string;
  data: object;
  /** By default at once, or after `delayMs`. */
  runAt?: number;
  delayMs?: number;
  /** Asking again under the same id adds nothing while that job is still there. */
  id?: string;
}

/** A message only says which row to look at, so one that is lost, late or doubled does no harm. */
export interface JobMessage {
  id: string;
}

export type DueJob = Pick<JobRow, "id" | "runAt">;

/** Cloudflare's limits. A message that comes before its job is due is sent on. */
const MAX_DELAY_SECONDS = 12 * 60 * 60;
const MESSAGES_A_CALL = 100;

/** Gives the jobs that were not there yet. Only those need a message, and a second one would circle until the job ends. */
export async function storeJobs({ tx, now }: DbContext, requests: JobRequest[]): Promise<DueJob[]> {
  const named = requests.flatMap(({ id }) => id ?? []);
  const present = named.length > 0 ? await tx.select({ id: jobs.id }).from(jobs).where(inArray(jobs.id, named)) : [];
  const fresh = requests.filter((request) => !present.some(({ id }) => id === request.id));
  const rows = fresh.map(({ kind, data, delayMs = 0, runAt = now + delayMs, id = randomToken(16) }) => ({
    id,
    kind,
    data: JSON.stringify(data),
    runAt,
    createdAt: now,
  }));
  if (rows.length > 0)
    await tx
      .insert(jobs)
      .values(rows)
      .onDuplicateKeyUpdate({ set: { id: sql`${jobs.id}` } });
  return rows;
}

/** Call it once the rows are committed. Without the binding, or if this fails, cron finds them. */
export async function sendToQueue({ env, clock }: App, due: DueJob[]): Promise<void> {
  const messages = due.map(({ id, runAt }) => ({
    body: { id },
    delaySeconds: Math.min(MAX_DELAY_SECONDS, Math.max(0, Math.ceil((runAt - clock.now()) / SECOND))),
  }));
  for (let start = 0; start < messages.length; start += MESSAGES_A_CALL) {
    await env.JOBS?.sendBatch(messages.slice(start, start + MESSAGES_A_CALL));
  }
}
