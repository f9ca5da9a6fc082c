import { index, int, mysqlTable, varchar } from "drizzle-orm/mysql-core";
import { exact } from "./columns.ts";

/** A row names a post wherever it can, so that it leads there in one hop however often the post moves. */
export const redirects = mysqlTable(
  "redirects",
  {
    id: int("id").primaryKey().autoincrement(),
    source: exact("source", { length: 700 }).notNull().unique(),
    postId: int("post_id"),
    target: varchar("target", { length: 2000 }),
  },
  (table) => [index("redirects_post").on(table.postId)],
);
