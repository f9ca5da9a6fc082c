import { Client, Connection, cast, type ExecutedQuery, type Field, type Transaction } from "@planetscale/database";
import { phrase, Refusal, unavailable } from "../errors.ts";
import { isOutage, SqlError, translate } from "./errors.ts";

const TEXT_TYPES = new Set(["VARCHAR", "CHAR", "TEXT", "ENUM"]);
const BINARY_CHARSET = 63;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: false });

/** The driver's own cast splits text into an array of characters, which costs more than the rest of a page. */
function castValue(field: Field, value: string | null): unknown {
  if (!value || !TEXT_TYPES.has(field.type) || field.charset === BINARY_CHARSET) return cast(field, value);
  if (!/[\x80-\xff]/.test(value)) return value;
  const bytes = new Uint8Array(value.length);
  for (let i = 0; i < value.length; i++) bytes[i] = value.charCodeAt(i);
  return decoder.decode(bytes);
}

/** Leaves time to answer 503 within five seconds. */
const STATEMENT_TIMEOUT_MS = 4000;
/** PlanetScale ends a transaction after this long in any case. */
const TRANSACTION_TIMEOUT_MS = 20_000;

/** How much sooner than this client the server gives up on a lock. */
const LOCK_TIMEOUT_MARGIN_MS = 300;

/**
 * Vitess names a transaction only in its first answer. One whose first statement was given up could not be rolled back,
 * and would go on to take the lock and keep it. So the server is told to stop waiting first.
 */
function bounded(query: string, deadline: number): string {
  if (!query.endsWith(" for update")) return query;
  return query.replace(/^select /, `select /*vt+ QUERY_TIMEOUT_MS=${deadline - LOCK_TIMEOUT_MARGIN_MS} */ `);
}

export interface QueryMeter {
  statements: number;
  milliseconds: number;
  /** Set while the last statement has found the database away. */
  outage?: Error;
}

type Values = Parameters<Connection["execute"]>[1];
type Shape = { as?: "array" | "object" };

/** The PlanetScale client with deadlines, one retry for reads, and errors that are safe to log. */
export class GuardedClient extends Client {
  readonly #meter: QueryMeter;
  #deadlineInTransaction = STATEMENT_TIMEOUT_MS;

  constructor(url: string | undefined, meter: QueryMeter) {
    super({ url });
    this.#meter = meter;
  }

  /** For a request whose statements change many rows each. */
  allowLongStatements(): void {
    this.#deadlineInTransaction = TRANSACTION_TIMEOUT_MS;
  }

  override async execute<T>(query: string, values: Values = null, shape: Shape = {}): Promise<ExecutedQuery<T>> {
    const started = Date.now();
    try {
      return await this.#session()(STATEMENT_TIMEOUT_MS, query, values, shape);
    } catch (error) {
      const left = STATEMENT_TIMEOUT_MS - (Date.now() - started);
      // A write that got no answer may have happened, so only a read is sent again.
      if (error instanceof SqlError || left <= 0 || !/^[( ]*select\b/i.test(query)) throw error;
      return this.#session()(left, query, values, shape);
    }
  }

  override async transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const send = this.#session();
    const execute = (query: string, values?: Values, shape?: Shape) =>
      send(this.#deadlineInTransaction, bounded(query, this.#deadlineInTransaction), values, shape);
    await send(STATEMENT_TIMEOUT_MS, "BEGIN");
    try {
      const result = await work({ execute } as Transaction);
      await execute("COMMIT").catch((cause: unknown) => {
        if (cause instanceof SqlError) throw cause;
        throw unavailable(phrase("error.unconfirmed"), cause);
      });
      return result;
    } catch (error) {
      // The server ends an abandoned transaction by itself, and the first error is the one to report.
      await send(STATEMENT_TIMEOUT_MS / 8, "ROLLBACK").catch(() => undefined);
      throw error;
    }
  }

  #session() {
    const { url } = this.config;
    if (!url)
      throw new Refusal(503, "DATABASE_URL is not set. Add it with `flyleaf wrangler secret put DATABASE_URL`.");
    let signal: AbortSignal;
    const connection = new Connection({ url, cast: castValue, fetch: (to, init) => fetch(to, { ...init, signal }) });

    return async <T>(deadline: number, query: string, values?: Values, shape?: Shape): Promise<ExecutedQuery<T>> => {
      const started = Date.now();
      const giveUp = new AbortController();
      const timer = setTimeout(() => giveUp.abort(), deadline);
      signal = giveUp.signal;
      this.#meter.statements++;
      try {
        const result = await connection.execute<T>(query, values ?? null, shape as { as: "object" });
        this.#meter.outage = undefined;
        return result;
      } catch (thrown) {
        const error = translate(thrown);
        this.#meter.outage = isOutage(error) ? error : undefined;
        throw error;
      } finally {
        clearTimeout(timer);
        this.#meter.milliseconds += Date.now() - started;
      }
    };
  }
}
