import { and, count, eq, gt, inArray, isNull, like, ne, or, sql } from "drizzle-orm";
import type * as z from "zod";
import { apiTokens, type User, users } from "../../../../drizzle/accounts.ts";
import { type Actor, authorize, PERMISSIONS, permissionOver } from "../../../core/access/permissions.ts";
import { cursorParts, type Listed, type ListWindow, listed } from "../../../core/api/paging.ts";
import type { App } from "../../../core/app.ts";
import type { Change } from "../../../core/change.ts";
import { changeSite } from "../../../core/change.ts";
import { deleteAll } from "../../../core/database/batches.ts";
import type { Database } from "../../../core/database/index.ts";
import { containing } from "../../../core/database/sql.ts";
import { phrase, Refusal } from "../../../core/errors.ts";
import { audit } from "../audit/log.ts";
import { cancelLinksFor, cancelLinksMadeBy, type MadeLink, makeLink } from "../links.ts";
import { hashNewPassword } from "../passwords.ts";
import { endAllSessions } from "../sessions.ts";
import { addUser, findUser, updateUser } from "../users.ts";
import type { personChanges, personFilter, personInput } from "./schemas.ts";

export async function listPeople(
  { db }: App,
  user: Actor,
  { q, role }: z.output<typeof personFilter>,
  window: ListWindow,
): Promise<Listed<User>> {
  authorize(user, "manage people");
  const pattern = containing(q?.toLowerCase() ?? "");
  const where = and(
    role && eq(users.role, role),
    q ? or(like(users.name, pattern), like(users.username, pattern), like(users.email, pattern)) : undefined,
  );
  const [after = 0] = cursorParts(window);
  const [rows, [totals]] = await Promise.all([
    db
      .select()
      .from(users)
      .where(and(where, gt(users.id, after)))
      .orderBy(users.id)
      .limit(window.limit + 1)
      .offset(window.offset ?? 0),
    db.select({ total: count() }).from(users).where(where),
  ]);
  return listed(rows, window.limit, totals?.total ?? 0, ({ id }) => id);
}

/** Those who may write, and `alsoId` even if they no longer may. */
export function listWriters(db: Database, alsoId = 0): Promise<Pick<User, "id" | "name">[]> {
  const writes = inArray(users.role, [...PERMISSIONS["write own posts"]]);
  return db
    .select({ id: users.id, name: users.name })
    .from(users)
    .where(or(writes, eq(users.id, alsoId)))
    .orderBy(users.name);
}

export function findPerson(db: Database, user: Actor, id: number): Promise<User> {
  authorize(user, "manage people");
  return findUser(db, id);
}

export async function manageablePerson(db: Database, user: Actor, id: number): Promise<User> {
  const person = await findPerson(db, user, id);
  authorize(user, permissionOver(person.role));
  return person;
}

/** The longest-standing owner who can log in, apart from `person`. Without one, `person` must stay as they are. */
export async function anotherOwner(tx: Database, person: User): Promise<number> {
  const [owner] = await tx
    .select({ id: users.id })
    .from(users)
    .where(
      and(
        eq(users.role, "owner"),
        isNull(users.suspendedAt),
        ne(users.id, person.id),
        sql`${users.passwordHash} is not null`,
      ),
    )
    .orderBy(users.id)
    .limit(1);
  if (!owner) throw new Refusal(409, phrase("account.lastOwner"));
  return owner.id;
}

export async function addPerson(
  app: App,
  user: Actor,
  { password, ...person }: z.output<typeof personInput>,
): Promise<User> {
  authorize(user, permissionOver(person.role));
  const passwordHash = password && (await hashNewPassword(password, person));
  return changeSite(app, async (change) => {
    await audit(change, user, "added", `${person.username} (${person.role})`);
    return addUser(change, { ...person, passwordHash, emailConfirmedAt: change.now });
  });
}

export function changePerson(
  app: App,
  user: Actor,
  id: number,
  changes: z.output<typeof personChanges>,
): Promise<User> {
  authorize(user, "manage people");
  return changeSite(app, async (change) => {
    const { tx, now } = change;

    const person = await manageablePerson(tx, user, id);
    const wasSuspended = person.suspendedAt !== null;
    const { role = person.role, suspended = wasSuspended } = changes;
    authorize(user, permissionOver(role));
    if (role === person.role && suspended === wasSuspended) return person;
    if (person.role === "owner" && (role !== "owner" || suspended)) await anotherOwner(tx, person);

    // A reset link that an admin made for a member must not open the account of an owner.
    await cancelLinksFor(tx, id, "reset");
    await cancelLinksMadeBy(tx, id);
    if (role !== person.role)
      await audit(change, user, "changed a role", `${person.username}, ${person.role} to ${role}`);
    if (suspended !== wasSuspended) await audit(change, user, suspended ? "suspended" : "reinstated", person.username);
    const changed = await updateUser(change, id, { role, suspendedAt: suspended ? (person.suspendedAt ?? now) : null });
    if (suspended) await endAllSessions(tx, person);
    return changed;
  });
}

export function makeResetLink(app: App, user: Actor, id: number): Promise<MadeLink> {
  authorize(user, "manage people");
  return changeSite(app, async (change) => {
    change.record({ type: "account.changed", id });
    const person = await manageablePerson(change.tx, user, id);
    if (id === user.id) throw new Refusal(409, "Change your own password from your account, with the current one.");
    if (person.suspendedAt !== null) throw new Refusal(409, "This account is suspended. Reinstate it first.");
    await audit(change, user, "made a reset link", person.username);
    return makeLink(change, { purpose: "reset", userId: id, makerId: user.id });
  });
}

/** The account and its ways in. What the person wrote must have been handed over. */
export async function removeAccount({ tx, record }: Change, person: User, heirId: number): Promise<void> {
  await cancelLinksFor(tx, person.id);
  await cancelLinksMadeBy(tx, person.id);
  await deleteAll(tx, apiTokens, eq(apiTokens.userId, person.id));
  await tx.delete(users).where(eq(users.id, person.id));
  await endAllSessions(tx, person);
  const { username, name } = await findUser(tx, heirId);
  record({ type: "user.deleted", id: person.id, heir: { id: heirId, username, name } });
}
