import { boolean, index, int, mysqlEnum, mysqlTable, primaryKey, varchar } from "drizzle-orm/mysql-core";
import { instant } from "./columns.ts";

/** A scheduled one waits for its post to appear. */
export const NEWSLETTER_STATUSES = ["scheduled", "sending", "paused", "sent", "cancelled"] as const;
export const DELIVERY_STATES = ["waiting", "sending", "sent", "failed", "unknown", "left out"] as const;

/** The mailing of one post to the subscribers. Its key is why a post is sent once. */
export const newsletters = mysqlTable(
  "newsletters",
  {
    postId: int("post_id").primaryKey(),
    status: mysqlEnum("status", NEWSLETTER_STATUSES).notNull(),
    /** Why it paused by itself. */
    problem: varchar("problem", { length: 700 }).notNull().default(""),
    /** Rises with each start, pause and cancellation. A job works only for the run that made it. */
    run: int("run").notNull().default(0),
    /** Whoever is added after the start has a higher id, and does not get it. */
    lastSubscriberId: int("last_subscriber_id").notNull().default(0),
    /** The final counts. While `total` is null, the deliveries are counted instead. */
    total: int("total"),
    sent: int("sent").notNull().default(0),
    failed: int("failed").notNull().default(0),
    unknown: int("unknown").notNull().default(0),
    startedAt: instant("started_at"),
    endedAt: instant("ended_at"),
  },
  (table) => [index("newsletters_status").on(table.status)],
);

/** One newsletter's mail to one subscriber. After the end, only the failed and the unknown are kept. */
export const deliveries = mysqlTable(
  "deliveries",
  {
    postId: int("post_id").notNull(),
    subscriberId: int("subscriber_id").notNull(),
    state: mysqlEnum("state", DELIVERY_STATES).notNull().default("waiting"),
    /** When a waiting one may go, or when one that is being sent is given up as unknown. */
    dueAt: instant("due_at").notNull().default(0),
    /** Passing ones, so far. */
    refusals: int("refusals").notNull().default(0),
    /** It was one of a run of unclear refusals, for which the send paused. */
    wasSuspect: boolean("was_suspect").notNull().default(false),
    /** The mail server's last answer, without email addresses. */
    cause: varchar("cause", { length: 500 }).notNull().default(""),
  },
  (table) => [
    primaryKey({ columns: [table.postId, table.subscriberId] }),
    index("deliveries_due").on(table.postId, table.state, table.dueAt),
  ],
);

export type Newsletter = typeof newsletters.$inferSelect;
export type Delivery = typeof deliveries.$inferSelect;
