import { migrate } from "../../cli/migrate/migrate.ts";
import { openTestDatabase } from "../cli/database.ts";

/** Runs in Node, once: the Worker's tests reach this database through the gateway, as production reaches PlanetScale. */
export default async function setup(project) {
  const database = await openTestDatabase();
  await migrate(database.url);
  project.provide("databaseUrl", database.url);
  project.provide("onServer", Boolean(process.env.MYSQL_URL));
  return database.close;
}
