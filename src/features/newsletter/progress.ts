import { and, desc, eq, inArray, isNull, type SQL, sql } from "drizzle-orm";
import { type Delivery, deliveries, type Newsletter, newsletters } from "../../../drizzle/newsletters.ts";
import { type Post, posts } from "../../../drizzle/posts.ts";
import { subscribers } from "../../../drizzle/subscribers.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import { cursorParts, type Listed, type ListWindow, listed, offsetOf } from "../../core/api/paging.ts";
import type { App } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { deleteAll } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { numberOf } from "../../core/database/sql.ts";
import { found } from "../../core/errors.ts";
import { notReached } from "./deliveries.ts";
import { newsletterOf, ofPost, type Run } from "./store.ts";

/** Someone who leaves before their mail goes is in none of these, so the total can fall. */
export interface Counts {
  total: number;
  sent: number;
  failed: number;
  unknown: number;
}

export type Progress = Omit<Newsletter, keyof Counts> & Counts & { unsent: number };

const TROUBLED: Delivery["state"][] = ["failed", "unknown"];

/** One statement, so that the numbers are of one moment. */
async function countDeliveries(db: Database, newsletter: Newsletter): Promise<Counts> {
  const toCome = newsletter.status === "scheduled" ? eq(subscribers.status, "active") : notReached(newsletter);
  const inState = (state: Delivery["state"]): SQL<number> => numberOf(sql`sum(${deliveries.state} = ${state})`);
  const [row] = await db
    .select({
      reached: numberOf(sql`sum(${deliveries.state} <> 'left out')`),
      toCome: numberOf(sql`select count(*) from ${subscribers} where ${toCome}`),
      sent: inState("sent"),
      failed: inState("failed"),
      unknown: inState("unknown"),
    })
    .from(deliveries)
    .where(eq(deliveries.postId, newsletter.postId));
  const { reached, toCome: more, ...counts } = found(row);
  return { ...counts, total: reached + more };
}

export async function progressOf(db: Database, newsletter: Newsletter): Promise<Progress> {
  let { total, sent, failed, unknown } = newsletter;
  if (total === null) {
    ({ total, sent, failed, unknown } = await countDeliveries(db, newsletter));
    // If it has ended meanwhile, its deliveries may have been deleted under the count.
    const latest = await newsletterOf(db, newsletter.postId);
    if (latest && latest.total !== null) return progressOf(db, latest);
  }
  return { ...newsletter, total, sent, failed, unknown, unsent: total - sent - failed - unknown };
}

export async function readNewsletter({ db }: App, user: Actor, postId: number): Promise<Progress> {
  authorize(user, "send newsletters");
  return progressOf(db, found(await newsletterOf(db, postId), "newsletter"));
}

export type ListedNewsletter = Progress & Pick<Post, "title" | "publishedAt">;

/** Those that have not begun come first, then the latest. The cursor is an offset. */
export async function listNewsletters({ db }: App, user: Actor, window: ListWindow): Promise<Listed<ListedNewsletter>> {
  authorize(user, "send newsletters");
  const offset = offsetOf(window);
  const [rows, total] = await Promise.all([
    db
      .select({ newsletter: newsletters, title: posts.title, publishedAt: posts.publishedAt })
      .from(newsletters)
      .innerJoin(posts, eq(posts.id, newsletters.postId))
      .orderBy(desc(isNull(newsletters.startedAt)), desc(newsletters.startedAt), desc(newsletters.postId))
      .limit(window.limit + 1)
      .offset(offset),
    db.$count(newsletters),
  ]);
  const items = await Promise.all(
    rows.map(async ({ newsletter, ...post }) => ({ ...(await progressOf(db, newsletter)), ...post })),
  );
  return listed(items, window.limit, total, () => offset + window.limit);
}

export type Trouble = Pick<Delivery, "subscriberId" | "state" | "cause"> & { email: string | null };

/** The mails that failed, or whose fate is unknown. It names subscribers, which editors may not see. */
export async function listTrouble(
  { db }: App,
  user: Actor,
  postId: number,
  window: ListWindow,
): Promise<Listed<Trouble>> {
  authorize(user, "manage subscribers");
  const { subscriberId, state, cause } = deliveries;
  const where = and(eq(deliveries.postId, postId), inArray(state, TROUBLED));
  const [rows, total] = await Promise.all([
    db
      .select({ subscriberId, state, cause, email: subscribers.email })
      .from(deliveries)
      .leftJoin(subscribers, eq(subscribers.id, subscriberId))
      .where(and(where, sql`${subscriberId} > ${cursorParts(window)[0] ?? 0}`))
      .orderBy(subscriberId)
      .limit(window.limit + 1)
      .offset(window.offset ?? 0),
    db.$count(deliveries, where),
  ]);
  return listed(rows, window.limit, total, (row) => row.subscriberId);
}

/** Stores the final counts, once no mail is waiting or under way. Does nothing if another run has taken over. */
export async function endNewsletter(app: App, { postId, run }: Run): Promise<void> {
  await changeSite(app, async ({ tx, now, record }) => {
    const newsletter = await newsletterOf(tx, postId);
    if (newsletter?.run !== run || newsletter.total !== null) return;
    const status = newsletter.status === "cancelled" ? "cancelled" : "sent";
    const counts = await countDeliveries(tx, newsletter);
    // Someone may have confirmed since the last mail.
    if (status === "sent") counts.total = counts.sent + counts.failed + counts.unknown;
    await tx
      .update(newsletters)
      .set({ ...counts, status, problem: "", endedAt: now })
      .where(ofPost(postId));
    record({ type: "newsletter.ended", id: postId });
  });
  const hasEnded = sql`exists (select 1 from ${newsletters} where ${ofPost(postId)} and ${newsletters.total} is not null)`;
  const isSpent = sql`${deliveries.state} not in ${TROUBLED}`;
  await deleteAll(app.db, deliveries, and(eq(deliveries.postId, postId), isSpent, hasEnded));
}
