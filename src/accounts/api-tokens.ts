import { and, eq, gt, isNull, or } from "drizzle-orm";
import { apiTokens, users } from "../../drizzle/accounts.ts";
import type { App } from "../platform/app.ts";
import { randomToken, sha256 } from "../platform/crypto.ts";
import type { Database } from "../platform/database/index.ts";
import type { Actor } from "./permissions.ts";

export async function issueToken(
  tx: Database,
  details: Omit<typeof apiTokens.$inferInsert, "hash">,
): Promise<{ id: number; token: string }> {
  const token = `fly_${randomToken()}`;
  const { insertId } = await tx.insert(apiTokens).values({ ...details, hash: await sha256(token) });
  return { id: Number(insertId), token };
}

/** A token has no rights of its own. It acts as its user, with the role that they have today. */
export async function tokenUser(app: App, token: string): Promise<Actor | undefined> {
  const [row] = await app.db
    .select({ user: users })
    .from(apiTokens)
    .innerJoin(users, eq(users.id, apiTokens.userId))
    .where(
      and(
        eq(apiTokens.hash, await sha256(token)),
        or(isNull(apiTokens.expiresAt), gt(apiTokens.expiresAt, app.clock.now())),
        isNull(users.suspendedAt),
      ),
    );
  return row?.user;
}
