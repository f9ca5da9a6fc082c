import type { Context } from "hono";
import type { Bindings } from "./bindings.ts";
import type { Edition } from "./cache/edition.ts";
import type { Clock } from "./clock.ts";
import type { ConnectedDatabase, Database, QueryMeter } from "./database/index.ts";
import type { CombinedEffects, SiteEvent } from "./events.ts";
import type { Site } from "./site.ts";

/** Everything that a rule may touch, made anew for each request. */
export interface App {
  requestId: string;
  /** The visitor's IP address, or its /64. It keys rate limits, and is never stored or logged. */
  ip: string;
  env: Bindings;
  db: ConnectedDatabase;
  meter: QueryMeter;
  clock: Clock;
  edition: Edition;
  edge?: CacheContext;
  effectsOf(happened: SiteEvent[]): CombinedEffects;
  site(): Promise<Site>;
  /** Lets work finish after the answer, or after the visitor has gone. A failure is logged. */
  defer(work: Promise<unknown>): void;
}

/** A database or a transaction, and the time. A function that takes this works inside a `Change` or on its own. */
export interface DbContext {
  tx: Database;
  now: number;
}

export const dbContextOf = ({ db, clock }: App): DbContext => ({ tx: db, now: clock.now() });

export interface Public {
  Bindings: { app: App };
}

export type AnyContext = Pick<Context<Public>, "env" | "req" | "header" | "html" | "json" | "body" | "redirect">;
