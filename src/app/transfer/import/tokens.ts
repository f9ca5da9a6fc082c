import { inArray } from "drizzle-orm";
import type { MySqlColumn } from "drizzle-orm/mysql-core";
import type { Database } from "../../../core/database/index.ts";

type Token = string | null | undefined;

/** Gives each token of a batch once, and none that `columns` hold already, since an edited export may repeat one. */
export async function tokenClaimer(
  tx: Database,
  columns: MySqlColumn[],
  batch: Token[],
): Promise<(token: Token) => string | null> {
  const free = new Set(batch.filter((token) => typeof token === "string"));
  for (const column of free.size > 0 ? columns : []) {
    const taken = await tx
      .select({ token: column })
      .from(column.table)
      .where(inArray(column, [...free]));
    for (const { token } of taken) free.delete(String(token));
  }
  return (token) => (token && free.delete(token) ? token : null);
}
