import type { App } from "./app.ts";
import { tooMany } from "./errors.ts";

const WINDOW_SECONDS = 60;

async function limit({ address }: App, limiter: RateLimit | undefined, message: string): Promise<void> {
  // A broken limiter must not close the site.
  const outcome = await limiter?.limit({ key: address }).catch(() => undefined);
  if (outcome?.success === false) throw tooMany(`${message} Please wait a minute and try again.`, WINDOW_SECONDS);
}

/** For forms that strangers can send. */
export function limitForms(app: App): Promise<void> {
  return limit(app, app.env.FORM_LIMITER, "Too many forms have come from your network.");
}

/** For addresses that strangers can make up without end, each of which costs a query. */
export function limitLookups(app: App): Promise<void> {
  return limit(app, app.env.LOOKUP_LIMITER, "Too many requests have come from your network.");
}
