import { and, eq, gt, isNull } from "drizzle-orm";
import { sessions, users } from "../../drizzle/accounts.ts";
import type { AnyContext, App } from "../platform/app.ts";
import { clearCookie, readCookie, writeCookie } from "../platform/cookies.ts";
import { randomToken } from "../platform/crypto.ts";
import { readToken, signToken } from "../platform/jwt.ts";
import { DAY, SECOND } from "../platform/time.ts";
import type { Actor } from "./permissions.ts";

const LIFETIME = 30 * DAY;

function deviceName(agent = ""): string {
  const browser = ["Edg", "Firefox", "Chrome", "Safari"].find((name) => agent.includes(`${name}/`));
  const system = ["Android", "iPhone", "iPad", "Windows", "Mac", "Linux"].find((name) => agent.includes(name));
  return [browser?.replace("Edg", "Edge") ?? "A browser", system].filter(Boolean).join(" on ");
}

export async function startSession(c: AnyContext, userId: number): Promise<void> {
  const { app } = c.env;
  const createdAt = app.clock.now();
  const session = { id: randomToken(), userId, createdAt, expiresAt: createdAt + LIFETIME };
  const token = await signToken(app, "session", session.id, session.expiresAt);
  await app.db.insert(sessions).values({ ...session, device: deviceName(c.req.header("User-Agent")) });
  writeCookie(c, "session", token, { maxAge: LIFETIME / SECOND });
}

/** The signature alone is not enough: the row is what logging out, and an admin, can take away. */
export async function sessionUser(c: AnyContext): Promise<Actor | undefined> {
  const { app } = c.env;
  const sessionId = await readToken(app, "session", readCookie(c, "session"));
  if (!sessionId) return undefined;
  const [row] = await app.db
    .select({ user: users })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(and(eq(sessions.id, sessionId), gt(sessions.expiresAt, app.clock.now()), isNull(users.suspendedAt)));
  return row && { ...row.user, sessionId };
}

export async function endSession(app: App, user: Actor, id: string): Promise<void> {
  await app.db.delete(sessions).where(and(eq(sessions.id, id), eq(sessions.userId, user.id)));
}

export function forgetSession(c: AnyContext): void {
  clearCookie(c, "session");
}
