import { type Api, Refused, Undeliverable } from "../../importers/api.ts";
import type { Hindrance } from "./messages.ts";

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 15_000;
/** How often in a row a call may fail while the site answers others. */
const MAX_STRIKES = 3;

function hindranceOf(error: unknown): Hindrance | undefined {
  if (!(error instanceof Refused)) return undefined;
  if (error.status === 401) return { reason: error.message, needsLogin: true };
  if (error.status === 429) return { reason: "The site has asked for a pause.", needsLogin: false };
  if (error.status < 500) return undefined;
  return { reason: navigator.onLine ? "The site is not answering." : "This computer is offline.", needsLogin: false };
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      signal.removeEventListener("abort", end);
      resolve();
    };
    if (signal.aborted) return resolve();
    signal.addEventListener("abort", end);
    setTimeout(end, milliseconds);
  });
}

/**
 * The command gives up after a few tries, since it is easily run again. A page waits for as long as it takes to get
 * back online or to log in again. Every call is safe to repeat. Only one that the site fails at, while it answers
 * others, is given up.
 */
export function patient(api: Api, signal: AbortSignal, onWaiting: (hindrance?: Hindrance) => void): Api {
  let waiting = 0;

  const isAnswering = (): Promise<boolean> =>
    api.get("/me").then(
      () => true,
      () => false,
    );

  async function insist<Answer>(
    call: () => Promise<Answer>,
    pauseMs = FIRST_PAUSE_MS,
    strikesBefore = 0,
  ): Promise<Answer> {
    signal.throwIfAborted();
    try {
      return await call();
    } catch (error) {
      const hindrance = hindranceOf(error);
      if (!hindrance || signal.aborted) throw error;
      const { status } = error as Refused;
      const strikes = status >= 500 && (await isAnswering()) ? strikesBefore + 1 : 0;
      if (strikes === MAX_STRIKES)
        throw new Undeliverable(
          status,
          `The site failed at this each time (error ${status}), though it answers otherwise.`,
        );
      waiting++;
      onWaiting(hindrance);
      await pause(pauseMs, signal);
      const next = hindrance.needsLogin ? 2 * FIRST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
      return insist(call, next, strikes).finally(() => --waiting === 0 && onWaiting());
    }
  }

  return {
    origin: api.origin,
    get: (path, query) => insist(() => api.get(path, query)),
    post: (path, body) => insist(() => api.post(path, body)),
    patch: (path, body) => insist(() => api.patch(path, body)),
    getFile: (path) => insist(() => api.getFile(path)),
    download: (path) => insist(() => api.download(path)),
  };
}
