import { index, int, mysqlEnum, mysqlTable, text, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

export const ROLES = ["owner", "admin", "editor", "author", "member"] as const;
export type Role = (typeof ROLES)[number];

export const users = mysqlTable("users", {
  id: int("id").primaryKey().autoincrement(),
  username: exact("username", { length: 60 }).notNull().unique(),
  email: exact("email", { length: 254 }).unique(),
  name: varchar("name", { length: 100 }).notNull(),
  bio: text("bio").notNull(),
  website: varchar("website", { length: 2000 }).notNull().default(""),
  role: mysqlEnum("role", ROLES).notNull(),
  passwordHash: exact("password_hash", { length: 255 }),
  emailConfirmedAt: instant("email_confirmed_at"),
  suspendedAt: instant("suspended_at"),
  createdAt: instant("created_at").notNull(),
  updatedAt: instant("updated_at").notNull(),
});

export const sessions = mysqlTable(
  "sessions",
  {
    id: exact("id", { length: 64 }).primaryKey(),
    userId: int("user_id").notNull(),
    device: varchar("device", { length: 100 }).notNull(),
    createdAt: instant("created_at").notNull(),
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [index("sessions_user").on(table.userId)],
);

export const apiTokens = mysqlTable(
  "api_tokens",
  {
    id: int("id").primaryKey().autoincrement(),
    userId: int("user_id").notNull(),
    name: varchar("name", { length: 100 }).notNull(),
    hash: exact("hash", { length: 64 }).notNull().unique(),
    createdAt: instant("created_at").notNull(),
    expiresAt: instant("expires_at"),
  },
  (table) => [index("api_tokens_user").on(table.userId)],
);

export type User = typeof users.$inferSelect;
