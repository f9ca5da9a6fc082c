import { redirects } from "../../drizzle/redirects.ts";
import type { Database } from "../platform/database/index.ts";
import { incoming } from "../platform/database/sql.ts";
import { MAX_SOURCE_LENGTH, redirectSource } from "./source.ts";

export type Redirect = Omit<typeof redirects.$inferInsert, "id">;

/** Where an address already redirects, the new destination replaces the old. */
export async function rememberAddresses(tx: Database, addresses: Redirect[]): Promise<void> {
  const rows = addresses
    .map((row) => ({ ...row, source: redirectSource(row.source) }))
    .filter(({ source }) => source !== "/" && source.length <= MAX_SOURCE_LENGTH);
  if (rows.length === 0) return;
  await tx
    .insert(redirects)
    .values(rows)
    .onDuplicateKeyUpdate({ set: { postId: incoming(redirects.postId), target: incoming(redirects.target) } });
}
