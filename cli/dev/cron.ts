const PERIOD = 5 * 60_000;

/** Wrangler runs no cron trigger by itself, but has an address that fires one. */
export async function startCron(origin: string): Promise<Disposable> {
  // The Worker logs a failed run, and the next one comes in any case.
  const fire = (): Promise<unknown> =>
    fetch(`${origin}/cdn-cgi/local/scheduled`).then(
      (response) => response.text(),
      () => undefined,
    );
  await fire();
  return setInterval(fire, PERIOD);
}
