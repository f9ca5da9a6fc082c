import { Failure } from "./failure.ts";
import { type Bytes, chunksOf, streamOf } from "./files/streams.ts";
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
  getFile(path: string): Promise<ReadableStream<Bytes>>;
  /** A public file, by its path from the site's root. It may take as long as bytes keep coming. */
  download(path: string): Promise<ReadableStream<Bytes>>;
}

export interface Connection {
  origin: string;
  /** Without one, a browser sends its session's cookie. */
  token?: string;
  /** Ends the requests under way, and refuses later ones. */
  signal?: AbortSignal;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** The message for an answer that says no, where the caller has a better one than the site's. */
  explain?(response: Response): string | undefined;
}

/** The site answered, and said no. */
export class Refused extends Failure {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The site fails at this request each time, while it answers others. */
export class Undeliverable extends Refused {}

type Read<Body> = (response: Response) => Promise<Body>;

export function connect({
  origin,
  token,
  signal,
  explain,
  fetch: send = (url, init) => fetch(url, init),
}: Connection): Api {
  const unreachable = (error: Error): never => {
    signal?.throwIfAborted();
    if (error instanceof Failure) throw error;
    const cause = causeOf(error);
    throw new Refused(503, `Could not reach ${origin} (${cause}): check the address, and that the site is running.`);
  };

  /** The time limit ends when `read` does, which for a stream is at its first byte. */
  async function attempt<Body>(path: string, init: RequestInit, read: Read<Body>): Promise<Body> {
    signal?.throwIfAborted();
    const file = init.body instanceof FormData ? init.body.get("file") : null;
    const request = new AbortController();
    const timer = setTimeout(
      () => request.abort(new DOMException("It took too long.", "TimeoutError")),
      TIMEOUT + (file instanceof Blob ? file.size / BYTES_A_MILLISECOND : 0),
    );
    try {
      // Node keeps a copy of all that it sends, unless it knows that no redirect will be followed.
      const redirects: RequestInit = file ? { redirect: "error", window: null } : { redirect: "manual" };
      const ending = signal ? AbortSignal.any([signal, request.signal]) : request.signal;
      const response = await send(origin + path, { ...init, ...redirects, signal: ending }).catch(unreachable);
      if (response.ok) return await read(response);
      const problem = await jsonIn<{ detail?: string }>(await whole(response));
      const foreign = `${origin} answered ${response.status}, and not as Flyleaf does.`;
      throw new Refused(response.status, explain?.(response) ?? problem?.detail ?? foreign);
    } finally {
      clearTimeout(timer);
    }
  }

  const whole: Read<Blob> = (response) => response.blob().catch(unreachable);
  const streamed: Read<ReadableStream<Bytes>> = async ({ body }) => {
    async function* chunks(): AsyncGenerator<Bytes> {
      try {
        yield* chunksOf<Bytes>(body);
      } catch (error) {
        unreachable(error as Error);
      }
    }
    return streamOf(chunks());
  };

  async function request<Body>(path: string, init: RequestInit, read: Read<Body>, pauses = PAUSES): Promise<Body> {
    const [pause, ...later] = pauses;
    return attempt(path, init, read).catch(async (error: Refused) => {
      if (pause === undefined || !PASSING.includes(error.status)) throw error;
      await new Promise((resume) => setTimeout(resume, pause));
      return request(path, init, read, later);
    });
  }

  function authorized<Body>(path: string, init: RequestInit, read: Read<Body>): Promise<Body> {
    const headers = { ...(token && { authorization: `Bearer ${token}` }), ...init.headers };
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
