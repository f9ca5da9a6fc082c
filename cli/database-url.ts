import { Failure } from "./failure.ts";

/** The database that the operating commands work on. */
export function databaseUrl(): URL {
  const url = URL.parse(process.env.DATABASE_URL?.trim() ?? "");
  if (url?.username && url.password && /^(?:mysql|https?):$/.test(url.protocol)) return url;
  throw new Failure("Set DATABASE_URL to the database's address, like mysql://user:password@host/name.");
}
