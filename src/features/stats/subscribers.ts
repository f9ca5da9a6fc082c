import { and, count, eq, inArray, isNotNull, or, type SQL, sql } from "drizzle-orm";
import { subscribers } from "../../../drizzle/subscribers.ts";
import type { App } from "../../core/app.ts";
import { DAY, MINUTE } from "../../core/time.ts";
import { type Day, dayOf, daysIn, type Period } from "./days.ts";

export interface SubscribersOfDay {
  day: Day;
  joined: number;
  /** Unsubscribed or bounced. */
  left: number;
  /** At the day's end. */
  total: number;
}

/** Every time zone's days begin on a quarter of an hour, so the database can group by those without knowing zones. */
const SLOT_MS = 15 * MINUTE;

const joinedAt = sql`coalesce(${subscribers.consentedAt}, ${subscribers.createdAt})`;
const leftAt = sql`greatest(${subscribers.endedAt}, ${joinedAt})`;
const hasLeft = and(inArray(subscribers.status, ["unsubscribed", "bounced"]), isNotNull(subscribers.endedAt));
const hasJoined = or(eq(subscribers.status, "active"), hasLeft);

/** Worked out from the list as it is, so someone who has been deleted was never on it. */
export async function subscriberGrowth(app: App, period: Period): Promise<SubscribersOfDay[]> {
  const { timeZone } = (await app.site()).settings;
  /** All that is earlier than this comes as one row. It is before the period in any time zone. */
  const earlier = Date.parse(period.from) - DAY;

  async function countByDay(time: SQL, where: SQL | undefined): Promise<Map<Day, number>> {
    const rows = await app.db
      .select({ slot: sql`floor(greatest(${time}, ${earlier}) / ${SLOT_MS})`.mapWith(Number).as("slot"), n: count() })
      .from(subscribers)
      .where(where)
      .groupBy(({ slot }) => slot);
    const byDay = new Map<Day, number>();
    for (const { slot, n } of rows) {
      const day = dayOf(slot * SLOT_MS, timeZone);
      byDay.set(day, (byDay.get(day) ?? 0) + n);
    }
    return byDay;
  }

  const [joinings, leavings] = await Promise.all([countByDay(joinedAt, hasJoined), countByDay(leftAt, hasLeft)]);
  const before = (byDay: Map<Day, number>): number =>
    [...byDay].reduce((sum, [day, n]) => sum + (day < period.from ? n : 0), 0);
  let total = before(joinings) - before(leavings);
  return daysIn(period).map((day) => {
    const [joined, left] = [joinings.get(day) ?? 0, leavings.get(day) ?? 0];
    total += joined - left;
    return { day, joined, left, total };
  });
}
