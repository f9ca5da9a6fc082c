import { inArray } from "drizzle-orm";
import { type Subscriber, subscribers } from "../../../drizzle/subscribers.ts";
import type { DbContext } from "../../core/app.ts";
import { updateEach } from "../../core/database/batches.ts";
import {
  CONFIRM_WITHIN_MS,
  insertSubscribers,
  type NewSubscriber,
  newToken,
  suppressedAmong,
  updateSubscribers,
} from "./store.ts";

type Given = "email" | "status";

/** Someone whom an import brings. `hash` is the address's SHA-256, worked out before the site lock is taken. */
export type Arrival = Pick<Subscriber, Given> & { hash: string } & {
  [Column in Exclude<keyof Subscriber, Given | "id">]?: Subscriber[Column] | null;
};

export type Merged = "imported" | "present" | "left" | "bounced" | "rejoined";

export const WHY_NOT_IMPORTED: Record<Exclude<Merged, "imported">, string> = {
  present: "They are on the list already.",
  left: "They unsubscribed or were erased, and only they can subscribe again.",
  bounced: "Mail to them has bounced.",
  rejoined: "The file says that they are gone, but they have confirmed on this site, which counts.",
};

/** An import may end a subscription, or settle one that is pending. It never starts one again. */
function outcomeOf(arrival: Arrival, known: Subscriber | undefined, isSuppressed: boolean): Merged {
  const isGone = arrival.status === "unsubscribed" || arrival.status === "bounced";
  if (known?.status === arrival.status) return "present";
  if (known?.status === "unsubscribed" || isSuppressed) return "left";
  if (!known) return "imported";
  if (known.status === "bounced") return arrival.status === "unsubscribed" ? "imported" : "bounced";
  if (known.status === "pending") return "imported";
  if (!isGone) return "present";
  return known.via === "form" && (known.consentedAt ?? 0) > (arrival.endedAt ?? 0) ? "rejoined" : "imported";
}

function endOf({ status, endedAt }: Arrival, unknown: number): number | null {
  return status === "unsubscribed" || status === "bounced" ? (endedAt ?? unknown) : null;
}

function rowOf(arrival: Arrival, now: number): NewSubscriber {
  const createdAt = arrival.createdAt ?? arrival.consentedAt ?? arrival.endedAt ?? now;
  return {
    email: arrival.email,
    name: arrival.name ?? "",
    status: arrival.status,
    via: arrival.via ?? "import",
    token: arrival.token ?? newToken(),
    confirmation: arrival.confirmation,
    confirmBy: arrival.confirmBy ?? (arrival.status === "pending" ? now + CONFIRM_WITHIN_MS : null),
    createdAt,
    consentedAt: arrival.consentedAt,
    // Not the time of the import, or it would show as the day on which they all left.
    endedAt: endOf(arrival, arrival.consentedAt ?? createdAt),
    bounceReason: arrival.bounceReason ?? "",
  };
}

/** Stores a batch in which no address comes twice, and says what became of each. It sends nothing. */
export async function mergeSubscribers({ tx, now }: DbContext, arrivals: Arrival[]): Promise<Merged[]> {
  const emails = arrivals.map(({ email }) => email);
  const stored = await tx.select().from(subscribers).where(inArray(subscribers.email, emails));
  const byEmail = new Map(stored.map((row) => [row.email, row]));
  const hashes = arrivals.map(({ hash }) => hash);
  const suppressed = await suppressedAmong(tx, hashes);
  const judged = arrivals.map((arrival) => {
    const known = byEmail.get(arrival.email);
    return { arrival, known, outcome: outcomeOf(arrival, known, suppressed.has(arrival.hash)) };
  });

  const taken = judged.filter(({ outcome }) => outcome === "imported");
  const fresh = taken.flatMap(({ arrival, known }) => (known ? [] : rowOf(arrival, now)));
  if (fresh.length > 0) await insertSubscribers(tx, fresh);
  const changed = taken.flatMap(({ arrival, known }) => (known ? { arrival, known } : []));
  for (const [status, group] of Map.groupBy(changed, ({ arrival }) => arrival.status)) {
    const rows = group.map(({ known }) => known);
    await updateSubscribers(tx, rows, status === "active" ? { status, via: "import" } : { status });
  }
  const details = changed.map(({ arrival, known }) => ({
    id: known.id,
    name: known.name || (arrival.name ?? ""),
    consentedAt: known.consentedAt ?? arrival.consentedAt ?? null,
    endedAt: endOf(arrival, now),
    bounceReason: arrival.bounceReason ?? "",
  }));
  await updateEach(tx, subscribers, subscribers.id, details);
  return judged.map(({ outcome }) => outcome);
}
