import { between, gt, sql } from "drizzle-orm";
import * as z from "zod";
import { type Actor, authorize } from "../../../core/access/permissions.ts";
import { type App, dbContextOf } from "../../../core/app.ts";
import { withinBudget } from "../../../core/database/batches.ts";
import type { Database } from "../../../core/database/index.ts";
import { audit } from "../../../features/accounts/audit/log.ts";
import { KINDS, type Kind } from "../catalog.ts";
import type { Exported } from "../kind.ts";
import { STORED_KINDS } from "../kinds/index.ts";

export const ROWS = 500;

export const partRequest = z.object({
  kind: z.enum(KINDS),
  cursor: z.int().min(0).default(0).describe("The nextCursor of the part before."),
  passwords: z.boolean().default(false).describe("Adds password hashes to people."),
});

/** The next records of one kind, as many as fit in memory together. */
export async function exportPart(
  app: App,
  user: Actor,
  { kind, cursor, passwords }: z.output<typeof partRequest>,
): Promise<{ items: Exported[]; nextCursor: string | null }> {
  authorize(user, "move the site");
  if (kind === "people" && (cursor === 0 || passwords)) {
    await audit(dbContextOf(app), user, passwords ? "exported people with password hashes" : "exported people");
  }
  const { items, lastId, isLast } = await readPart(app.db, kind, { cursor, passwords });
  return { items, nextCursor: isLast ? null : String(lastId) };
}

/** It checks no permission. */
export async function readPart(
  db: Database,
  kind: Kind,
  { cursor, passwords, rows = ROWS }: { cursor: number; passwords: boolean; rows?: number },
): Promise<{ items: Exported[]; lastId: number; isLast: boolean }> {
  const { id, size = sql`0`, exportRecords } = STORED_KINDS[kind];
  const limit = Math.min(rows, ROWS);
  const candidates = await db
    .select({ id: sql`${id}`.mapWith(Number), size: sql`${size}`.mapWith(Number) })
    .from(id.table)
    .where(gt(id, cursor))
    .orderBy(id)
    .limit(limit + 1);
  const last = withinBudget(candidates.slice(0, limit)).at(-1);
  if (!last) return { items: [], lastId: cursor, isLast: true };
  const items = await exportRecords(db, between(id, cursor + 1, last.id), passwords);
  return { items, lastId: last.id, isLast: last === candidates.at(-1) };
}
