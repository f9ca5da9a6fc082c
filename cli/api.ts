import { type Api, connect } from "../importers/api.ts";
import { isLoopback } from "../src/core/http/loopback.ts";
import { Failure } from "./failure.ts";
import { notRunning, runningSite } from "./local/running.ts";
import { withOwnerToken } from "./local/token.ts";

export interface SiteOptions {
  site?: string;
  data: string;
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
    return work(withToken(originOf(site), token));
  }
  const local = runningSite(data);
  if (!local) throw notRunning(data, "--site");
  return withOwnerToken(local.databaseUrl, (token) => work(withToken(originOf(local.url), token)));
}

export function originOf(site: string): string {
  const given = site.trim();
  const scheme = isLoopback(URL.parse(`http://${given}`)) ? "http" : "https";
  const url = URL.parse(given.includes("://") ? given : `${scheme}://${given}`);
  if (url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url))) return url.origin;
  throw new Failure(`--site needs an https address, so that the token stays secret, but got "${site}".`);
}

function withToken(origin: string, token: string): Api {
  function explain({ status, headers }: Response): string | undefined {
    if (status === 401) return `${origin} did not accept the API token: make one there, under Import and export.`;
    if (headers.has("location")) return `${origin} redirects to ${headers.get("location")}; give that site as --site.`;
  }
  return connect({ origin, token, explain });
}
