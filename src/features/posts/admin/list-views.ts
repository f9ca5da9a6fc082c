import { and, eq, inArray, sql } from "drizzle-orm";
import { viewTotals } from "../../../../drizzle/stats.ts";
import type { Database } from "../../../core/database/index.ts";

/** How often each of these posts has ever been viewed. One that never has is left out. */
export async function viewsOf(db: Database, postIds: number[]): Promise<Map<number, number>> {
  if (postIds.length === 0) return new Map();
  const rows = await db
    .select({ postId: viewTotals.postId, views: sql`sum(${viewTotals.views})`.mapWith(Number) })
    .from(viewTotals)
    .where(and(eq(viewTotals.dimension, "total"), inArray(viewTotals.postId, postIds)))
    .groupBy(viewTotals.postId);
  return new Map(rows.map(({ postId, views }) => [postId, views]));
}
