import { bigint, boolean, int, mediumtext, mysqlEnum, mysqlTable, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

/** One row, made by setup. Every write locks it first. */
export const site = mysqlTable("site", {
  id: int("id").primaryKey(),
  edition: bigint("edition", { mode: "number" }).notNull(),
  /** How many of the editions changed only comments. */
  commentEditions: bigint("comment_editions", { mode: "number" }).notNull().default(0),
  /** How many are in `post_changes`. The first release, running on this schema, makes editions that are not. */
  trackedEditions: bigint("tracked_editions", { mode: "number" }).notNull().default(0),
  /** Only the first release uses it. */
  purgedEdition: bigint("purged_edition", { mode: "number" }).notNull().default(0),
  recentPurges: varchar("recent_purges", { length: 300 }).notNull().default("[]"),
  /** Of the last editorial write. */
  changedAt: instant("changed_at").notNull(),
  settings: mediumtext("settings").notNull(),
  setUpAt: instant("set_up_at").notNull(),
  cronRanAt: instant("cron_ran_at"),
});

/** Running counts, kept by the writes, because COUNT(*) takes longer as a blog grows. */
export const tallies = mysqlTable("tallies", {
  scope: exact("scope", { length: 64 }).primaryKey(),
  count: int("count").notNull(),
});

export const MENU_LOCATIONS = ["header", "footer", "social"] as const;

export const menuItems = mysqlTable("menu_items", {
  /** Counts through all the menus. A submenu's items follow their parent. */
  position: int("position").primaryKey(),
  location: mysqlEnum("location", MENU_LOCATIONS).notNull().default("header"),
  isChild: boolean("is_child").notNull().default(false),
  label: varchar("label", { length: 100 }).notNull(),
  postId: int("post_id"),
  termId: int("term_id"),
  url: varchar("url", { length: 2000 }),
});
