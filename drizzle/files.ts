import { index, int, mysqlTable, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

/** An upload that is not an image. Its uses and its unfinished work are noted by hash in the tables of media.ts. */
export const files = mysqlTable(
  "files",
  {
    id: int("id").primaryKey().autoincrement(),
    /** From the bytes, so the same file is stored once, and keeps its address on another site. */
    hash: exact("hash", { length: 32 }).notNull().unique(),
    /** Also from the bytes. It names the format in features/files/formats/table.ts. */
    extension: exact("extension", { length: 8 }).notNull(),
    bytes: int("bytes").notNull(),
    /** Of a video as it is shown, if its headers tell. */
    width: int("width"),
    height: int("height"),
    name: varchar("name", { length: 200 }).notNull(),
    uploaderId: int("uploader_id").notNull(),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [index("files_uploader").on(table.uploaderId)],
);

export type StoredFile = typeof files.$inferSelect;
