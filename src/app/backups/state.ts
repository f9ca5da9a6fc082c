import { inArray } from "drizzle-orm";
import { type JobRow, jobs } from "../../../drizzle/jobs.ts";
import { site } from "../../../drizzle/site.ts";
import type { Database } from "../../core/database/index.ts";
import { found } from "../../core/errors.ts";
import type { JobRequest } from "../../core/jobs/queue.ts";
import { readSettings } from "../../core/settings.ts";
import type { Kind } from "../transfer/catalog.ts";
import { newBackupId } from "./store.ts";

/** There is only ever one of each, so these are both their kinds and their ids. */
const BACKUP_JOB = "backup";
export const RESTORE_JOB = "backup.restore";

export const TIDY_JOB = { kind: "backup.tidy", data: {} } as const;

export interface BackupData {
  id: string;
  startedAt: number;
  isNightly: boolean;
  /** The key of what the last step has saved, which is too large for the job's row. */
  progress?: string;
  /** From 0 to 1. */
  share?: number;
}

export const newBackup = (now: number, isNightly: boolean): BackupData => ({
  id: newBackupId(now),
  startedAt: now,
  isNightly,
});

export const backupRequest = (now: number, isNightly: boolean): JobRequest => ({
  id: BACKUP_JOB,
  kind: BACKUP_JOB,
  data: newBackup(now, isNightly),
});

/** What a restore has done. */
export interface Report {
  /** The backup's. */
  id: string;
  startedAt: number;
  finishedAt: number;
  /** By kind. */
  added: Record<string, number>;
  /** How many records could not be restored. */
  skipped: number;
  /** The first few of the things that the owner should know. */
  notes: string[];
}

/** A restore takes the kinds in turn, after the images that are people's pictures. */
export type Stage = Kind | "avatars";

export interface RestoreData extends Omit<Report, "finishedAt"> {
  userId: number;
  /** The next record: its stage, the piece of that stage's track, and the byte in that piece. */
  stage: Stage;
  piece: number;
  offset: number;
  /** The people who have another username on this site. */
  renamed: [from: string, to: string][];
  share: number;
}

export type Work<Data> = Pick<JobRow, "cause" | "failedAt" | "createdAt"> & { data: Data };

export interface State {
  setUpAt: number;
  timeZone: string;
  backup?: Work<BackupData>;
  restore?: Work<RestoreData>;
}

export const isUnderWay = (work: Work<unknown> | undefined): boolean => work?.failedAt === null;

/** The database's side of things, in one statement. */
export async function readState(db: Database): Promise<State> {
  const { id, data, cause, failedAt, createdAt } = jobs;
  const rows = await db
    .select({ setUpAt: site.setUpAt, settings: site.settings, job: { id, data, cause, failedAt, createdAt } })
    .from(site)
    .leftJoin(jobs, inArray(jobs.id, [BACKUP_JOB, RESTORE_JOB]));
  const workOf = <Data>(name: string): Work<Data> | undefined => {
    const job = rows.find((row) => row.job?.id === name)?.job;
    return job ? { ...job, data: JSON.parse(job.data) } : undefined;
  };
  const { setUpAt, settings } = found(rows[0]);
  const { timeZone } = readSettings(settings);
  return { setUpAt, timeZone, backup: workOf(BACKUP_JOB), restore: workOf(RESTORE_JOB) };
}
