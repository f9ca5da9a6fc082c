// A delivery is marked "sending" before its mail leaves, by a statement that only one runner can win, and goes back to
// "waiting" only if the server is known not to have taken it. So nobody gets a post twice. None of this takes the site lock.
import { and, eq, gt, inArray, lte, min, not, type SQL, sql } from "drizzle-orm";
import { type Delivery, deliveries, type Newsletter, newsletters } from "../../../drizzle/newsletters.ts";
import { posts, visible } from "../../../drizzle/posts.ts";
import { subscribers } from "../../../drizzle/subscribers.ts";
import type { App } from "../../core/app.ts";
import type { Database } from "../../core/database/index.ts";
import { incoming } from "../../core/database/sql.ts";
import { SECOND } from "../../core/time.ts";
import { isUnderWay, type Run } from "./store.ts";

/** Longer than a mail server may stay silent. */
const ANSWER_WAIT_MS = 30 * SECOND;
const ADDED_AT_ONCE = 1000;

export interface Recipient extends Pick<Delivery, "subscriberId" | "refusals" | "wasSuspect"> {
  /** Null if the subscriber has been deleted. */
  email: string | null;
  token: string | null;
}

export type Outcome = Pick<Delivery, "state"> & Partial<Pick<Delivery, "dueAt" | "refusals" | "wasSuspect" | "cause">>;

const inState = (postId: number, ...states: Delivery["state"][]): SQL | undefined =>
  and(eq(deliveries.postId, postId), inArray(deliveries.state, states));

/** The subscribers who are to get it, and have no delivery yet. Deliveries are added in the order of their ids. */
export function notReached({ postId, lastSubscriberId }: Pick<Newsletter, "postId" | "lastSubscriberId">) {
  const reached = sql`(select coalesce(max(${deliveries.subscriberId}), 0) from ${deliveries} where ${deliveries.postId} = ${postId})`;
  return and(eq(subscribers.status, "active"), gt(subscribers.id, reached), lte(subscribers.id, lastSubscriberId));
}

function selectDue({ db, clock }: App, postId: number, limit: number): Promise<Recipient[]> {
  const { subscriberId, refusals, wasSuspect, dueAt } = deliveries;
  return db
    .select({ subscriberId, refusals, wasSuspect, email: subscribers.email, token: subscribers.token })
    .from(deliveries)
    .leftJoin(subscribers, eq(subscribers.id, subscriberId))
    .where(and(inState(postId, "waiting"), lte(dueAt, clock.now())))
    .orderBy(dueAt, subscriberId)
    .limit(limit);
}

/** Says whether there were any. */
async function addDeliveries(db: Database, newsletter: Newsletter): Promise<boolean> {
  const next = await db
    .select({ subscriberId: subscribers.id })
    .from(subscribers)
    .where(notReached(newsletter))
    .orderBy(subscribers.id)
    .limit(ADDED_AT_ONCE);
  if (next.length === 0) return false;
  await db
    .insert(deliveries)
    .values(next.map((row) => ({ ...row, postId: newsletter.postId })))
    .onDuplicateKeyUpdate({ set: { postId: incoming(deliveries.postId) } });
  return true;
}

export async function dueRecipients(app: App, newsletter: Newsletter, limit: number): Promise<Recipient[]> {
  const due = await selectDue(app, newsletter.postId, limit);
  const hasMore = due.length < limit && (await addDeliveries(app.db, newsletter));
  return hasMore ? selectDue(app, newsletter.postId, limit) : due;
}

/**
 * Takes one delivery for this runner. The same statement asks whether the subscriber, the send and the post are all
 * still there, so that leaving, pausing and unpublishing take effect with the very next mail.
 */
export async function claim(
  { db, clock }: App,
  run: Run,
  subscriberId: number,
): Promise<"claimed" | "left" | "stopped"> {
  const now = clock.now();
  const waits = and(inState(run.postId, "waiting"), eq(deliveries.subscriberId, subscriberId));
  const isActive = sql`exists (select 1 from ${subscribers} where ${subscribers.id} = ${subscriberId} and ${subscribers.status} = 'active')`;
  const goesOn = sql`exists (select 1 from ${newsletters} join ${posts} on ${posts.id} = ${newsletters.postId} where ${isUnderWay(run)} and ${visible(now)})`;
  const claimed = await db
    .update(deliveries)
    .set({ state: "sending", dueAt: now + ANSWER_WAIT_MS })
    .where(and(waits, isActive, goesOn));
  if (claimed.rowsAffected > 0) return "claimed";
  const left = await db
    .update(deliveries)
    .set({ state: "left out" })
    .where(and(waits, not(isActive)));
  return left.rowsAffected > 0 ? "left" : "stopped";
}

export async function settle(db: Database, postId: number, subscriberIds: number[], outcome: Outcome): Promise<void> {
  await db
    .update(deliveries)
    .set(outcome)
    .where(and(eq(deliveries.postId, postId), inArray(deliveries.subscriberId, subscriberIds)));
}

/** A runner that died has left these. Their mails may have gone. */
export async function giveUpUnanswered({ db, clock }: App, postId: number): Promise<void> {
  await db
    .update(deliveries)
    .set({ state: "unknown", cause: "Sending was cut off before the mail server's answer was noted." })
    .where(and(inState(postId, "sending"), lte(deliveries.dueAt, clock.now())));
}

/** When there is next something to do. Nothing if all is done. */
export async function nextDueAt(db: Database, newsletter: Newsletter): Promise<number | undefined> {
  const { postId, status } = newsletter;
  const open = status === "cancelled" ? inState(postId, "sending") : inState(postId, "sending", "waiting");
  if (status === "sending") {
    const [more] = await db.select({ id: subscribers.id }).from(subscribers).where(notReached(newsletter)).limit(1);
    if (more) return 0;
  }
  const [row] = await db
    .select({ dueAt: min(deliveries.dueAt) })
    .from(deliveries)
    .where(open);
  return row?.dueAt ?? undefined;
}
