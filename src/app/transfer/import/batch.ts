import { and, eq, inArray } from "drizzle-orm";
import type { MySqlColumn } from "drizzle-orm/mysql-core";
import * as z from "zod";
import { importMarks } from "../../../../drizzle/transfer.ts";
import { type Actor, authorize } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { type Change, changeSiteInBulk } from "../../../core/change.ts";
import { incoming } from "../../../core/database/sql.ts";
import { Refusal } from "../../../core/errors.ts";
import { parse } from "../../../core/http/validation.ts";
import type { Kind } from "../catalog.ts";
import { CATALOG } from "../catalog.ts";
import { originOf, recordSource } from "../record-fields.ts";
import type { receipt } from "../records.ts";

declare module "../../../core/events.ts" {
  interface Events {
    /** An import has stored something that readers may see. */
    "import.public": object;
    "import.private": object;
  }
}

/** Records are checked one by one, so that a bad one is skipped with its reason and the rest go in. */
export const batchOf = (limit: number) =>
  z.object({ items: z.array(z.looseObject({ source: recordSource })).max(limit), dryRun: z.boolean().default(false) });

/** No request can set `isRestore`. Only the job that restores a backup does. */
export type Batch = z.output<ReturnType<typeof batchOf>> & { isRestore?: boolean };
export type Receipt = z.output<typeof receipt>;
export type Verdict = Omit<Receipt, "source"> & { postId?: number };
export type Checked<S extends z.ZodType> = z.output<S> & { origin: string };
export type Verdicts = Map<string, Verdict>;

export interface Run extends Change {
  user: Actor;
  dryRun: boolean;
  isRestore?: boolean;
}

/** In a dry run, what earlier batches would have brought is not there. */
export const orphan = ({ dryRun }: Run): Verdict =>
  dryRun ? { outcome: "imported" } : { outcome: "skipped", reason: "The post that it belongs to was not imported." };

export function skippedFor(error: unknown): Verdict {
  if (!(error instanceof Refusal) || (error.status !== 422 && error.status !== 413)) throw error;
  const fields = Object.entries(error.fields).map(([field, message]) => `${field}: ${message}`);
  return { outcome: "skipped", reason: fields.join(" ") || error.message };
}

/** One receipt for each item, in order. `take` gets each valid record once, and answers by origin. */
export async function receive<S extends z.ZodType<{ source: string }>>(
  user: Actor,
  { items }: Batch,
  schema: S,
  take: (records: Checked<S>[]) => Promise<Verdicts>,
): Promise<Receipt[]> {
  authorize(user, "move the site");
  const origins = await Promise.all(items.map((item) => originOf(item.source)));
  const records = new Map<string, Checked<S>>();
  const early = origins.map((origin, index): Verdict | undefined => {
    if (records.has(origin)) return { outcome: "present" };
    try {
      records.set(origin, { ...parse(schema, items[index]), origin });
      return undefined;
    } catch (error) {
      return skippedFor(error);
    }
  });
  const verdicts = records.size > 0 ? await take([...records.values()]) : new Map();
  return items.map((item, index) => ({ source: item.source, ...(early[index] ?? verdicts.get(origins[index] ?? "")) }));
}

class DryRunEnded extends Error {}

/** A dry run does all the work and rolls it back, so that it reports what a real one would. */
export async function transact(
  app: App,
  user: Actor,
  dryRun: boolean,
  work: (run: Run) => Promise<Verdicts>,
): Promise<Verdicts> {
  let verdicts: Verdicts = new Map();
  await changeSiteInBulk(app, async (change) => {
    verdicts = await work({ ...change, user, dryRun });
    if (dryRun) throw new DryRunEnded();
  }).catch((error: unknown) => {
    if (!(error instanceof DryRunEnded)) throw error;
  });
  return verdicts;
}

export type Importer = (app: App, user: Actor, batch: Batch) => Promise<Receipt[]>;

/**
 * An importer whose `store` sees only the records that no earlier run has brought.
 *
 * A restore is there to undo deletions, so in one `store` sees those too, and must itself find the rows that are there.
 * Where it might not know one again, as after a rename, give `rowId`: a mark then counts for as long as its row lasts.
 */
export function once<S extends z.ZodType<{ source: string }>>(
  kind: Kind,
  schema: S,
  store: (run: Run, records: Checked<S>[]) => Promise<Verdicts>,
  rowId?: MySqlColumn,
): Importer {
  async function storeUnmarked(run: Run, records: Checked<S>[]): Promise<Verdicts> {
    const origins = records.map(({ origin }) => origin);
    const marks = await run.tx
      .select()
      .from(importMarks)
      .where(and(eq(importMarks.kind, kind), inArray(importMarks.origin, origins)));
    const binding = run.isRestore ? await withLivingRows(run, marks, rowId) : marks;
    const verdicts: Verdicts = new Map(
      binding.map((mark) => [mark.origin, { outcome: "present", id: mark.rowId ?? undefined }]),
    );
    const fresh = records.filter(({ origin }) => !verdicts.has(origin));
    if (fresh.length === 0) return verdicts;
    run.record({ type: "isPrivate" in CATALOG[kind] ? "import.private" : "import.public" });
    const stored = await store(run, fresh);
    await leaveMarks(run, kind, stored);
    for (const [origin, verdict] of stored) {
      // What the site keeps in its place is what an earlier run made of this very record.
      const isOwn = verdict.outcome === "kept" && marks.some((each) => each.origin === origin);
      verdicts.set(origin, isOwn ? { outcome: "present" } : verdict);
    }
    return verdicts;
  }

  return (app, user, batch) =>
    receive(user, batch, schema, (records) =>
      transact(app, user, batch.dryRun, (run) => storeUnmarked({ ...run, isRestore: batch.isRestore }, records)),
    );
}

type Mark = typeof importMarks.$inferSelect;

async function withLivingRows({ tx }: Run, marks: Mark[], id?: MySqlColumn): Promise<Mark[]> {
  const ids = marks.flatMap(({ rowId }) => rowId ?? []);
  if (!id || ids.length === 0) return [];
  const living = await tx.select({ id }).from(id.table).where(inArray(id, ids));
  return marks.filter(({ rowId }) => living.some((row) => row.id === rowId));
}

async function leaveMarks({ tx }: Run, kind: Kind, verdicts: Verdicts): Promise<void> {
  const rows = [...verdicts]
    .filter(([, { outcome }]) => outcome === "imported" || outcome === "present")
    .map(([origin, { id, postId }]) => ({ kind, origin, rowId: id, postId }));
  if (rows.length === 0) return;
  await tx
    .insert(importMarks)
    .values(rows)
    .onDuplicateKeyUpdate({ set: { rowId: incoming(importMarks.rowId), postId: incoming(importMarks.postId) } });
}
