import { and, inArray, ne, type SQL } from "drizzle-orm";
import * as z from "zod";
import { newsletters } from "../../../../drizzle/newsletters.ts";
import type { Database } from "../../../core/database/index.ts";
import { iso } from "../../../core/time.ts";
import { progressOf } from "../../../features/newsletter/progress.ts";
import { postOrigin } from "../export/references.ts";
import { once, orphan, type Verdicts } from "../import/batch.ts";
import { postsFrom, timeOf } from "../import/lookups.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { recordSource, recordTime, sourceOf } from "../record-fields.ts";

const count = z.int().min(0).max(999_999_999).default(0);

const newsletterRecord = z.object({
  source: recordSource.describe("The source of its post."),
  status: z.enum(["sent", "cancelled"]),
  total: count,
  sent: count,
  failed: count,
  unknown: count,
  startedAt: recordTime,
  endedAt: recordTime,
});

/** A restore sends nothing. So one that has not begun is left out, and one that is under way counts as cancelled. */
async function newsletterRecords(db: Database, range: SQL): Promise<Exported[]> {
  const rows = await db
    .select({ newsletter: newsletters, post: postOrigin(newsletters.postId) })
    .from(newsletters)
    .where(and(range, ne(newsletters.status, "scheduled")))
    .orderBy(newsletters.postId);
  return Promise.all(
    rows.map(async ({ newsletter, post }) => {
      const { status, total, sent, failed, unknown, unsent, startedAt, endedAt } = await progressOf(db, newsletter);
      // The old site may have sent the rest after the export was made.
      const isOpen = endedAt === null;
      return {
        source: sourceOf(post),
        status: status === "sent" ? status : "cancelled",
        ...{ total, sent, failed, unknown: isOpen ? unknown + unsent : unknown },
        startedAt: startedAt && iso(startedAt),
        endedAt: endedAt && iso(endedAt),
      };
    }),
  );
}

const importNewsletters = once("newsletters", newsletterRecord, async (run, records) => {
  const { tx, now } = run;
  const postFrom = await postsFrom(
    tx,
    records.map(({ source }) => source),
  );
  const ids = records.flatMap(({ source }) => postFrom(source) ?? []);
  const own = await tx.select({ postId: newsletters.postId }).from(newsletters).where(inArray(newsletters.postId, ids));
  const verdicts: Verdicts = new Map();
  const rows: (typeof newsletters.$inferInsert)[] = [];
  for (const { origin, source, startedAt, endedAt, ...counts } of records) {
    const postId = postFrom(source);
    const isPresent = own.some((row) => row.postId === postId);
    verdicts.set(origin, postId ? { outcome: isPresent ? "present" : "imported", postId } : orphan(run));
    if (postId && !isPresent)
      rows.push({ ...counts, postId, startedAt: timeOf(run, startedAt) ?? now, endedAt: timeOf(run, endedAt) ?? now });
  }
  if (rows.length > 0) await tx.insert(newsletters).values(rows);
  return verdicts;
});

const OF_THE_SEND = "It matters only while the mails are going.";

export const newslettersKind: StoredKind = {
  tables: [newsletters],
  leftOut: {
    "newsletters.problem": OF_THE_SEND,
    "newsletters.run": OF_THE_SEND,
    "newsletters.last_subscriber_id": OF_THE_SEND,
  },
  id: newsletters.postId,
  exportRecords: newsletterRecords,
  importBatch: importNewsletters,
};
