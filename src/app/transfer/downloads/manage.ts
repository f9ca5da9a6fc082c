import { and, count, eq, gt, inArray, ne, or } from "drizzle-orm";
import * as z from "zod";
import { jobs } from "../../../../drizzle/jobs.ts";
import { type Download, downloads, downloadUses } from "../../../../drizzle/transfer.ts";
import { type Actor, authorize } from "../../../core/access/permissions.ts";
import { cursorParts, type Listed, type ListWindow, listed } from "../../../core/api/paging.ts";
import type { App } from "../../../core/app.ts";
import { type Change, changeSiteInBulk } from "../../../core/change.ts";
import { deleteAll, updateAll } from "../../../core/database/batches.ts";
import type { Database } from "../../../core/database/index.ts";
import { incoming } from "../../../core/database/sql.ts";
import { hasFailed } from "../../../core/jobs/manage.ts";
import { imageChanges } from "../../../features/media/schemas.ts";
import { DOWNLOADS } from "../../effects.ts";
import { batchOf, type Receipt, receive, transact, type Verdicts } from "../import/batch.ts";
import { keepOldUrls } from "../import/old-urls.ts";
import { oldUrls, recordSource, recordTime } from "../record-fields.ts";
import { type OldSite, whyNotFetched } from "./hosts.ts";

declare module "../../../core/events.ts" {
  interface Events {
    /** There is something to fetch from an old site, or a place that waits for it. */
    "downloads.wanted": object;
  }
}

const ARRIVALS_AT_ONCE = 500;

const address = z.string().max(4000);

const downloadRecord = imageChanges.pick({ alt: true, caption: true }).extend({
  source: recordSource,
  kind: z.enum(["media", "files"]),
  urls: z.array(address).min(1).max(4),
  name: z.string().max(4000).optional(),
  createdAt: recordTime.catch(null),
  aliases: oldUrls,
});

export const downloadBatch = batchOf(100).extend({
  site: z.array(address).max(50).describe("The addresses of the old site."),
  platform: z.string().max(40).optional().describe("Such as `wordpress`. Its image hosts are allowed too."),
});

export type DownloadRequest = z.output<typeof downloadRecord> & OldSite & { uploaderId: number };

export const requestOf = ({ request }: Pick<Download, "request">): DownloadRequest => JSON.parse(request);

/** A job that has failed for good keeps its row, under which no new one would be added. */
export async function startDownloads(change: Change): Promise<void> {
  await change.tx.delete(jobs).where(and(eq(jobs.id, DOWNLOADS.id), hasFailed));
  change.record({ type: "downloads.wanted" });
}

/** Asking again starts afresh: the old site may have a new address, or the first copy may have been deleted. */
export function requestDownloads(app: App, user: Actor, batch: z.output<typeof downloadBatch>): Promise<Receipt[]> {
  const oldSite = { site: batch.site, platform: batch.platform };
  return receive(user, batch, downloadRecord, async (records) => {
    const here = (await app.site()).url;
    const verdicts: Verdicts = new Map();
    const rows = records.flatMap(({ origin, ...record }) => {
      const [url = ""] = record.urls;
      const reason = whyNotFetched(url, oldSite, here);
      verdicts.set(origin, reason ? { outcome: "skipped", reason } : { outcome: "imported" });
      if (reason) return [];
      const request = JSON.stringify({ ...record, ...oldSite, uploaderId: user.id } satisfies DownloadRequest);
      return { origin, kind: record.kind, host: new URL(url).host.slice(0, 260), request };
    });
    if (rows.length === 0) return verdicts;
    return transact(app, user, batch.dryRun, async (run) => {
      const fresh = { status: "waiting", runAt: run.now, attempts: 0, cause: "", path: null } as const;
      await run.tx
        .insert(downloads)
        .values(rows.map((row) => ({ ...row, ...fresh })))
        .onDuplicateKeyUpdate({
          set: { ...fresh, host: incoming(downloads.host), request: incoming(downloads.request) },
        });
      await startDownloads(run);
      return verdicts;
    });
  });
}

export const hasArrived = eq(downloads.status, "arrived");

/** Leads the old addresses of some arrivals to their copies. Says whether there may be more. */
export async function redirectArrivals(tx: Database): Promise<boolean> {
  const rows = await tx.select().from(downloads).where(hasArrived).orderBy(downloads.id).limit(ARRIVALS_AT_ONCE);
  if (rows.length === 0) return false;
  await keepOldUrls(
    tx,
    rows.map((row) => ({ aliases: requestOf(row).aliases, path: row.path ?? "", verdict: { outcome: "imported" } })),
  );
  const ids = rows.map(({ id }) => id);
  await tx.update(downloads).set({ status: "copied" }).where(inArray(downloads.id, ids));
  return rows.length === ARRIVALS_AT_ONCE;
}

export type DownloadCounts = Record<"waiting" | "copied" | "failed", number>;

export async function countDownloads({ db }: App, user: Actor): Promise<DownloadCounts> {
  authorize(user, "move the site");
  const rows = await db.select({ status: downloads.status, total: count() }).from(downloads).groupBy(downloads.status);
  const of = (wanted: Download["status"]): number => rows.find(({ status }) => status === wanted)?.total ?? 0;
  return { waiting: of("waiting") + of("arrived"), copied: of("copied"), failed: of("failed") };
}

export interface Problem {
  id: number;
  url: string;
  cause: string;
  attempts: number;
  /** Null once it has failed for good. */
  retryAt: number | null;
}

/** The downloads whose last attempt failed. */
export async function listProblems({ db, clock }: App, user: Actor, window: ListWindow): Promise<Listed<Problem>> {
  authorize(user, "move the site");
  const isPaused = and(eq(downloads.status, "waiting"), gt(downloads.runAt, clock.now()));
  const where = or(eq(downloads.status, "failed"), isPaused);
  const [rows, total] = await Promise.all([
    db
      .select()
      .from(downloads)
      .where(and(where, gt(downloads.id, cursorParts(window)[0] ?? 0)))
      .orderBy(downloads.id)
      .limit(window.limit + 1)
      .offset(window.offset ?? 0),
    db.$count(downloads, where),
  ]);
  const problems = rows.map((row) => ({
    id: row.id,
    url: requestOf(row).urls[0] ?? "",
    cause: row.cause,
    attempts: row.attempts,
    retryAt: row.status === "failed" ? null : row.runAt,
  }));
  return listed(problems, window.limit, total, ({ id }) => id);
}

/** Those that have failed or are in a pause go again at once, with all their attempts ahead of them. */
export async function retryDownloads(app: App, user: Actor): Promise<void> {
  authorize(user, "move the site");
  await changeSiteInBulk(app, async (change) => {
    const fresh = { status: "waiting", runAt: change.now, attempts: 0, cause: "" } as const;
    await updateAll(change.tx, downloads, fresh, ne(downloads.cause, ""));
    await startDownloads(change);
  });
}

/** Forgets the list, and with it what is still to fetch. What has arrived stays in the library. */
export async function clearDownloads(app: App, user: Actor): Promise<void> {
  authorize(user, "move the site");
  await changeSiteInBulk(app, async (change) => {
    // A later import finds these in the library, and so does not send their old addresses again.
    while (await redirectArrivals(change.tx));
    await deleteAll(change.tx, downloadUses, undefined);
    // Posts that were relinked so far may not have been shown to readers yet.
    if ((await deleteAll(change.tx, downloads, undefined)) > 0) change.record({ type: "import.public" });
  });
}
