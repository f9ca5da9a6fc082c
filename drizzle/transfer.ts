import { index, int, mediumtext, mysqlEnum, mysqlTable, primaryKey, text, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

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

/** One that has "arrived" is in the library. It is "copied" once its old addresses lead there. */
export const DOWNLOAD_STATUSES = ["waiting", "arrived", "copied", "failed"] as const;

/** An image or a file that a job is to fetch from the old site, since a browser cannot. */
export const downloads = mysqlTable(
  "downloads",
  {
    id: int("id").primaryKey().autoincrement(),
    origin: exact("origin", { length: 64 }).notNull().unique(),
    kind: mysqlEnum("kind", ["media", "files"]).notNull(),
    host: exact("host", { length: 260 }).notNull(),
    /** JSON: where to look, which hosts may be asked, and the record for the library. */
    request: mediumtext("request").notNull(),
    status: mysqlEnum("status", DOWNLOAD_STATUSES).notNull(),
    runAt: instant("run_at").notNull(),
    attempts: int("attempts").notNull().default(0),
    /** Why the last attempt failed. */
    cause: varchar("cause", { length: 500 }).notNull().default(""),
    /** Its address on this site, once it has arrived. */
    path: text("path"),
  },
  (table) => [index("downloads_due").on(table.status, table.runAt)],
);

export type Download = typeof downloads.$inferSelect;

/** A place that waits for a download. The row goes once that place has been given the new address. */
export const downloadUses = mysqlTable(
  "download_uses",
  {
    /** A hash of the rest, so that a second run adds nothing. */
    id: exact("id", { length: 64 }).primaryKey(),
    origin: exact("origin", { length: 64 }).notNull(),
    place: mysqlEnum("place", ["body", "featured", "avatar"]).notNull(),
    /** The post's id, or for an avatar the person's. */
    rowId: int("row_id").notNull(),
    /** The old address, as the body spells it. */
    href: text("href").notNull(),
  },
  (table) => [index("download_uses_origin").on(table.origin), index("download_uses_row").on(table.rowId)],
);
