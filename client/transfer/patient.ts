import { type Api, Refused } from "../../importers/api.ts";
import type { Hindrance } from "./messages.ts";

const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 15_000;

function hindranceOf(error: unknown): Hindrance | undefined {
  if (!(error instanceof Refused)) return undefined;
  if (error.status === 401) return { reason: error.message, needsLogin: true };
  if (error.status === 429) return { reason: "The site has asked for a pause.", needsLogin: false };
  if (error.status < 502) return undefined;
  return { reason: navigator.onLine ? "The site is not answering." : "This computer is offline.", needsLogin: false };
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      signal.removeEventListener("abort", end);
      resolve();
    };
    signal.addEventListener("abort", end);
    setTimeout(end, milliseconds);
  });
}

/**
 * The command gives up after a few tries, since it is easily run again. A page waits for as long as it takes to get
 * back online or to log in again. Every call is safe to repeat.
 */
export function patient(api: Api, signal: AbortSignal, onWaiting: (hindrance?: Hindrance) => void): Api {
  let waiting = 0;

  async function insist<Answer>(call: () => Promise<Answer>, pauseMs = FIRST_PAUSE_MS): Promise<Answer> {
    signal.throwIfAborted();
    try {
      return await call();
    } catch (error) {
      const hindrance = hindranceOf(error);
      if (!hindrance || signal.aborted) throw error;
      waiting++;
      onWaiting(hindrance);
      await pause(pauseMs, signal);
      const next = hindrance.needsLogin ? 2 * FIRST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
      return insist(call, next).finally(() => --waiting === 0 && onWaiting());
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
