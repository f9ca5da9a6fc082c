import { and, eq, isNull, ne, or } from "drizzle-orm";
import { type User, users } from "../../../drizzle/accounts.ts";
import { may } from "../../core/access/permissions.ts";
import type { Change } from "../../core/change.ts";
import type { Database } from "../../core/database/index.ts";
import { found, invalid, phrase } from "../../core/errors.ts";

declare module "../../core/events.ts" {
  interface Events {
    "user.added": Subject;
    "user.deleted": Subject & { heir: Pick<User, "id" | "username" | "name"> };
    /** What readers see of someone: their name, bio, website or picture. */
    "profile.changed": Subject;
    /** What readers do not: a role, a password, a token, a link or a preference. */
    "account.changed": Subject;
    "email.changed": Subject & { username: string; confirmedEmail: string | null };
    "confirmation.requested": Subject;
    /** Without an id if there is no such account. */
    "reset.requested": Partial<Subject>;
    "invitation.made": Subject;
    "invitation.revoked": Subject;
  }
}

export type NewUser = Omit<typeof users.$inferInsert, "bio" | "createdAt" | "updatedAt">;

export async function findUser(db: Database, id: number | null): Promise<User> {
  const [user] = await db
    .select()
    .from(users)
    .where(eq(users.id, id ?? 0));
  return found(user, "person");
}

export async function requireUnclaimed(
  tx: Database,
  { id = 0, username = "", email }: { id?: number; username?: string; email?: string | null },
): Promise<void> {
  const rivals = await tx
    .select({ username: users.username, email: users.email })
    .from(users)
    .where(and(or(eq(users.username, username), eq(users.email, email ?? "")), ne(users.id, id)));
  if (rivals.length === 0) return;
  throw invalid({
    ...(rivals.some((rival) => rival.username === username) && { username: phrase("invalid.usernameTaken") }),
    ...(email &&
      rivals.some((rival) => rival.email === email) && {
        email: phrase("invalid.emailTaken"),
      }),
  });
}

export async function addUser(change: Change, user: NewUser): Promise<User> {
  const { tx, now } = change;
  await requireUnclaimed(tx, user);
  const { insertId } = await tx.insert(users).values({ bio: "", ...user, createdAt: now, updatedAt: now });
  change.record({ type: "user.added", id: Number(insertId) });
  return findUser(tx, Number(insertId));
}

const PUBLIC_COLUMNS = ["name", "bio", "website", "avatarId"];

/** Give it only columns whose value changes, so that readers' pages are outdated only if one of theirs does. */
export async function updateUser({ tx, now, record }: Change, id: number, changes: Partial<User>): Promise<User> {
  await tx
    .update(users)
    .set({ ...changes, updatedAt: now })
    .where(eq(users.id, id));
  record({ type: PUBLIC_COLUMNS.some((name) => name in changes) ? "profile.changed" : "account.changed", id });
  return findUser(tx, id);
}

/** For a job that mails someone: who they are now, unless they are gone, are suspended or have no email address. */
export async function mailableUser(
  db: Database,
  id: number | undefined,
): Promise<(User & { email: string }) | undefined> {
  const [user] = await db
    .select()
    .from(users)
    .where(and(eq(users.id, id ?? 0), isNull(users.suspendedAt)));
  return user?.email ? { ...user, email: user.email } : undefined;
}

/** Asked inside the write, so that a post cannot go to someone who is being deleted. */
export async function requireWriter(tx: Database, id: number, field = "authorId"): Promise<void> {
  const [person] = await tx.select({ role: users.role }).from(users).where(eq(users.id, id));
  if (!may(person, "write own posts")) throw invalid({ [field]: "Choose someone who may write posts." });
}
