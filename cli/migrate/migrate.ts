import { Client } from "@planetscale/database";
import { errorNumber, reason } from "../database-errors.ts";
import { Failure } from "../failure.ts";
import { packagePath } from "../paths.ts";
import { type Migration, readMigrations } from "./journal.ts";
import { type Lease, readLedger, takeLease } from "./ledger.ts";

/** MySQL's errors for a table, column, key or row that is already there, or already gone. */
const ALREADY_APPLIED = new Set([1050, 1051, 1060, 1061, 1062, 1068, 1091]);
const OUTCOME_UNKNOWN = new Set([undefined, 1317, 2006, 2013]);

/** Changes nothing. It refuses a schema that a later version has migrated. */
export async function pendingMigrations(database: Client, folder = packagePath("migrations")): Promise<Migration[]> {
  const [migrations, ledger] = [await readMigrations(folder), await readLedger(database)];
  if (ledger.some((entry) => !migrations.some(({ id }) => id === entry.id))) {
    throw new Failure("The database was migrated by a newer Flyleaf: upgrade this one first.");
  }
  return migrations.filter(({ id }) => !ledger.some((entry) => entry.id === id && entry.finished_at));
}

/**
 * Brings the schema up to date and returns the names of the migrations it ran. Statements run one by one, since
 * PlanetScale ends a transaction after 20 seconds and MySQL cannot roll back DDL anyway.
 */
export async function migrate(databaseUrl: string, folder = packagePath("migrations")): Promise<string[]> {
  const database = new Client({ url: databaseUrl });
  const applied: string[] = [];
  for (const migration of await pendingMigrations(database, folder)) {
    const lease = await takeLease(database, migration);
    if (!lease) continue;
    await apply(database, migration, lease).finally(lease.release);
    applied.push(migration.name);
  }
  return applied;
}

async function apply(database: Client, { name, statements }: Migration, lease: Lease): Promise<void> {
  for (const [index, statement] of statements.entries()) {
    if (index < lease.done) continue;
    const mayHaveRun = index < lease.started;
    await lease.record({ started: index + 1, done: index });
    try {
      await database.execute(statement);
    } catch (error) {
      const errno = errorNumber(error);
      if (mayHaveRun && errno && ALREADY_APPLIED.has(errno)) continue;
      if (!mayHaveRun && !OUTCOME_UNKNOWN.has(errno)) await lease.record({ started: index, done: index });
      throw new Failure(
        `Migration ${name} stopped at statement ${index + 1} (${reason(error)}): mend the cause and run it again.`,
      );
    }
  }
  await lease.record({ started: statements.length, done: statements.length });
  await lease.finish();
}
