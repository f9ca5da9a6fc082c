import { and, count, eq, inArray, like, or, type SQL } from "drizzle-orm";
import type * as z from "zod";
import { type Subscriber, subscribers } from "../../../drizzle/subscribers.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import { type Listed, type ListWindow, listNewest } from "../../core/api/paging.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import { sha256 } from "../../core/crypto.ts";
import { containing } from "../../core/database/sql.ts";
import { found, Refusal } from "../../core/errors.ts";
import { counted } from "../../core/text/words.ts";
import { audit } from "../accounts/audit/log.ts";
import { WHY_NOT_IMPORTED } from "./merge.ts";
import type { SubscriberFilter, subscriberAction, subscriberInput } from "./schemas.ts";
import {
  insertSubscribers,
  markLeft,
  newToken,
  removeSubscribers,
  subscriberWhere,
  suppress,
  suppressedAmong,
  updateSubscribers,
} from "./store.ts";

export type StatusCounts = Record<Subscriber["status"], number>;

export function matching({ status, q }: SubscriberFilter): SQL | undefined {
  const pattern = containing(q?.toLowerCase() ?? "");
  return and(
    status === "any" ? undefined : eq(subscribers.status, status),
    q ? or(like(subscribers.email, pattern), like(subscribers.name, pattern)) : undefined,
  );
}

export function listSubscribers(
  app: App,
  user: Actor,
  filter: SubscriberFilter,
  window: ListWindow,
): Promise<Listed<Subscriber>> {
  authorize(user, "manage subscribers");
  return listNewest(app.db, subscribers, matching(filter), window);
}

export async function findSubscriber(app: App, user: Actor, id: number): Promise<Subscriber> {
  authorize(user, "manage subscribers");
  return found(await subscriberWhere(app.db, eq(subscribers.id, id)), "subscriber");
}

export async function countSubscribers(app: App, user: Actor): Promise<StatusCounts> {
  authorize(user, "count subscribers");
  const { status } = subscribers;
  const groups = await app.db.select({ status, total: count() }).from(subscribers).groupBy(status);
  const totals = Object.fromEntries(groups.map((group) => [group.status, group.total]));
  return { active: 0, pending: 0, unsubscribed: 0, bounced: 0, ...totals };
}

const conflict = (why: string): Refusal => new Refusal(409, why, { email: why });

/** For someone who has asked the owner directly, so it sends nothing. It also gives a bounced address another try. */
export async function addSubscriber(
  app: App,
  user: Actor,
  { email, name }: z.output<typeof subscriberInput>,
): Promise<Subscriber> {
  authorize(user, "manage subscribers");
  const hash = await sha256(email);
  return changeSite(app, async (change) => {
    const { tx, now } = change;
    const known = await subscriberWhere(tx, eq(subscribers.email, email));
    if (known?.status === "active") throw conflict(WHY_NOT_IMPORTED.present);
    if (known?.status === "unsubscribed" || (await suppressedAmong(tx, [hash])).size > 0)
      throw conflict(WHY_NOT_IMPORTED.left);
    const via = known?.status === "bounced" ? known.via : "admin";
    const added = {
      status: "active",
      via,
      name: name || (known?.name ?? ""),
      endedAt: null,
      bounceReason: "",
    } as const;
    if (known) await updateSubscribers(tx, [known], added);
    else await insertSubscribers(tx, [{ ...added, email, token: newToken(), createdAt: now }]);
    const subscriber = found(await subscriberWhere(tx, eq(subscribers.email, email)));
    change.record({ type: "subscriber.added", id: subscriber.id });
    await audit(change, user, "added a subscriber");
    return subscriber;
  });
}

/** Says how many it changed. */
export function changeSubscribers(
  app: App,
  user: Actor,
  { action, ids }: z.output<typeof subscriberAction>,
): Promise<number> {
  authorize(user, "manage subscribers");
  return changeSite(app, async (change) => {
    const present = await change.tx.select().from(subscribers).where(inArray(subscribers.id, ids));
    const chosen = present.filter(({ status }) => action === "delete" || status !== "unsubscribed");
    if (chosen.length === 0) return 0;
    await (action === "delete" ? removeSubscribers : markLeft)(change, chosen);
    await audit(change, user, action === "delete" ? "deleted" : "unsubscribed", counted(chosen.length, "subscriber"));
    return chosen.length;
  });
}

/** Says whether they were on the list. Their hash is kept either way, since a list that is yet to come may have them. */
export async function eraseSubscriber(change: Change, email: string): Promise<boolean> {
  const subscriber = await subscriberWhere(change.tx, eq(subscribers.email, email));
  await removeSubscribers(change, subscriber ? [subscriber] : []);
  await suppress(change.tx, [await sha256(email)]);
  return subscriber !== undefined;
}
