import { Failure } from "../failure.ts";
import { migrate, reason } from "./migrate.ts";

export async function migrateCommand(): Promise<void> {
  const url = URL.parse(process.env.DATABASE_URL ?? "");
  if (!url) throw new Failure("Set DATABASE_URL to the database's address, like mysql://user:password@host/name.");
  const applied = await migrate(url.href).catch((error) => {
    if (error instanceof Failure) throw error;
    throw new Failure(`Cannot migrate the database at ${url.host} (${reason(error)}): check DATABASE_URL.`);
  });
  console.log(applied.length ? applied.map((name) => `Applied ${name}.`).join("\n") : "The schema is up to date.");
}
