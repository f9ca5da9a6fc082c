import { count, desc, lt } from "drizzle-orm";
import { type AuditEvent, auditEvents, type User } from "../../drizzle/accounts.ts";
import { type Actor, authorize } from "../accounts/permissions.ts";
import { cursorParts, type Listed, listed, type Window } from "../api/paging.ts";
import type { Change } from "../cache/change.ts";
import type { App } from "../platform/app.ts";

/** `detail` names people by username, and settings by name: never an email address, a secret or a value. */
export async function audit(
  { tx, now }: Pick<Change, "tx" | "now">,
  actor: Pick<User, "username">,
  action: string,
  detail = "",
): Promise<void> {
  await tx.insert(auditEvents).values({ actor: actor.username, action, detail: detail.slice(0, 500), createdAt: now });
}

export async function listEvents({ db }: App, user: Actor, window: Window): Promise<Listed<AuditEvent>> {
  authorize(user, "manage people");
  const [before] = cursorParts(window);
  const [rows, [totals]] = await Promise.all([
    db
      .select()
      .from(auditEvents)
      .where(before ? lt(auditEvents.id, before) : undefined)
      .orderBy(desc(auditEvents.id))
      .limit(window.limit + 1)
      .offset(window.offset ?? 0),
    db.select({ total: count() }).from(auditEvents),
  ]);
  return listed(rows, window.limit, totals?.total ?? 0, ({ id }) => id);
}
