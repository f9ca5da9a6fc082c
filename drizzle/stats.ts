import { bigint, index, int, mysqlEnum, mysqlTable, primaryKey } from "drizzle-orm/mysql-core";
import { exact } from "./columns.ts";

/** In place of a post's id, for the numbers of the whole site. */
export const WHOLE_SITE = 0;

/** `total` has one row a day, with an empty name. `path` is for the pages that are not posts, such as a tag's. */
export const DIMENSIONS = ["total", "path", "referrer", "country"] as const;

/** A day of the site's time zone, as in 2026-12-25. */
const day = () => exact("day", { length: 10 }).notNull();

export const viewTotals = mysqlTable(
  "view_totals",
  {
    /** Only for reading an export in parts. */
    id: bigint("id", { mode: "number" }).notNull().autoincrement().unique(),
    dimension: mysqlEnum("dimension", DIMENSIONS).notNull(),
    postId: int("post_id").notNull(),
    day: day(),
    name: exact("name", { length: 220 }).notNull(),
    views: int("views").notNull(),
    visitors: int("visitors").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.dimension, table.postId, table.day, table.name] }),
    // The trailing columns let a period be summed from the index alone.
    index("view_totals_dated").on(table.dimension, table.day, table.views, table.visitors),
  ],
);

export type ViewTotal = typeof viewTotals.$inferSelect;

/** What has been counted lately, so that nothing counts twice. A mark is a hash, and says nothing about whom or what. */
export const viewMarks = mysqlTable(
  "view_marks",
  {
    day: day(),
    mark: exact("mark", { length: 22 }).notNull(),
    count: int("count").notNull(),
  },
  (table) => [primaryKey({ columns: [table.day, table.mark] })],
);
