import { bigint, boolean, index, int, mysqlTable, primaryKey } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

/** In place of a post's id, for a write that may have changed any of them. */
export const EVERY_POST = 0;

/** The edition in which each post, or its comments, last changed. The page cache and the standby copy follow it. */
export const postChanges = mysqlTable(
  "post_changes",
  {
    postId: int("post_id").primaryKey(),
    edition: bigint("edition", { mode: "number" }).notNull(),
    changedAt: instant("changed_at").notNull(),
  },
  (table) => [index("post_changes_edition").on(table.edition, table.postId)],
);

/** The cache tags that the edge has still to be told to drop. */
export const purges = mysqlTable(
  "purges",
  {
    tag: exact("tag", { length: 100 }).notNull(),
    isTakedown: boolean("is_takedown").notNull(),
    owedSince: instant("owed_since").notNull(),
    /** When the latest write asked for it. */
    askedAt: instant("asked_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.tag, table.isTakedown] }),
    index("purges_owed").on(table.isTakedown, table.owedSince),
  ],
);
