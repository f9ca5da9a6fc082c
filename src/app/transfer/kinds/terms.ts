import type { SQL } from "drizzle-orm";
import { max } from "drizzle-orm";
import { terms } from "../../../../drizzle/terms.ts";
import type { Database } from "../../../core/database/index.ts";
import { found } from "../../../core/errors.ts";
import { termPath } from "../../../core/http/paths.ts";
import { percentDecoded } from "../../../features/redirects/source.ts";
import { ensureTerms } from "../../../features/terms/links.ts";
import type { Checked, Run, Verdict, Verdicts } from "../import/batch.ts";
import { once } from "../import/batch.ts";
import { keepOldUrls } from "../import/old-urls.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { DERIVED, NAMED_OTHERWISE } from "../kind.ts";
import { termRecord } from "../records.ts";

async function termRecords(db: Database, range: SQL): Promise<Exported[]> {
  const rows = await db.select().from(terms).where(range).orderBy(terms.id);
  return rows.map(({ kind, name, slug, description }) => ({
    source: `${kind}:${slug}`,
    kind,
    name,
    slug,
    description,
  }));
}

async function storeTerms({ tx }: Run, records: Checked<typeof termRecord>[]): Promise<Verdicts> {
  const [last] = await tx.select({ id: max(terms.id) }).from(terms);
  const wishes = records.map((record) => ({ ...record, slug: percentDecoded(record.slug ?? "") }));
  const termFor = await ensureTerms(tx, wishes);
  const seen = new Set<number>();
  const arrivals = wishes.map((wish) => {
    const term = found(termFor(wish));
    const verdict: Verdict = {
      outcome: term.id > (last?.id ?? 0) && !seen.has(term.id) ? "imported" : "present",
      id: term.id,
    };
    seen.add(term.id);
    return {
      ...wish,
      aliases: [...wish.aliases, ...(wish.slug ? [termPath(wish)] : [])],
      path: termPath(term),
      verdict,
    };
  });
  await keepOldUrls(tx, arrivals);
  return new Map(arrivals.map(({ origin, verdict }) => [origin, verdict]));
}

export const termsKind: StoredKind = {
  tables: [terms],
  leftOut: { "terms.id": NAMED_OTHERWISE, "terms.folded_name": DERIVED },
  id: terms.id,
  exportRecords: termRecords,
  importBatch: once("terms", termRecord, storeTerms, terms.id),
};
