import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "@planetscale/database";

const CRON_PERIOD_MS = 5 * 60_000;
const FIRST_RUN_WAIT_MS = 5000;

/**
 * The local queue is in memory, so the last run's messages are gone, and nothing is running a job that it had begun.
 * This frees those jobs, and gives the delay until each of the others that is due before cron comes again.
 */
async function recoverJobs(databaseUrl: string): Promise<number[]> {
  const database = new Client({ url: databaseUrl });
  const now = Date.now();
  await database.execute("update jobs set run_at = ? where attempts > 0 and cause = '' and failed_at is null", [now]);
  const { rows } = await database.execute<{ run_at: string }>(
    "select distinct run_at from jobs where failed_at is null and run_at > ? and run_at < ? order by run_at limit 20",
    [now, now + CRON_PERIOD_MS],
  );
  return rows.map((row) => Number(row.run_at) - now);
}

/** Wrangler runs no cron trigger by itself, but has an address that fires one. */
export async function startCron(origin: string, databaseUrl: string): Promise<Disposable> {
  // The Worker logs a failed run, and the next one comes in any case.
  const fire = (): Promise<unknown> =>
    fetch(`${origin}/cdn-cgi/local/scheduled`).then(
      (response) => response.text(),
      () => undefined,
    );
  const timers = new DisposableStack();
  for (const delay of await recoverJobs(databaseUrl)) timers.use(setTimeout(fire, delay));
  timers.use(setInterval(fire, CRON_PERIOD_MS));
  // A newsletter that was under way can keep the first run busy for long, and the site answers meanwhile.
  await Promise.race([fire(), sleep(FIRST_RUN_WAIT_MS, undefined, { ref: false })]);
  return timers;
}
