import { and, count, desc, lt, type SQL } from "drizzle-orm";
import type { MySqlColumn, MySqlTable } from "drizzle-orm/mysql-core";
import * as z from "zod";
import type { Database } from "../database/index.ts";

/** A cursor is the sort key of the last item sent, so that rows added meanwhile shift nothing. */
export const paging = z.object({
  limit: z.int().min(1).max(100).default(20),
  cursor: z
    .string()
    .regex(/^(-?\d{1,15}(_\d{1,10})?)?$/, "Pass the nextCursor of an earlier answer.")
    .optional(),
});

/** The part of a list to read: the API goes by cursor, the admin by page number. */
export interface ListWindow {
  limit: number;
  cursor?: string;
  offset?: number;
}

export interface Listed<T> {
  items: T[];
  total: number;
  nextCursor: string | null;
}

const ADMIN_PAGE_SIZE = 20;
export const pageNumber = z.object({ page: z.int().min(1).max(1_000_000).default(1) });
export const pageWindow = (page: number): ListWindow => ({
  limit: ADMIN_PAGE_SIZE,
  offset: (page - 1) * ADMIN_PAGE_SIZE,
});
export const pageCount = (total: number): number => Math.ceil(total / ADMIN_PAGE_SIZE);

export function cursorParts({ cursor }: ListWindow): number[] {
  return cursor ? cursor.split("_").map(Number) : [];
}

/** For a list whose cursor is an offset. */
export function offsetOf(window: ListWindow): number {
  return window.offset ?? Math.max(0, cursorParts(window)[0] ?? 0);
}

/** From rows read with `limit + 1`: the spare one only tells that there are more. */
export function listed<T>(rows: T[], limit: number, total: number, cursorOf: (row: T) => string | number): Listed<T> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, total, nextCursor: last && rows.length > limit ? String(cursorOf(last)) : null };
}

/** A table's matching rows, by falling id. */
export async function listNewest<Row extends { id: number }>(
  db: Database,
  table: MySqlTable & { id: MySqlColumn; $inferSelect: Row },
  where: SQL | undefined,
  window: ListWindow,
): Promise<Listed<Row>> {
  const [before] = cursorParts(window);
  const [rows, [totals]] = await Promise.all([
    db
      .select()
      .from(table)
      .where(and(where, before ? lt(table.id, before) : undefined))
      .orderBy(desc(table.id))
      .limit(window.limit + 1)
      .offset(window.offset ?? 0),
    db.select({ total: count() }).from(table).where(where),
  ]);
  return listed(rows as Row[], window.limit, totals?.total ?? 0, ({ id }) => id);
}

export function whole<T>(items: T[]): Listed<T> {
  return { items, total: items.length, nextCursor: null };
}

export function listOf<T extends z.ZodType>(item: T) {
  return z.object({ items: z.array(item), total: z.int(), nextCursor: z.string().nullable() });
}
