import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeEach, expect, it } from "vitest";
import { SqlError } from "../../cli/local/sql.ts";
import { withOwnerToken } from "../../cli/local/token.ts";
import { migrate } from "../../cli/migrate/migrate.ts";
import { openTestDatabase } from "./database.ts";
import { FLYLEAF } from "./dev-process.ts";

const { db, url, connect, close } = await openTestDatabase();
const folder = mkdtempSync(join(tmpdir(), "flyleaf-migrations-"));
const rows = async (sql) => (await db.execute(sql, null, { as: "array" })).rows;

const NOTES = ["create table notes (id int primary key, n int)", "insert into notes values (1, 0)"];
const TITLES = ["alter table notes add title varchar(20)", "update notes set n = n + 1"];

function writeMigrations(...migrations) {
  const entries = migrations.map((statements, idx) => {
    writeFileSync(join(folder, `step${idx}.sql`), statements.join(";--> statement-breakpoint\n"));
    return { idx, tag: `step${idx}` };
  });
  mkdirSync(join(folder, "meta"), { recursive: true });
  writeFileSync(join(folder, "meta", "_journal.json"), JSON.stringify({ entries }));
}

function flyleafMigrate(DATABASE_URL) {
  return promisify(execFile)(FLYLEAF[0], [FLYLEAF[1], "migrate"], { env: { ...process.env, DATABASE_URL } });
}

beforeEach(async () => {
  for (const [table] of await rows("show tables")) await db.execute(`drop table \`${table}\``);
  writeMigrations(NOTES, TITLES);
});

afterAll(async () => {
  await close();
  rmSync(folder, { recursive: true });
});

it("runs only the migrations that are new", async () => {
  writeMigrations(NOTES);
  expect(await migrate(url, folder)).toEqual(["step0"]);
  writeMigrations(NOTES, TITLES);
  expect(await migrate(url, folder)).toEqual(["step1"]);
  expect(await migrate(url, folder)).toEqual([]);
  expect(await rows("select count(*) from flyleaf_migrations where finished_at is not null")).toEqual([["2"]]);
});

it("runs each statement once when started three times at once", async () => {
  const runs = await Promise.all([1, 2, 3].map(() => migrate(url, folder)));
  expect(runs.flat().sort()).toEqual(["step0", "step1"]);
  expect(await rows("select * from notes")).toEqual([[1, 1, null]]);
});

it("resumes at the statement that failed", async () => {
  const faulty = await connect({
    intercept(query) {
      if (query.startsWith("update notes")) throw new SqlError("The table is full", 1114, "HY000");
    },
  });
  await expect(migrate(faulty.url, folder)).rejects.toThrow("step1 stopped at statement 2 (The table is full)");
  expect(await migrate(url, folder)).toEqual(["step1"]);
  expect(await rows("select * from notes")).toEqual([[1, 1, null]]);
});

it("resumes after a statement that ran but whose answer was lost", async () => {
  const faulty = await connect({
    async intercept(query, request) {
      if (query.startsWith("alter")) await db.execute(query).then(() => request.socket.destroy());
    },
  });
  await expect(migrate(faulty.url, folder)).rejects.toThrow("step1 stopped at statement 1");
  await migrate(url, folder);
  expect(await rows("select * from notes")).toEqual([[1, 1, null]]);
});

it("takes over from a runner that died", async () => {
  writeMigrations(NOTES);
  await migrate(url, folder);
  await db.execute("insert into flyleaf_migrations (id, name, runner, leased_until) values (1, 'step1', 'dead', 1)");
  writeMigrations(NOTES, TITLES);
  expect(await migrate(url, folder)).toEqual(["step1"]);
});

it("never takes another program's table for its own", async () => {
  await db.execute("create table notes (other int primary key)");
  await expect(migrate(url, folder)).rejects.toThrow("already exists");
  await expect(migrate(url, folder)).rejects.toThrow("already exists");
});

it("refuses a schema newer than itself", async () => {
  await migrate(url, folder);
  writeMigrations(NOTES);
  await expect(migrate(url, folder)).rejects.toThrow("migrated by a newer Flyleaf");
});

it("migrates the database at DATABASE_URL from the command line", { timeout: 60_000 }, async () => {
  expect((await flyleafMigrate(url)).stdout).toContain("Applied 0000_");
  expect((await flyleafMigrate(url)).stdout).toBe("The schema is up to date.\n");
  await expect(flyleafMigrate("")).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Set DATABASE_URL.*\n$/),
  });
});

it("makes a schema in which a command can borrow the token of an owner who is not suspended", {
  timeout: 60_000,
}, async () => {
  await migrate(url);
  await expect(withOwnerToken(url, async () => {})).rejects.toThrow("no owner yet");
  await db.execute(
    `insert into users (id, username, name, bio, role, suspended_at, created_at, updated_at)
     values (6, 's', 'S', '', 'owner', 1, 0, 0), (7, 'o', 'O', '', 'owner', null, 0, 0)`,
  );
  const work = async (token) => {
    expect(token).toMatch(/^fly_[\w-]{43}$/);
    expect(await rows("select user_id, hash from api_tokens")).toEqual([
      [7, createHash("sha256").update(token).digest("hex")],
    ]);
    throw new Error("The work failed");
  };
  await expect(withOwnerToken(url, work)).rejects.toThrow("The work failed");
  expect(await rows("select * from api_tokens")).toEqual([]);
});
