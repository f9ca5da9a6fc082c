import { index, int, mysqlEnum, mysqlTable, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

export const SUBSCRIBER_STATUSES = ["active", "pending", "unsubscribed", "bounced"] as const;

/** How they last came onto the list. Only "form" means that they confirmed on this site. */
export const WAYS_TO_JOIN = ["form", "admin", "import"] as const;

export const subscribers = mysqlTable(
  "subscribers",
  {
    id: int("id").primaryKey().autoincrement(),
    /** Always in lower case. A collation that ignores case would also take "josé@" and "jose@" for one address. */
    email: exact("email", { length: 254 }).notNull().unique(),
    name: varchar("name", { length: 100 }).notNull().default(""),
    status: mysqlEnum("status", SUBSCRIBER_STATUSES).notNull(),
    via: mysqlEnum("via", WAYS_TO_JOIN).notNull().default("import"),
    /** In the unsubscribe link. Stored and not signed, so that it outlasts a new signing secret and a move. */
    token: exact("token", { length: 64 }).notNull().unique(),
    /** In the confirmation link. One who left has it too while asking to come back, and keeps their status until then. */
    confirmation: exact("confirmation", { length: 64 }).unique(),
    /** When that link ends, and a pending row with it. */
    confirmBy: instant("confirm_by"),
    createdAt: instant("created_at").notNull(),
    /** Null until they confirm, and for one who was added or imported with no record of it. */
    consentedAt: instant("consented_at"),
    /** When they left or bounced. */
    endedAt: instant("ended_at"),
    bounceReason: varchar("bounce_reason", { length: 500 }).notNull().default(""),
  },
  (table) => [index("subscribers_status").on(table.status, table.id)],
);

/** Those who left or were erased, and have no row any more. An import passes over them. */
export const suppressions = mysqlTable("suppressions", {
  id: int("id").primaryKey().autoincrement(),
  /** The SHA-256 of the address. */
  hash: exact("hash", { length: 64 }).notNull().unique(),
});

export type Subscriber = typeof subscribers.$inferSelect;
