import { type Placeholder, type SQL, sql } from "drizzle-orm";
import type { ConnectedDatabase, Database } from "./index.ts";

/** A value in a statement: given now, or each time that the prepared statement runs. */
export type Slot<T> = T | SQL | Placeholder;

export type Slots<Name extends string> = Record<Name, Placeholder>;

interface Statement<Result> {
  execute(values: Record<string, unknown>): Promise<Result>;
}

/** Builds a statement once for the isolate. For a post's page, building the SQL costs more than running it. */
export function prepared<Name extends string, Result>(
  build: (db: Database, slots: Slots<Name>) => { prepare(): Statement<Result> },
): (db: ConnectedDatabase, values: Record<Name, unknown>) => Promise<Result> {
  const slots = new Proxy({} as Slots<Name>, { get: (_, name: string) => sql.placeholder(name) });
  let statement: Statement<Result> | undefined;
  return (db, values) => {
    statement ??= build(db, slots).prepare();
    // Drizzle ties a statement to the client that prepared it, but each request has a client of its own.
    const own: Statement<Result> = Object.assign(Object.create(statement), { client: db.$client });
    return own.execute(values);
  };
}
