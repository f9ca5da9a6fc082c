import { bigint, int, mediumtext, mysqlTable, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

/** One row, made by setup. Every write locks it first. */
export const site = mysqlTable("site", {
  id: int("id").primaryKey(),
  edition: bigint("edition", { mode: "number" }).notNull(),
  purgedEdition: bigint("purged_edition", { mode: "number" }).notNull().default(0),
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

export const menuItems = mysqlTable("menu_items", {
  position: int("position").primaryKey(),
  label: varchar("label", { length: 100 }).notNull(),
  postId: int("post_id"),
  termId: int("term_id"),
  url: varchar("url", { length: 2000 }),
});
