import type { App } from "../app.ts";
import { systemClock } from "../clock.ts";

/** How long an answer is trusted. */
const TRUSTED_MS = 1000;
/** While one request asks again, the others go on with the old answer for at most this much longer. */
const GRACE_MS = 700;
/** A check that has taken this long belongs to a request that was cancelled. */
const ABANDONED_MS = 4500;
const POLL_MS = 4;

/** For `current`: long enough for a source that has recovered, and too short for a reader to mind one that has not. */
export const READER = { retryWaitMs: 300 };

/** From `changesAt` on, a value is out of date however recently it was checked. */
type Expiring = object & { changesAt?: number };

/**
 * Something that an isolate knows, and checks at most once a second, in one request at a time.
 *
 * It holds values only. A promise shared between requests never settles when the request that made it is cancelled, so
 * a request that waits for another's check polls.
 */
export class Checked<Value extends Expiring> {
  readonly #load: (app: App, earlier: Value | undefined) => Promise<Value>;
  /** The latest answer, and when it was asked for. */
  #known?: { value: Value; at: number };
  /** The check that is under way. Its answer is kept only if it is still this one when it ends. */
  #check?: { startedAt: number };
  #failure?: { error: unknown; at: number };
  #sinceRecovery = {};

  constructor(load: (app: App, earlier: Value | undefined) => Promise<Value>) {
    this.#load = load;
  }

  /** The latest answer, however old. */
  get last(): Value | undefined {
    return this.#known?.value;
  }

  get isFailing(): boolean {
    return this.#failure !== undefined;
  }

  /** An object that is replaced at each recovery, for a `WeakMap` of what is needed only until then. */
  get sinceRecovery(): object {
    return this.#sinceRecovery;
  }

  /** Something other than a check has found the source away, so the next check is not waited for either. */
  suspect(error: unknown): void {
    this.#failure ??= { error, at: -Infinity };
  }

  /** The answer, if it was checked that recently and is not out of date. */
  trusted(now: number, milliseconds = TRUSTED_MS): Value | undefined {
    const known = this.#known;
    return known && now - known.at < milliseconds && now < (known.value.changesAt ?? Infinity)
      ? known.value
      : undefined;
  }

  /** The answer that a call of `current` would now check, and most likely confirm. */
  aboutToCheck(now: number): Value | undefined {
    const wouldCheck = !this.trusted(now) && !this.#check && !this.#failure;
    return wouldCheck ? this.trusted(now, Infinity) : undefined;
  }

  /**
   * The present answer: from memory, from another request's check, or from a check of this request's own. After a
   * failure, one request a second tries again, and waits at most `retryWaitMs` for that. The rest get the error at once.
   */
  async current(app: App, { retryWaitMs }: { retryWaitMs?: number } = {}): Promise<Value> {
    const arrivedAt = Date.now();
    for (;;) {
      const now = app.clock.now();
      const anotherIsChecking = this.#check !== undefined && Date.now() - this.#check.startedAt < ABANDONED_MS;
      const trusted = this.trusted(now, anotherIsChecking ? TRUSTED_MS + GRACE_MS : TRUSTED_MS);
      if (trusted) return trusted;

      const failure = this.#failure;
      if (failure && (anotherIsChecking || now - failure.at < TRUSTED_MS)) throw failure.error;
      if (failure && retryWaitMs !== undefined) {
        const retry = this.#runCheck(app);
        app.defer(retry.catch(() => undefined));
        return Promise.race([retry, systemClock.sleep(retryWaitMs).then(() => Promise.reject(failure.error))]);
      }
      if (!anotherIsChecking || Date.now() - arrivedAt > ABANDONED_MS) return this.#runCheck(app);
      await systemClock.sleep(POLL_MS);
    }
  }

  /** After this isolate's own write, the answer must be checked before use, and a check under way may have missed it. */
  expire(): void {
    if (this.#known) this.#known.at = -Infinity;
    this.#check = undefined;
    this.#recover();
  }

  #recover(): void {
    if (this.#failure) this.#sinceRecovery = {};
    this.#failure = undefined;
  }

  async #runCheck(app: App): Promise<Value> {
    const check = { startedAt: Date.now() };
    const at = app.clock.now();
    this.#check = check;
    try {
      const value = await this.#load(app, this.last);
      if (this.#check === check) {
        this.#known = { value, at };
        this.#recover();
      }
      return value;
    } catch (error) {
      if (this.#check === check) this.#failure = { error, at: app.clock.now() };
      throw error;
    } finally {
      if (this.#check === check) this.#check = undefined;
    }
  }
}
