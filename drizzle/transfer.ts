import { index, int, mysqlTable, primaryKey } from "drizzle-orm/mysql-core";
import { exact } from "./columns.ts";

/** What imports have brought in. A mark outlives its row, so that a second run does not undo a deletion or a rename. */
export const importMarks = mysqlTable(
  "import_marks",
  {
    kind: exact("kind", { length: 20 }).notNull(),
    origin: exact("origin", { length: 64 }).notNull(),
    rowId: int("row_id"),
    /** The mark goes when this post is removed for good, so that the post can be imported whole again. */
    postId: int("post_id"),
  },
  (table) => [primaryKey({ columns: [table.kind, table.origin] }), index("import_marks_post").on(table.postId)],
);
