import { and, gt, ne } from "drizzle-orm";
import { type Subscriber, subscribers } from "../../../drizzle/subscribers.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import { type App, dbContextOf } from "../../core/app.ts";
import { csvLine } from "../../core/text/csv.ts";
import { iso } from "../../core/time.ts";
import { audit } from "../accounts/audit/log.ts";
import { matching } from "./manage.ts";
import type { SubscriberFilter } from "./schemas.ts";

const BATCH = 5000;

const COLUMNS: Record<string, (subscriber: Subscriber) => string | null> = {
  email: ({ email }) => email,
  name: ({ name }) => name,
  status: ({ status }) => status,
  created_at: ({ createdAt }) => iso(createdAt),
  consented_at: ({ consentedAt }) => iso(consentedAt),
  ended_at: ({ endedAt }) => iso(endedAt),
  bounce_reason: ({ bounceReason }) => bounceReason,
};

const lineOf = (subscriber: Subscriber): string =>
  csvLine(Object.values(COLUMNS).map((cell) => cell(subscriber) ?? ""));

/** The pending have agreed to nothing, so they are in the file only when it is asked for by that status. */
export async function exportSubscribers(app: App, user: Actor, filter: SubscriberFilter): Promise<File> {
  authorize(user, "manage subscribers");
  await audit(dbContextOf(app), user, "exported subscribers");
  const wanted = and(matching(filter), filter.status === "any" ? ne(subscribers.status, "pending") : undefined);
  // Without the byte-order mark, Excel reads UTF-8 as another encoding.
  const parts = [`\uFEFF${Object.keys(COLUMNS).join(",")}\r\n`];
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: Subscriber[] = await app.db
      .select()
      .from(subscribers)
      .where(and(wanted, gt(subscribers.id, after)))
      .orderBy(subscribers.id)
      .limit(BATCH);
    parts.push(rows.map(lineOf).join(""));
    after = rows[BATCH - 1]?.id;
  }
  const status = filter.status === "any" ? "" : `-${filter.status}`;
  return new File(parts, `subscribers${status}-${iso(app.clock.now()).slice(0, 10)}.csv`);
}
