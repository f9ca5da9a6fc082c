import { site } from "../../drizzle/site.ts";
import type { App, DbContext } from "./app.ts";
import { outdatePages } from "./cache/outdate.ts";
import { DEADLOCK, isSqlError } from "./database/errors.ts";
import type { Database } from "./database/index.ts";
import { retryWhileLockBusy } from "./database/lock-retry.ts";
import { appliedMigrations, requireCurrentSchema } from "./database/schema-version.ts";
import { phrase, Refusal, unavailable } from "./errors.ts";
import type { SiteEvent } from "./events.ts";
import { storeEvents } from "./events.ts";
import { sendToQueue, storeJobs } from "./jobs/queue.ts";
import type { Settings } from "./settings.ts";
import { readSettings } from "./settings.ts";

/** One transaction that holds the site lock. */
export interface Change extends DbContext {
  settings: Settings;
  /**
   * Says what this write did. app/effects.ts decides what follows, and a write that records nothing changed nothing.
   */
  record(event: SiteEvent): void;
}

type Work<T> = (change: Change) => Promise<T>;

const DEADLOCK_ATTEMPTS = 3;

/** The one way to write content: the rows, their events, the jobs that follow and the new edition, or none of them. */
export function changeSite<T>(app: App, work: Work<T>): Promise<T> {
  const run = (attemptsLeft: number): Promise<T> =>
    retryWhileLockBusy((onLocked) => attempt(app, work, onLocked)).catch((error: unknown) => {
      if (!isSqlError(error, DEADLOCK)) throw error;
      if (attemptsLeft > 1) return run(attemptsLeft - 1);
      throw unavailable(phrase("error.busy"), error);
    });
  const outcome = run(DEADLOCK_ATTEMPTS);
  // Cut off with its request, a transaction would hold every other write up until the server timed it out.
  app.defer(outcome.catch(() => undefined));
  return outcome;
}

/** `changeSite` for work that grows with the blog, where a slow statement is no sign of an outage. */
export function changeSiteInBulk<T>(app: App, work: Work<T>): Promise<T> {
  app.db.$client.allowLongStatements();
  return changeSite(app, work);
}

/** Ends a write's transaction with its events and all that they call for. Gives what must follow the commit. */
export async function storeEffects(
  app: App,
  context: DbContext,
  before: { edition: number; changedAt: number },
  happened: SiteEvent[],
): Promise<() => Promise<void>> {
  const { outdated, jobs } = app.effectsOf(happened);
  await storeEvents(context, happened);
  const added = await storeJobs(context, jobs);
  const dropPages = outdated && (await outdatePages(app, context, before, outdated));
  return async () => {
    app.defer(sendToQueue(app, added));
    await dropPages?.();
  };
}

async function attempt<T>(app: App, work: Work<T>, onLocked: () => void): Promise<T> {
  let afterCommit: (() => Promise<void>) | undefined;
  try {
    return await app.db.transaction(async (tx) => {
      const locked = await lockSite(tx);
      onLocked();
      if (!locked) throw new Refusal(409, "This site is not set up yet.");
      requireCurrentSchema(locked.migrations);

      const context = { tx, now: app.clock.now() };
      const happened: SiteEvent[] = [];
      const result = await work({
        ...context,
        settings: readSettings(locked.settings),
        record: (event) => happened.push(event),
      });
      afterCommit = await storeEffects(app, context, locked, happened);
      return result;
    });
  } finally {
    // Also when the commit went unanswered, since it may have happened. All of it is harmless if it did not.
    await afterCommit?.();
  }
}

/** Writes queue on this one row. Each then sees all earlier ones, so no rule needs a lock of its own. */
async function lockSite(tx: Database) {
  const { edition, changedAt, settings } = site;
  const [row] = await tx
    .select({ edition, changedAt, settings, migrations: appliedMigrations })
    .from(site)
    .for("update");
  return row;
}
