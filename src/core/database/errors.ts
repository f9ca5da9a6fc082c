import { DatabaseError } from "@planetscale/database";
import { phrase, Refusal, unavailable } from "../errors.ts";

export const DUPLICATE_KEY = 1062;
export const DEADLOCK = 1213;
const UNKNOWN_TABLE_OR_COLUMN = [1146, 1054];
/** Too many connections, access denied, shutting down, lock wait, interrupted, and the client's "gone away" family. */
const OUTAGE = [1040, 1045, 1053, 1205, 1317, 1927, 2002, 2003, 2006, 2013];
const OUTAGE_CODES = ["UNAVAILABLE", "DEADLINE_EXCEEDED", "RESOURCE_EXHAUSTED", "ABORTED", "CANCELED"];

/** Vitess refuses some statements itself, with no MySQL number: as invalid, as unsupported, or as unreadable. */
const REFUSED_BY_VITESS = /\bVT(?:03|12)\d{3}\b|syntax error at position \d+/;

/** Carries numbers and codes alone: the server's text can quote the statement and its values. */
export class SqlError extends Error {
  readonly errno: number;

  constructor(errno: number, code = `errno ${errno}`) {
    super(code);
    this.errno = errno;
  }
}

export function schemaBehind(cause?: unknown): Refusal {
  return unavailable("The database is older than this version of Flyleaf. Run `flyleaf migrate`.", cause);
}

export function translate(error: unknown): Error {
  const answered = error instanceof DatabaseError;
  const errno = answered ? Number(/\(errno (\d+)\)/.exec(error.message)?.[1]) : Number.NaN;
  if (errno === DEADLOCK) return new SqlError(errno);
  if (UNKNOWN_TABLE_OR_COLUMN.includes(errno)) return schemaBehind(new SqlError(errno));
  const refusal = answered && errno !== DUPLICATE_KEY && REFUSED_BY_VITESS.exec(error.message);
  if (refusal) return new SqlError(errno, refusal[0]);
  if (errno && answered && !OUTAGE.includes(errno) && !OUTAGE_CODES.includes(error.body.code)) {
    return new SqlError(errno);
  }
  const cause = answered ? new Error(`HTTP ${error.status} ${error.body.code} errno ${errno || "none"}`) : error;
  return unavailable(phrase("error.outage"), cause);
}

/** Drizzle wraps whatever the client throws. */
export function unwrap(error: unknown): unknown {
  const cause = error instanceof Error && "params" in error ? error.cause : undefined;
  return cause instanceof Refusal || cause instanceof SqlError ? cause : error;
}

export function isSqlError(error: unknown, errno: number): boolean {
  const inner = unwrap(error);
  return inner instanceof SqlError && inner.errno === errno;
}

export function isOutage(error: unknown): boolean {
  const inner = unwrap(error);
  return inner instanceof Refusal && inner.status === 503;
}
