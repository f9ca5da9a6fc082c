import { and, eq, or, type SQL } from "drizzle-orm";
import * as z from "zod";
import { DIMENSIONS, viewTotals, WHOLE_SITE } from "../../../../drizzle/stats.ts";
import type { Database } from "../../../core/database/index.ts";
import { incoming } from "../../../core/database/sql.ts";
import { isNameOf } from "../../../features/stats/collect/describe.ts";
import type { Total } from "../../../features/stats/collect/tally.ts";
import { dayField } from "../../../features/stats/ranges.ts";
import { postOrigin } from "../export/references.ts";
import { type Checked, type Importer, orphan, type Run, receive, transact, type Verdicts } from "../import/batch.ts";
import { postsFrom } from "../import/lookups.ts";
import { type Exported, NAMED_OTHERWISE, type StoredKind } from "../kind.ts";
import { recordSource, sourceOf } from "../record-fields.ts";

const count = z.int().min(0).max(1_000_000_000);

const totalRecord = z
  .object({
    source: recordSource,
    day: dayField,
    post: recordSource.nullish(),
    dimension: z.enum(DIMENSIONS).default("total"),
    name: z.string().default(""),
    views: count,
    visitors: count,
  })
  .refine(({ dimension, name }) => isNameOf(dimension, name), {
    path: ["name"],
    message: "Give a path, a host or a country's code, as the dimension says, and nothing for a total.",
  });

async function totalRecords(db: Database, range: SQL): Promise<Exported[]> {
  const { day, postId, dimension, name, views, visitors } = viewTotals;
  const rows = await db
    .select({ day, postId, origin: postOrigin(postId), dimension, name, views, visitors })
    .from(viewTotals)
    .where(range)
    .orderBy(viewTotals.id);
  // A view that was being counted while its post was deleted leaves a row without one.
  return rows
    .filter(({ postId, origin }) => postId === WHOLE_SITE || origin)
    .map(({ postId: _, origin, ...row }) => ({
      source: [row.day, origin ?? "", row.dimension, row.name].join(" ").trim(),
      ...row,
      post: origin ? sourceOf(origin) : null,
    }));
}

const keyOf = ({ dimension, postId, day, name }: Total): string => [dimension, postId, day, name].join(" ");

const isRowOf = ({ dimension, postId, day, name }: Total): SQL | undefined =>
  and(
    eq(viewTotals.dimension, dimension),
    eq(viewTotals.postId, postId),
    eq(viewTotals.day, day),
    eq(viewTotals.name, name),
  );

/**
 * Where the site has numbers for the same day, the higher ones stay. A second run therefore adds nothing, and a later
 * export of the same site completes the day on which an earlier one was made.
 */
async function storeTotals(run: Run, records: Checked<typeof totalRecord>[]): Promise<Verdicts> {
  const { tx } = run;
  const postFrom = await postsFrom(
    tx,
    records.map(({ post }) => post),
  );
  const verdicts: Verdicts = new Map(records.map(({ origin }) => [origin, orphan(run)]));
  const offered = records.flatMap((record) => {
    const postId = record.post ? postFrom(record.post) : WHOLE_SITE;
    return postId === undefined ? [] : { ...record, postId };
  });
  if (offered.length === 0) return verdicts;

  const stored = await tx
    .select()
    .from(viewTotals)
    .where(or(...offered.map(isRowOf)));
  const own = new Map(stored.map((row) => [keyOf(row), row]));
  const higher = offered.filter((row) => row.views > (own.get(keyOf(row))?.views ?? -1));
  for (const row of offered) {
    const outcome = higher.includes(row) ? "imported" : row.views === own.get(keyOf(row))?.views ? "present" : "kept";
    verdicts.set(row.origin, { outcome });
  }
  if (higher.length === 0) return verdicts;
  await tx
    .insert(viewTotals)
    .values(higher)
    .onDuplicateKeyUpdate({ set: { views: incoming(viewTotals.views), visitors: incoming(viewTotals.visitors) } });
  run.record({ type: "import.private" });
  return verdicts;
}

/** A row's key says whether it is there, so these many records leave no marks of their import. */
const importTotals: Importer = (app, user, batch) =>
  receive(user, batch, totalRecord, (records) => transact(app, user, batch.dryRun, (run) => storeTotals(run, records)));

export const statisticsKind: StoredKind = {
  tables: [viewTotals],
  leftOut: { "view_totals.id": NAMED_OTHERWISE },
  id: viewTotals.id,
  exportRecords: totalRecords,
  importBatch: importTotals,
};
