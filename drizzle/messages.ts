import { index, int, mysqlEnum, mysqlTable, text, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

export const MESSAGE_STATUSES = ["new", "read", "spam"] as const;

export const messages = mysqlTable(
  "messages",
  {
    id: int("id").primaryKey().autoincrement(),
    /** Stands for the sender, the text and the day, so that a form sent twice is stored once. */
    fingerprint: exact("fingerprint", { length: 64 }).notNull().unique(),
    name: varchar("name", { length: 100 }).notNull(),
    email: exact("email", { length: 254 }).notNull(),
    body: text("body").notNull(),
    status: mysqlEnum("status", MESSAGE_STATUSES).notNull(),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [index("messages_status").on(table.status)],
);

export type Message = typeof messages.$inferSelect;
