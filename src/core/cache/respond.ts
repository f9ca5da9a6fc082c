import type { QueryMeter } from "../database/index.ts";
import type { StoredPage } from "./page-store.ts";

export type Outcome = "hit" | "miss" | "stale" | "standby";

const FRESH_SECONDS = 60;
const REVALIDATE_SECONDS = 86_400;
const IF_ERROR_SECONDS = 604_800;
/** A page served during an outage may be out of date, so the edge asks again soon. */
const STALE_SECONDS = 5;

export const keptBriefly = (page: StoredPage, now: number): StoredPage => ({
  ...page,
  changesAt: Math.min(page.changesAt, now + STALE_SECONDS * 1000),
});

function edgeLifetime(page: StoredPage, now: number, outcome: Outcome): string {
  if (outcome === "standby") return page.status >= 500 ? "no-store" : `max-age=${STALE_SECONDS}`;
  const seconds = outcome === "stale" ? STALE_SECONDS : Math.max(0, Math.floor((page.changesAt - now) / 1000));
  const fresh = Math.min(FRESH_SECONDS, seconds);
  const revalidate = Math.min(REVALIDATE_SECONDS, seconds - fresh);
  return `max-age=${fresh}, stale-while-revalidate=${revalidate}, stale-if-error=${IF_ERROR_SECONDS}`;
}

function unchanged(request: Request, page: StoredPage): boolean {
  if (page.status !== 200) return false;
  const known = request.headers.get("If-None-Match");
  if (known !== null) return known === "*" || known.includes(page.etag);
  const modified = page.headers["Last-Modified"];
  return modified !== undefined && Date.parse(request.headers.get("If-Modified-Since") ?? "") >= Date.parse(modified);
}

export function serverTiming(outcome: Outcome, meter?: QueryMeter): string {
  const database = meter?.statements ? `, db;desc="${meter.statements}";dur=${meter.milliseconds.toFixed(1)}` : "";
  return `cache;desc=${outcome}${database}`;
}

/** Nearly every hit has the same headers as the last, and the runtime copies made ones quicker than it makes them. */
const hitHeaders = new WeakMap<StoredPage, Headers>();

function headersFor(page: StoredPage, now: number, outcome: Outcome, meter?: QueryMeter): HeadersInit {
  const fields = (): Record<string, string> => ({
    ...page.headers,
    "Cloudflare-CDN-Cache-Control": edgeLifetime(page, now, outcome),
    "Server-Timing": serverTiming(outcome, meter),
  });
  const hasFullLifetime = page.changesAt - now >= (FRESH_SECONDS + REVALIDATE_SECONDS) * 1000;
  if (outcome !== "hit" || meter?.statements || !hasFullLifetime) return fields();
  const known = hitHeaders.get(page);
  if (known) return known;
  const headers = new Headers(fields());
  hitHeaders.set(page, headers);
  return headers;
}

export function respond(
  request: Request,
  page: StoredPage,
  now: number,
  outcome: Outcome,
  meter?: QueryMeter,
): Response {
  const headers = headersFor(page, now, outcome, meter);
  if (unchanged(request, page)) return new Response(null, { status: 304, headers });
  return new Response(request.method === "HEAD" ? null : page.body, { status: page.status, headers });
}
