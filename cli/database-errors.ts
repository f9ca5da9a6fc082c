import { causeOf } from "../importers/network-errors.ts";

export function errorNumber(error: unknown): number | undefined {
  const digits = error instanceof Error ? /\(errno (\d+)\)/.exec(error.message)?.[1] : undefined;
  return digits ? Number(digits) : undefined;
}

/** The database's own words, without the routing details and the SQL that PlanetScale puts around them. */
export function reason(error: unknown): string {
  const message = causeOf(error);
  return /desc = (.*?) \(errno/s.exec(message)?.[1]?.replace(/\s+/g, " ") ?? message;
}
