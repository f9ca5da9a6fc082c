import { reason } from "../database-errors.ts";
import { databaseUrl } from "../database-url.ts";
import { Failure } from "../failure.ts";
import { migrate } from "./migrate.ts";

const SAFE_MIGRATIONS = `This branch has safe migrations on, so its schema changes through a deploy request:
  1. Once, in the database's settings, turn on "Automatically copy migration data" for the table flyleaf_migrations.
  2. pscale branch create DATABASE upgrade --wait
  3. pscale password create DATABASE upgrade flyleaf
  4. Run flyleaf migrate with that branch's address in DATABASE_URL.
  5. pscale deploy-request create DATABASE upgrade
  6. pscale deploy-request deploy DATABASE upgrade
  7. Run this command again.`;

export async function migrateCommand(): Promise<void> {
  const url = databaseUrl();
  const applied = await migrate(url.href).catch((error: unknown) => {
    if (/direct DDL is disabled/i.test(String(error))) throw new Failure(SAFE_MIGRATIONS);
    if (error instanceof Failure) throw error;
    throw new Failure(`Cannot migrate the database at ${url.host} (${reason(error)}): check DATABASE_URL.`);
  });
  console.log(applied.length ? applied.map((name) => `Applied ${name}.`).join("\n") : "The schema is up to date.");
}
