import { Client } from "@planetscale/database";
import { reason } from "./database-errors.ts";
import { Failure } from "./failure.ts";
import { notRunning, runningSite } from "./local/running.ts";
import { hashOf, randomSecret } from "./random-secret.ts";

const LIFETIME_MS = 60 * 60 * 1000;

async function makeResetLink(database: Client, name: string, localUrl?: string): Promise<string> {
  const { rows } = await database.execute<{ id: number; username: string; suspended_at: unknown; settings: string }>(
    "select users.id, username, suspended_at, settings from users, site where username = ? or email = ?",
    [name, name],
  );
  const [user] = rows;
  if (!user) throw new Failure(`No account has the username or address "${name}": check the spelling.`);
  if (user.suspended_at) throw new Failure(`${user.username} is suspended: an owner can reinstate them under People.`);

  const token = randomSecret();
  const now = Date.now();
  await database.execute("insert into account_links (hash, purpose, user_id, expires_at) values (?)", [
    [hashOf(token), "reset", user.id, now + LIFETIME_MS],
  ]);
  await database.execute("insert into audit_events (actor, action, detail, created_at) values (?)", [
    ["flyleaf command", "made a reset link", user.username, now],
  ]);
  return `${localUrl ?? (JSON.parse(user.settings).url || process.env.SITE_URL || "")}/reset/${token}`;
}

/** Goes to the database itself, since it is for when nobody can log in. */
export async function resetPasswordCommand(user: string, { data }: { data: string }): Promise<void> {
  const local = process.env.DATABASE_URL ? undefined : runningSite(data);
  const url = process.env.DATABASE_URL || local?.databaseUrl;
  if (!url) throw notRunning(data, "DATABASE_URL");
  const name = user.trim().normalize("NFKC").toLowerCase();
  const link = await makeResetLink(new Client({ url }), name, local?.url).catch((error: unknown) => {
    throw error instanceof Failure ? error : new Failure(`The database failed (${reason(error)}): check DATABASE_URL.`);
  });
  console.log(
    `Open this ${link.startsWith("/") ? "path on your site" : "link"} within an hour to choose a new password:\n${link}`,
  );
}
