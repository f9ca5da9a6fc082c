import { eq, or } from "drizzle-orm";
import type { z } from "zod";
import { type User, users } from "../../drizzle/accounts.ts";
import type { App } from "../platform/app.ts";
import { invalid } from "../platform/errors.ts";
import { passwordMatches } from "./passwords.ts";
import type { credentials } from "./schemas.ts";

export async function checkCredentials(app: App, { username, password }: z.output<typeof credentials>): Promise<User> {
  const [user] = await app.db
    .select()
    .from(users)
    .where(or(eq(users.username, username), eq(users.email, username)));
  const matches = await passwordMatches(password, user?.passwordHash);
  if (!user || !matches) throw invalid({ password: "That username and password do not match." });
  return user;
}
