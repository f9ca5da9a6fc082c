import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { afterAll, expect, it } from "vitest";
import { migrate } from "../../cli/migrate/migrate.ts";
import { openTestDatabase } from "./database.ts";
import { FLYLEAF } from "./dev-process.ts";

const { db, url, close } = await openTestDatabase();
afterAll(close);

const resetPassword = (user) =>
  promisify(execFile)(FLYLEAF[0], [FLYLEAF[1], "reset-password", user], { env: { ...process.env, DATABASE_URL: url } });

it("prints a reset link for an account, stores only its hash, and names an unknown account", async () => {
  await migrate(url);
  await db.execute("insert into site (id, edition, changed_at, set_up_at, settings) values (1, 1, 0, 0, ?)", [
    JSON.stringify({ url: "https://blog.test" }),
  ]);
  await db.execute(
    `insert into users (id, username, email, name, bio, role, created_at, updated_at)
     values (7, 'owner', 'owner@example.com', 'Owner', '', 'owner', 0, 0)`,
  );

  const { stdout } = await resetPassword(" Owner@Example.com ");
  const [, token] = /^https:\/\/blog\.test\/reset\/([\w-]{43})$/m.exec(stdout);
  expect((await db.execute("select hash, purpose, user_id from account_links")).rows).toEqual([
    { hash: createHash("sha256").update(token).digest("hex"), purpose: "reset", user_id: 7 },
  ]);
  expect((await db.execute("select action, detail from audit_events")).rows).toEqual([
    { action: "made a reset link", detail: "owner" },
  ]);

  await expect(resetPassword("nobody")).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No account has the username or address "nobody"'),
  });
});
