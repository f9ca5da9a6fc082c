import { and, eq, gt } from "drizzle-orm";
import { type Subscriber, subscribers, suppressions } from "../../../drizzle/subscribers.ts";
import type { DbContext } from "../../core/app.ts";
import type { Change } from "../../core/change.ts";
import { sha256 } from "../../core/crypto.ts";
import { DAY } from "../../core/time.ts";
import { markLeft, subscriberWhere, updateSubscribers } from "./store.ts";

/** What a link in a mail stands for, and what its holder can do now. */
export interface Subscription {
  topic: "posts" | "replies";
  email: string;
  isOn: boolean;
  start?(change: Change): Promise<void>;
  stop?(change: Change): Promise<void>;
}

export type FindSubscription = (context: DbContext, token: string) => Promise<Subscription | undefined>;

/** An unsubscribe link lasts for ever and travels in forwarded mail, so it cannot subscribe anyone for long. */
export const UNDO_WITHIN_MS = 7 * DAY;

async function activate({ tx, now, record }: Change, subscriber: Subscriber): Promise<void> {
  const consent = { via: "form", consentedAt: now, endedAt: null, bounceReason: "" } as const;
  await updateSubscribers(tx, [subscriber], { status: "active", ...consent });
  await tx.delete(suppressions).where(eq(suppressions.hash, await sha256(subscriber.email)));
  record({ type: "subscriber.confirmed", id: subscriber.id });
}

/** By the link that confirms it. */
export const requestedPosts: FindSubscription = async ({ tx, now }, token) => {
  const subscriber = await subscriberWhere(
    tx,
    and(eq(subscribers.confirmation, token), gt(subscribers.confirmBy, now)),
  );
  if (!subscriber) return undefined;
  const isOn = subscriber.status === "active";
  const start = (change: Change): Promise<void> => activate(change, subscriber);
  return { topic: "posts", email: subscriber.email, isOn, start: isOn ? undefined : start };
};

/** By the link that ends it. One whose mail has bounced can still leave, which keeps anyone from trying them again. */
export const mailedPosts: FindSubscription = async ({ tx, now }, token) => {
  const subscriber = await subscriberWhere(tx, eq(subscribers.token, token));
  if (!subscriber) return undefined;
  const { email, status, endedAt } = subscriber;
  if (status !== "unsubscribed")
    return { topic: "posts", email, isOn: true, stop: (change) => markLeft(change, [subscriber]) };
  const start = (change: Change): Promise<void> => activate(change, subscriber);
  return { topic: "posts", email, isOn: false, start: now < (endedAt ?? 0) + UNDO_WITHIN_MS ? start : undefined };
};
