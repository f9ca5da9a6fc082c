import { boolean, index, int, mediumtext, mysqlEnum, mysqlTable, varchar } from "drizzle-orm/mysql-core";
import { codeVersion, exact, instant } from "./columns.ts";

export const COMMENT_STATUSES = ["approved", "pending", "spam"] as const;

export const REPLY_MAIL_STATUSES = ["active", "pending", "unsubscribed"] as const;

export const comments = mysqlTable(
  "comments",
  {
    /** Given out by the application, because it is part of `path`. */
    id: int("id").primaryKey(),
    postId: int("post_id").notNull(),
    parentId: int("parent_id"),
    /** The time and id of each ancestor, and then its own. Sorted, these are the threads in reading order. */
    path: exact("path", { length: 520 }).notNull(),
    status: mysqlEnum("status", COMMENT_STATUSES).notNull(),
    /** Why it was held, for the moderator. */
    doubt: varchar("doubt", { length: 200 }).notNull().default(""),
    userId: int("user_id"),
    /** The hash of a secret in a guest's cookie. Unlike an email address, it cannot be typed by someone else. */
    browser: exact("browser", { length: 64 }),
    name: varchar("name", { length: 100 }).notNull(),
    email: exact("email", { length: 254 }),
    website: varchar("website", { length: 2000 }).notNull(),
    body: mediumtext("body").notNull(),
    html: mediumtext("html").notNull(),
    renderVersion: codeVersion("render_version"),
    /** Names the act that made it, so that a retry or a second import makes no second comment. */
    origin: exact("origin", { length: 64 }).notNull().unique(),
    createdAt: instant("created_at").notNull(),
    /** Null unless its writer asked for mail about replies. */
    replyMail: mysqlEnum("reply_mail", REPLY_MAIL_STATUSES),
    /** In the links that confirm that mail and stop it. */
    replyToken: exact("reply_token", { length: 64 }).unique(),
    replyConsentedAt: instant("reply_consented_at"),
    /** Whether its parent's writer was told of it, so that approving it a second time sends nothing. */
    wasMailed: boolean("was_mailed").notNull().default(false),
  },
  (table) => [
    index("comments_thread").on(table.postId, table.status, table.path),
    index("comments_queue").on(table.status),
    index("comments_parent").on(table.parentId),

    index("comments_user").on(table.userId),
    index("comments_email").on(table.email),
    index("comments_rendered").on(table.renderVersion),
  ],
);

export type Comment = typeof comments.$inferSelect;
