import type { SQL } from "drizzle-orm";
import * as z from "zod";
import { subscribers, suppressions } from "../../../../drizzle/subscribers.ts";
import { sha256 } from "../../../core/crypto.ts";
import type { Database } from "../../../core/database/index.ts";
import { iso } from "../../../core/time.ts";
import { mergeSubscribers, WHY_NOT_IMPORTED } from "../../../features/subscribers/merge.ts";
import { linkToken } from "../../../features/subscribers/schemas.ts";
import { suppress, suppressedAmong } from "../../../features/subscribers/store.ts";
import { type Checked, type Importer, type Run, receive, transact, type Verdicts } from "../import/batch.ts";
import { timeOf } from "../import/lookups.ts";
import { tokenClaimer } from "../import/tokens.ts";
import { type Exported, NAMED_OTHERWISE, type StoredKind } from "../kind.ts";
import { recordSource, sourceOf } from "../record-fields.ts";
import { plainSubscriberRecord } from "../records.ts";

const subscriberRecord = plainSubscriberRecord.extend({
  token: linkToken.nullish(),
  confirmation: linkToken.nullish(),
});

type SubscriberRecord = Checked<typeof subscriberRecord> & { hash: string };

async function subscriberRecords(db: Database, range: SQL): Promise<Exported[]> {
  const rows = await db.select().from(subscribers).where(range).orderBy(subscribers.id);
  return rows.map(({ id: _id, ...row }) => ({
    source: `subscriber:${row.email}`,
    ...row,
    confirmBy: iso(row.confirmBy),
    createdAt: iso(row.createdAt),
    consentedAt: iso(row.consentedAt),
    endedAt: iso(row.endedAt),
  }));
}

async function store(run: Run, records: SubscriberRecord[]): Promise<Verdicts> {
  const verdicts: Verdicts = new Map(records.map(({ origin }) => [origin, { outcome: "present" }]));
  // Of two records for one address, the one that says that they are gone counts.
  const distinct = [...Map.groupBy(records, ({ email }) => email).values()].flatMap(
    (same) => same.find(({ status }) => status === "unsubscribed") ?? same.slice(0, 1),
  );
  const tokens = distinct.flatMap(({ token, confirmation }) => [token, confirmation]);
  const claim = await tokenClaimer(run.tx, [subscribers.token, subscribers.confirmation], tokens);
  const arrivals = distinct.map((record) => ({
    ...record,
    token: claim(record.token),
    confirmation: claim(record.confirmation),
    confirmBy: timeOf(run, record.confirmBy),
    createdAt: timeOf(run, record.createdAt),
    consentedAt: timeOf(run, record.consentedAt),
    endedAt: timeOf(run, record.endedAt),
  }));
  const outcomes = await mergeSubscribers(run, arrivals);
  for (const [index, { origin }] of distinct.entries()) {
    const outcome = outcomes[index] ?? "present";
    const isStored = outcome === "imported" || outcome === "present";
    verdicts.set(origin, isStored ? { outcome } : { outcome: "kept", reason: WHY_NOT_IMPORTED[outcome] });
  }
  if (outcomes.includes("imported")) run.record({ type: "import.private" });
  return verdicts;
}

/** The address tells whether someone is here already, so no mark is kept, and a later list can say that they left. */
const importSubscribers: Importer = (app, user, batch) =>
  receive(user, batch, subscriberRecord, async (records) => {
    const hashed = await Promise.all(records.map(async (record) => ({ ...record, hash: await sha256(record.email) })));
    return transact(app, user, batch.dryRun, (run) => store(run, hashed));
  });

export const subscribersKind: StoredKind = {
  tables: [subscribers],
  leftOut: { "subscribers.id": NAMED_OTHERWISE },
  id: subscribers.id,
  exportRecords: subscriberRecords,
  importBatch: importSubscribers,
};

const suppressionRecord = z.object({ source: recordSource, hash: z.hash("sha256").toLowerCase() });

const importSuppressions: Importer = (app, user, batch) =>
  receive(user, batch, suppressionRecord, (records) =>
    transact(app, user, batch.dryRun, async ({ tx, record }) => {
      const hashes = records.map(({ hash }) => hash);
      const present = await suppressedAmong(tx, hashes);
      await suppress(tx, hashes);
      record({ type: "import.private" });
      return new Map(
        records.map(({ origin, hash }) => [origin, { outcome: present.has(hash) ? "present" : "imported" }]),
      );
    }),
  );

export const suppressionsKind: StoredKind = {
  tables: [suppressions],
  leftOut: { "suppressions.id": NAMED_OTHERWISE },
  id: suppressions.id,
  async exportRecords(db, range) {
    const rows = await db.select().from(suppressions).where(range).orderBy(suppressions.id);
    return rows.map(({ hash }) => ({ source: sourceOf(hash), hash }));
  },
  importBatch: importSuppressions,
};
