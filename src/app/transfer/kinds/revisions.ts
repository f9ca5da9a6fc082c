import type { SQL } from "drizzle-orm";
import { inArray, sql } from "drizzle-orm";
import { revisions } from "../../../../drizzle/revisions.ts";
import { checksum } from "../../../core/crypto.ts";
import type { Database } from "../../../core/database/index.ts";
import { line, timeText } from "../../../core/http/validation.ts";
import { iso } from "../../../core/time.ts";
import { changedDetails, detailsColumn } from "../../../features/posts/revisions/details.ts";
import { writing } from "../../../features/posts/schemas.ts";
import { postOrigin, usernameOf } from "../export/references.ts";
import type { Verdicts } from "../import/batch.ts";
import { once, orphan } from "../import/batch.ts";
import { peopleNamed, postsFrom, timeOf } from "../import/lookups.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { NAMED_OTHERWISE } from "../kind.ts";
import { personName, recordSource, sourceOf } from "../record-fields.ts";
import { detailsExporter, detailsImporter, detailsRecord } from "./autosave-details.ts";

const revisionRecord = writing.extend({
  source: recordSource,
  post: recordSource,
  user: personName,
  tab: line(64).nullish(),
  title: line(300),
  details: detailsRecord.optional(),
  writtenAt: timeText,
});

async function revisionRecords(db: Database, range: SQL): Promise<Exported[]> {
  const { postId, userId, tab, title, summary, format, body, writtenAt, details } = revisions;
  const rows = await db
    .select({
      post: postOrigin(postId),
      user: usernameOf(userId),
      tab,
      title,
      summary,
      format,
      body,
      writtenAt,
      details,
    })
    .from(revisions)
    .where(range)
    .orderBy(revisions.id);
  const recordOf = await detailsExporter(db, rows.map(changedDetails));
  const named = rows.map((row) => ({ ...row, details: row.details ? recordOf(changedDetails(row)) : undefined }));
  return named.map((revision) => ({
    source: `${revision.post}:${revision.writtenAt}:${checksum(JSON.stringify(revision))}`,
    ...revision,
    post: sourceOf(revision.post),
    writtenAt: iso(revision.writtenAt),
  }));
}

/** No account has this id. */
const FORMER_WRITER = 0;

const importRevisions = once("revisions", revisionRecord, async (run, records) => {
  const { tx, now } = run;
  const postFrom = await postsFrom(
    tx,
    records.map(({ post }) => post),
  );
  const personNamed = await peopleNamed(
    tx,
    records.map((record) => record.user),
  );
  const detailsOf = await detailsImporter(
    tx,
    records.flatMap(({ details }) => details ?? []),
  );
  const own = await tx
    .select({ postId: revisions.postId, writtenAt: revisions.writtenAt, tab: revisions.tab })
    .from(revisions)
    .where(
      inArray(
        revisions.postId,
        records.flatMap(({ post }) => postFrom(post) ?? []),
      ),
    );

  const verdicts: Verdicts = new Map();
  const rows: (typeof revisions.$inferInsert)[] = [];
  for (const { origin, post, summary, tab = null, details = {}, ...record } of records) {
    const postId = postFrom(post);
    const writtenAt = timeOf(run, record.writtenAt) ?? now;
    const isPresent = own.some((kept) => kept.postId === postId && kept.writtenAt === writtenAt && kept.tab === tab);
    verdicts.set(origin, postId ? { outcome: isPresent ? "present" : "imported", postId } : orphan(run));
    if (postId && !isPresent)
      rows.push({
        ...record,
        postId,
        tab,
        writtenAt,
        details: detailsColumn(detailsOf(details)),
        summary: summary ?? "",
        userId: personNamed(record.user) ?? FORMER_WRITER,
      });
  }
  if (rows.length > 0) await tx.insert(revisions).values(rows);
  return verdicts;
});

export const revisionsKind: StoredKind = {
  tables: [revisions],
  leftOut: { "revisions.id": NAMED_OTHERWISE },
  id: revisions.id,
  size: sql`length(${revisions.body})`,
  exportRecords: revisionRecords,
  importBatch: importRevisions,
};
