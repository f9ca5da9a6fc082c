import { Failure } from "./failure.ts";
import { runningSite } from "./local/running.ts";
import { withOwnerToken } from "./local/token.ts";

const TIMEOUT = 120_000;
const LOOPBACK = /^(?:localhost|.+\.localhost|127\.[\d.]+|\[::1\])$/;

export interface Api {
  origin: string;
  post<Answer>(path: string, body: unknown): Promise<Answer>;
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
    if (!token) throw new Failure("--site needs that site's API token in FLYLEAF_TOKEN.");
    return work(connect(originOf(site), token));
  }
  const local = runningSite(data);
  if (!local) throw new Failure(`No site is running from ${data}: start it with npm start, or name one with --site.`);
  return withOwnerToken(local.databaseUrl, (token) => work(connect(originOf(local.url), token)));
}

function originOf(site: string): string {
  const url = URL.parse(site.includes("://") ? site : `https://${site}`);
  if (url?.protocol === "https:" || (url?.protocol === "http:" && LOOPBACK.test(url.hostname))) return url.origin;
  throw new Failure(`--site needs an https address, so that the token stays secret, but got "${site}".`);
}

function connect(origin: string, token: string): Api {
  return {
    origin,
    async post<Answer>(path: string, body: unknown): Promise<Answer> {
      const response = await fetch(`${origin}/api/v1${path}`, {
        method: "POST",
        headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
        body: JSON.stringify(body),
        redirect: "manual",
        signal: AbortSignal.timeout(TIMEOUT),
      }).catch((error: Error) => {
        throw new Failure(
          `Could not reach ${origin}: ${(error.cause instanceof Error ? error.cause : error).message}.`,
        );
      });
      const answer = await response.json().catch(() => undefined);
      if (response.ok && answer) return answer as Answer;
      throw new Refused(response.status, explain(response, (answer as { detail?: string } | undefined)?.detail));
    },
  };
}

function explain({ url, status, headers }: Response, detail: string | undefined): string {
  const { origin } = new URL(url);
  if (status === 401) return `${origin} did not accept the API token.`;
  if (headers.has("location")) return `${origin} redirects to ${headers.get("location")}; give that site as --site.`;
  return detail ?? `${origin} answered ${status}, and not as Flyleaf does.`;
}
