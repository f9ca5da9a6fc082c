import { sql } from "drizzle-orm";
import { downloadUses } from "../../../../drizzle/transfer.ts";
import type { Change } from "../../../core/change.ts";
import { sha256 } from "../../../core/crypto.ts";
import type { PostRecord } from "../kinds/posts.ts";
import { originOf } from "../record-fields.ts";
import { startDownloads } from "./manage.ts";

/** A place that waits for the download of `source`. */
export type Use = Pick<typeof downloadUses.$inferSelect, "place" | "rowId"> & { source: string; href?: string };

const ROWS_AN_INSERT = 500;

export function usesIn({ awaitedImages, awaitedFeaturedImage }: PostRecord, rowId: number): Use[] {
  const uses = Object.entries(awaitedImages).map(([href, source]): Use => ({ place: "body", rowId, source, href }));
  return awaitedFeaturedImage ? [...uses, { place: "featured", rowId, source: awaitedFeaturedImage }] : uses;
}

/** It does not matter whether their downloads have been asked for yet, or have already arrived. */
export async function awaitDownloads(change: Change, uses: Use[]): Promise<void> {
  if (uses.length === 0) return;
  const rows = await Promise.all(
    uses.map(async ({ place, rowId, source, href = "" }) => ({
      id: await sha256(JSON.stringify([place, rowId, source, href])),
      origin: await originOf(source),
      place,
      rowId,
      href,
    })),
  );
  for (let start = 0; start < rows.length; start += ROWS_AN_INSERT) {
    await change.tx
      .insert(downloadUses)
      .values(rows.slice(start, start + ROWS_AN_INSERT))
      .onDuplicateKeyUpdate({ set: { id: sql`${downloadUses.id}` } });
  }
  await startDownloads(change);
}
