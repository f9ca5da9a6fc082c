import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "@planetscale/database";
import { errorNumber } from "../database-errors.ts";
import { Failure } from "../failure.ts";
import type { Migration } from "./journal.ts";

const LEASE_SECONDS = 10;
const RENEWAL_MS = 2000;
const POLL_MS = 200;

const CREATE_LEDGER = `create table flyleaf_migrations (
  id int primary key,
  name varchar(255) not null,
  statements_started int not null default 0,
  statements_done int not null default 0,
  runner char(36),
  leased_until bigint not null default 0,
  revision bigint not null default 0,
  finished_at bigint
)`;

/** When `started` is ahead of `done`, a runner stopped without learning the outcome of a statement. */
interface Progress {
  started: number;
  done: number;
}

/** One runner's exclusive right to a migration. It lapses soon after that runner dies. */
export interface Lease extends Progress {
  record(progress: Progress): Promise<void>;
  finish(): Promise<void>;
  release(): Promise<void>;
}

async function hasLedger(database: Client): Promise<boolean> {
  return (await database.execute("show tables like 'flyleaf_migrations'")).size > 0;
}

/** Reads before it creates: with safe migrations on, PlanetScale refuses even DDL that would change nothing. */
async function ensureLedger(database: Client): Promise<void> {
  if (await hasLedger(database)) return;
  await database.execute(CREATE_LEDGER).catch((error: unknown) => {
    if (errorNumber(error) !== 1050) throw error;
  });
}

export async function readLedger(database: Client): Promise<{ id: number; finished_at: string | null }[]> {
  if (!(await hasLedger(database))) return [];
  const { rows } = await database.execute<{ id: number; finished_at: string | null }>(
    "select id, finished_at from flyleaf_migrations",
  );
  return rows;
}

/** Waits for the right to run a migration. There is none to have when another runner finishes it meanwhile. */
export async function takeLease(database: Client, { id, name }: Migration): Promise<Lease | undefined> {
  const runner = randomUUID();
  await ensureLedger(database);
  await database.execute("insert ignore into flyleaf_migrations (id, name) values (?, ?)", [id, name]);
  for (;;) {
    await database.execute(
      `update flyleaf_migrations set runner = ?, leased_until = unix_timestamp() + ?
       where id = ? and finished_at is null and leased_until < unix_timestamp()`,
      [runner, LEASE_SECONDS, id],
    );
    const { rows } = await database.execute<Progress & { runner: string; finished_at: string | null }>(
      `select runner, finished_at, statements_started as started, statements_done as done
       from flyleaf_migrations where id = ?`,
      [id],
    );
    const [row] = rows;
    if (row?.finished_at) return undefined;
    if (row?.runner === runner) return { started: row.started, done: row.done, ...holdLease(database, id, runner) };
    await sleep(POLL_MS);
  }
}

function holdLease(database: Client, id: number, runner: string): Omit<Lease, keyof Progress> {
  async function update(changes: string, ...values: number[]): Promise<void> {
    const { rowsAffected } = await database.execute(
      `update flyleaf_migrations set ${changes}, revision = revision + 1 where id = ? and runner = ?`,
      [...values, id, runner],
    );
    if (rowsAffected === 0) throw new Failure("Another run took over the migration: run flyleaf migrate again.");
  }

  // A failed renewal or release only lets the lease lapse, which the next `record` notices.
  const ignore = (): void => {};
  const renewal = setInterval(
    () => update("leased_until = unix_timestamp() + ?", LEASE_SECONDS).catch(ignore),
    RENEWAL_MS,
  );
  return {
    record: ({ started, done }) => update("statements_started = ?, statements_done = ?", started, done),
    finish: () => update("finished_at = ?", Date.now()),
    release() {
      clearInterval(renewal);
      return update("runner = null, leased_until = 0").catch(ignore);
    },
  };
}
