import { sql } from "drizzle-orm";
import { EVERY_POST, postChanges } from "../../../drizzle/cache.ts";
import { site } from "../../../drizzle/site.ts";
import type { App } from "../../core/app.ts";
import type { Version } from "../../core/cache/version.ts";
import { numberOf, relatedRow } from "../../core/database/sql.ts";
import { found } from "../../core/errors.ts";
import { editorialEdition } from "../load-site.ts";
import type { Manifest } from "./format.ts";

/** How far the database has come, for the copy to be compared with. */
export interface Original extends Version {
  setUpAt: number;
  editorialEdition: number;
  /** Those that the first release made, which say nothing of what they changed. */
  untrackedEditions: number;
  /** The last write that may have changed any post. */
  sweeping: { edition: number; changedAt: number } | null;
}

/** A walk through all the posts, which copies those that differ. */
export interface Pass {
  began: NonNullable<Manifest["complete"]>;
  /** The last id that it has done. */
  after: number;
}

export const originalColumns = {
  edition: site.edition,
  setUpAt: site.setUpAt,
  editorialEdition,
  untrackedEditions: numberOf(sql`${site.edition} - ${site.trackedEditions}`),
  sweeping: relatedRow(
    { edition: postChanges.edition, changedAt: postChanges.changedAt },
    sql`from ${postChanges} where ${postChanges.postId} = ${EVERY_POST}`,
  ),
};

export async function readOriginal({ db, clock }: App): Promise<Original> {
  const at = clock.now();
  const [row] = await db.select(originalColumns).from(site);
  return { ...found(row), at };
}

/** A copy that is ahead is of a database that has since been restored from a backup. */
export const isCopyOf = (manifest: Manifest, original: Original): boolean =>
  manifest.setUpAt === original.setUpAt && manifest.edition <= original.edition;

export const needsPass = ({ complete }: Manifest, { untrackedEditions, sweeping }: Original): boolean =>
  !complete || complete.untrackedEditions !== untrackedEditions || (sweeping?.edition ?? 0) > complete.edition;

export const isUpToDate = (manifest: Manifest | undefined, original: Original): boolean =>
  manifest?.complete?.edition === original.edition && isCopyOf(manifest, original) && !needsPass(manifest, original);
