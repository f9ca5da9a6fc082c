import { index, int, mediumtext, mysqlEnum, mysqlTable, text, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";
import { BODY_FORMATS } from "./posts.ts";

/** Words of a post that are not its present ones: those that a save replaced, and those that were never saved. */
export const revisions = mysqlTable(
  "revisions",
  {
    id: int("id").primaryKey().autoincrement(),
    postId: int("post_id").notNull(),
    userId: int("user_id").notNull(),
    /** Set for an autosave. Each open editor has its own, so that two cannot overwrite each other. */
    tab: exact("tab", { length: 64 }),
    title: varchar("title", { length: 300 }).notNull(),
    summary: text("summary").notNull(),
    format: mysqlEnum("format", BODY_FORMATS).notNull(),
    body: mediumtext("body").notNull(),
    /** For an autosave, the post's other fields that it would change, as JSON. Null if there are none. */
    details: mediumtext("details"),
    writtenAt: instant("written_at").notNull(),
  },
  (table) => [index("revisions_post").on(table.postId)],
);

export type Revision = typeof revisions.$inferSelect;
