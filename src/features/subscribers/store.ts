import { and, eq, inArray, type SQL } from "drizzle-orm";
import { tallies } from "../../../drizzle/site.ts";
import { type Subscriber, subscribers, suppressions } from "../../../drizzle/subscribers.ts";
import type { Change } from "../../core/change.ts";
import { sha256 } from "../../core/crypto.ts";
import type { Database } from "../../core/database/index.ts";
import { incoming } from "../../core/database/sql.ts";
import { addToTallies } from "../../core/database/tallies.ts";
import { DAY } from "../../core/time.ts";

// Every write that changes who is active goes through this file, which keeps their count.

declare module "../../core/events.ts" {
  interface Events {
    /** Someone typed the address into the form. It may be on the list already. */
    "subscriber.requested": Subject;
    /** They confirmed, or took back their leaving. */
    "subscriber.confirmed": Subject;
    "subscriber.added": Subject;
    "subscriber.left": Subject;
    "subscriber.bounced": Subject;
    "subscriber.deleted": Subject;
    /** A batch of a CSV file, whose rows have no events of their own. */
    "subscribers.imported": object;
  }
}

export const CONFIRM_WITHIN_MS = 7 * DAY;

const ACTIVE = "subscribers:active";

export type NewSubscriber = typeof subscribers.$inferInsert;
type Known = Pick<Subscriber, "id" | "status">;

/** Hexadecimal, since mail programs leave a dash at the end of a link out of it. */
export const newToken = (): string => crypto.getRandomValues(new Uint8Array(16)).toHex();

const activeAmong = (rows: Pick<Subscriber, "status">[]): number =>
  rows.filter(({ status }) => status === "active").length;

/** Reads one row, however long the list is. */
export async function countActiveSubscribers(db: Database): Promise<number> {
  const [row] = await db.select({ count: tallies.count }).from(tallies).where(eq(tallies.scope, ACTIVE));
  return row?.count ?? 0;
}

export async function subscriberWhere(db: Database, where: SQL | undefined): Promise<Subscriber | undefined> {
  const [row] = await db.select().from(subscribers).where(where);
  return row;
}

export async function insertSubscribers(tx: Database, rows: NewSubscriber[]): Promise<void> {
  await tx.insert(subscribers).values(rows);
  await addToTallies(tx, [[ACTIVE, activeAmong(rows)]]);
}

export async function updateSubscribers(
  tx: Database,
  rows: Known[],
  changes: Partial<Subscriber> & Pick<Subscriber, "status">,
): Promise<void> {
  if (rows.length === 0) return;
  const ids = rows.map(({ id }) => id);
  await tx.update(subscribers).set(changes).where(inArray(subscribers.id, ids));
  await addToTallies(tx, [[ACTIVE, (changes.status === "active" ? rows.length : 0) - activeAmong(rows)]]);
}

/** It also ends their confirmation link, which would otherwise be a way back in. */
export async function markLeft({ tx, now, record }: Change, rows: Known[]): Promise<void> {
  const ended = { endedAt: now, bounceReason: "", confirmation: null, confirmBy: null };
  await updateSubscribers(tx, rows, { status: "unsubscribed", ...ended });
  for (const { id } of rows) record({ type: "subscriber.left", id });
}

/** An address that has left meanwhile stays as it is. */
export async function markBounced({ tx, now, record }: Change, id: number, reason: string): Promise<void> {
  const subscriber = await subscriberWhere(tx, and(eq(subscribers.id, id), eq(subscribers.status, "active")));
  if (!subscriber) return;
  const bounceReason = reason.slice(0, 500).toWellFormed();
  await updateSubscribers(tx, [subscriber], { status: "bounced", endedAt: now, bounceReason });
  record({ type: "subscriber.bounced", id });
}

/** That someone left outlasts their row, as a hash of the address. */
export async function removeSubscribers({ tx, record }: Change, rows: Subscriber[]): Promise<void> {
  if (rows.length === 0) return;
  const ids = rows.map(({ id }) => id);
  await tx.delete(subscribers).where(inArray(subscribers.id, ids));
  await addToTallies(tx, [[ACTIVE, -activeAmong(rows)]]);
  const left = rows.filter(({ status }) => status === "unsubscribed");
  await suppress(tx, await Promise.all(left.map(({ email }) => sha256(email))));
  for (const id of ids) record({ type: "subscriber.deleted", id });
}

export async function suppress(tx: Database, hashes: string[]): Promise<void> {
  if (hashes.length === 0) return;
  await tx
    .insert(suppressions)
    .values(hashes.map((hash) => ({ hash })))
    .onDuplicateKeyUpdate({ set: { hash: incoming(suppressions.hash) } });
}

export async function suppressedAmong(tx: Database, hashes: string[]): Promise<Set<string>> {
  const rows = await tx
    .select({ hash: suppressions.hash })
    .from(suppressions)
    .where(inArray(suppressions.hash, hashes));
  return new Set(rows.map(({ hash }) => hash));
}
