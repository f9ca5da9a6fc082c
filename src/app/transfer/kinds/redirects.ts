import type { SQL } from "drizzle-orm";
import { redirects } from "../../../../drizzle/redirects.ts";
import type { Database } from "../../../core/database/index.ts";
import { addRedirectsIfFree } from "../../../features/redirects/remember.ts";
import { urlOf } from "../../../features/redirects/source.ts";
import { postOrigin } from "../export/references.ts";
import type { Verdicts } from "../import/batch.ts";
import { once, orphan } from "../import/batch.ts";
import { postsFrom } from "../import/lookups.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { DERIVED, NAMED_OTHERWISE } from "../kind.ts";
import { sourceOf } from "../record-fields.ts";
import { redirectRecord } from "../records.ts";

async function redirectRecords(db: Database, range: SQL): Promise<Exported[]> {
  const { id, source, postId, target } = redirects;
  const rows = await db
    .select({ source, post: postOrigin(postId), target })
    .from(redirects)
    .where(range)
    .orderBy(id);
  return rows.map((row) => ({ ...row, source: urlOf(row.source), post: row.post && sourceOf(row.post) }));
}

const importRedirects = once("redirects", redirectRecord, async (run, records) => {
  const postFrom = await postsFrom(
    run.tx,
    records.map(({ post }) => post),
  );
  const offered = records
    .map((record) => ({ ...record, postId: postFrom(record.post) }))
    .filter(({ postId, target }) => postId || target);
  const refused = await addRedirectsIfFree(run.tx, offered);
  const verdicts: Verdicts = new Map(records.map(({ origin }) => [origin, orphan(run)]));
  for (const redirect of offered) {
    verdicts.set(redirect.origin, { outcome: refused.has(redirect) ? "present" : "imported", postId: redirect.postId });
  }
  return verdicts;
});

export const redirectsKind: StoredKind = {
  tables: [redirects],
  leftOut: { "redirects.id": NAMED_OTHERWISE, "redirects.target_source": DERIVED },
  id: redirects.id,
  exportRecords: redirectRecords,
  importBatch: importRedirects,
};
