import { setTimeout as sleep } from "node:timers/promises";
import { Failure } from "./failure.ts";
import { notRunning, runningSite } from "./local/running.ts";
import { withOwnerToken } from "./local/token.ts";
import { isLoopback } from "./loopback.ts";
import { causeOf } from "./network-errors.ts";

const TIMEOUT = 120_000;
/** The slowest upload that is waited for: about 200 kbit/s. */
const BYTES_A_MILLISECOND = 25;
/** The waits before each further try. Every call made through here is safe to repeat. */
const PAUSES = [300, 1500, 5000];
const PASSING = [429, 502, 503, 504];

export interface Api {
  origin: string;
  get<Answer>(path: string, query?: Record<string, string>): Promise<Answer>;
  /** A form goes as it is, and anything else as JSON. */
  post<Answer>(path: string, body: unknown): Promise<Answer>;
  patch<Answer>(path: string, body: object): Promise<Answer>;
  /** What an endpoint gives as a file. */
  getFile(path: string): Promise<ReadableStream>;
  /** A public file, by its path from the site's root. It may take as long as bytes keep coming. */
  download(path: string): Promise<ReadableStream>;
}

export interface SiteOptions {
  site?: string;
  data: string;
}

/** The site answered, and said no. */
export class Refused extends Failure {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Works against `--site` with the token in FLYLEAF_TOKEN, or else against the running local site as its owner. */
export async function withApi<Result>(
  { site, data }: SiteOptions,
  work: (api: Api) => Promise<Result>,
): Promise<Result> {
  if (site) {
    const token = process.env.FLYLEAF_TOKEN?.trim();
    if (!token)
      throw new Failure("--site needs an API token in FLYLEAF_TOKEN: make one on that site, under Import and export.");
    return work(connect(originOf(site), token));
  }
  const local = runningSite(data);
  if (!local) throw notRunning(data, "--site");
  return withOwnerToken(local.databaseUrl, (token) => work(connect(originOf(local.url), token)));
}

export function originOf(site: string): string {
  const given = site.trim();
  const scheme = isLoopback(URL.parse(`http://${given}`)) ? "http" : "https";
  const url = URL.parse(given.includes("://") ? given : `${scheme}://${given}`);
  if (url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url))) return url.origin;
  throw new Failure(`--site needs an https address, so that the token stays secret, but got "${site}".`);
}

type Read<Body> = (response: Response) => Promise<Body>;

function connect(origin: string, token: string): Api {
  const unreachable = (error: Error): never => {
    const cause = causeOf(error);
    throw new Refused(503, `Could not reach ${origin} (${cause}): check the address, and that the site is running.`);
  };

  /** The time limit ends when `read` does, which for a stream is at its first byte. */
  async function attempt<Body>(path: string, init: RequestInit, read: Read<Body>): Promise<Body> {
    const file = init.body instanceof FormData ? init.body.get("file") : null;
    const request = new AbortController();
    const timer = setTimeout(
      () => request.abort(new DOMException("It took too long.", "TimeoutError")),
      TIMEOUT + (file instanceof Blob ? file.size / BYTES_A_MILLISECOND : 0),
    );
    try {
      // Node keeps a copy of all that it sends, unless it knows that no redirect will be followed.
      const redirects: RequestInit = file ? { redirect: "error", window: null } : { redirect: "manual" };
      const response = await fetch(origin + path, { ...init, ...redirects, signal: request.signal }).catch(unreachable);
      if (response.ok) return await read(response);
      const problem = await jsonIn<{ detail?: string }>(await whole(response));
      throw new Refused(response.status, explain(origin, response, problem?.detail));
    } finally {
      clearTimeout(timer);
    }
  }

  const whole: Read<Blob> = (response) => response.blob().catch(unreachable);
  const streamed: Read<ReadableStream> = async ({ body }) => {
    async function* chunks(): AsyncGenerator<Uint8Array> {
      try {
        yield* body ?? [];
      } catch (error) {
        unreachable(error as Error);
      }
    }
    return ReadableStream.from(chunks());
  };

  async function request<Body>(path: string, init: RequestInit, read: Read<Body>, pauses = PAUSES): Promise<Body> {
    const [pause, ...later] = pauses;
    return attempt(path, init, read).catch(async (error: Refused) => {
      if (pause === undefined || !PASSING.includes(error.status)) throw error;
      await sleep(pause);
      return request(path, init, read, later);
    });
  }

  function authorized<Body>(path: string, init: RequestInit, read: Read<Body>): Promise<Body> {
    const headers = { authorization: `Bearer ${token}`, ...init.headers };
    return request(`/api/v1${path}`, { ...init, headers }, read);
  }

  async function call<Answer>(path: string, init: RequestInit): Promise<Answer> {
    const answer = await jsonIn<Answer>(await authorized(path, init, whole));
    if (answer === undefined) throw new Failure(`${origin} answered, but not as Flyleaf does.`);
    return answer;
  }

  return {
    origin,
    get: (path, query) => call(`${path}?${new URLSearchParams(query)}`, {}),
    post: (path, body) => call(path, { method: "POST", ...(body instanceof FormData ? { body } : asJson(body)) }),
    patch: (path, body) => call(path, { method: "PATCH", ...asJson(body) }),
    getFile: (path) => authorized(path, {}, streamed),
    download: (path) => request(path, {}, streamed),
  };
}

function asJson(body: unknown): RequestInit {
  return { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
}

async function jsonIn<Value>(body: Blob): Promise<Value | undefined> {
  return body
    .text()
    .then(JSON.parse)
    .catch(() => undefined);
}

function explain(origin: string, { status, headers }: Response, detail: string | undefined): string {
  if (status === 401) return `${origin} did not accept the API token: make one there, under Import and export.`;
  if (headers.has("location")) return `${origin} redirects to ${headers.get("location")}; give that site as --site.`;
  return detail ?? `${origin} answered ${status}, and not as Flyleaf does.`;
}
