import { SECOND } from "../../../core/time.ts";

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const ANSWER_WAIT_MS = 15 * SECOND;

/** For all of one step's downloads, bodies included. It leaves the step a third of its minute to store them. */
export const FETCH_TIME_MS = 40 * SECOND;
export const TOO_SLOW = `It did not arrive within ${FETCH_TIME_MS / SECOND} seconds.`;

/** Says why, and what the trouble is with: the file for good, only this attempt, or the whole host for now. */
export class NotFetched extends Error {
  readonly scope: "file" | "attempt" | "host";

  constructor(message: string, scope: NotFetched["scope"]) {
    super(message);
    this.scope = scope;
  }
}

export interface Limits {
  /** The rule about hosts, which is asked again at each redirect. */
  whyNot(address: string): string | undefined;
  signal: AbortSignal;
}

/** The first of these addresses that has the file. Only its headers have been read. */
export async function openFirst([address = "", ...others]: string[], limits: Limits): Promise<Response> {
  try {
    return await open(address, limits);
  } catch (error) {
    if (others.length === 0 || !(error instanceof NotFetched) || error.scope !== "file") throw error;
    return openFirst(others, limits);
  }
}

async function open(address: string, limits: Limits, redirects = 0): Promise<Response> {
  const refusal = limits.whyNot(address);
  if (refusal) throw new NotFetched(redirects > 0 ? `It redirects elsewhere. ${refusal}` : refusal, "file");
  const url = new URL(address);
  const response = await ask(url, limits.signal);
  if (response.ok) return response;

  await response.body?.cancel();
  const { status, headers } = response;
  const location = REDIRECTS.includes(status) && headers.get("Location");
  if (location && redirects === MAX_REDIRECTS)
    throw new NotFetched(`It redirects more than ${MAX_REDIRECTS} times.`, "file");
  if (location) return open(URL.parse(location, address)?.href ?? "", limits, redirects + 1);
  const isBusy = status === 429 || status > 501;
  const scope = isBusy ? "host" : status === 408 || status === 500 ? "attempt" : "file";
  throw new NotFetched(`${url.host} answered ${status}.`, scope);
}

async function ask(url: URL, signal: AbortSignal): Promise<Response> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), ANSWER_WAIT_MS);
  try {
    return await fetch(url, {
      redirect: "manual",
      headers: { "User-Agent": "Flyleaf importer" },
      signal: AbortSignal.any([signal, silence.signal]),
    });
  } catch {
    throw new NotFetched(`${url.host} ${silence.signal.aborted ? "did not answer" : "could not be reached"}.`, "host");
  } finally {
    clearTimeout(timer);
  }
}

/** The body, which is refused as soon as it is known to be over `maxBytes`. */
export async function* contentOf(
  response: Response,
  maxBytes: number,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const tooLarge = new NotFetched(`It is larger than the limit of ${maxBytes / 2 ** 20} MB.`, "file");
  if (Number(response.headers.get("Content-Length")) > maxBytes) throw tooLarge;
  let size = 0;
  try {
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > maxBytes) break;
      yield chunk;
    }
  } catch {
    throw new NotFetched(signal.aborted ? TOO_SLOW : "The connection broke before its end.", "attempt");
  }
  if (size > maxBytes) throw tooLarge;
}
