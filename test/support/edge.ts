import { clock } from "./clock.ts";

// Workers Cache does not run locally. This follows Cloudflare's documented rules, and nothing more.

const DEFAULT_SECONDS = { 200: 7200, 301: 1200 };
const ALLOWANCE = { burst: 25, aMinute: 5 };
const TAGS_A_PURGE = 100;

/** How long a response may be kept, in milliseconds, if at all. */
function lifetimeOf({ status, headers }) {
  const header = headers.get("Cloudflare-CDN-Cache-Control") ?? headers.get("Cache-Control");
  if (headers.has("Set-Cookie") || /no-store|private/.test(header ?? "")) return undefined;
  if (header === null)
    return DEFAULT_SECONDS[status] && { fresh: DEFAULT_SECONDS[status] * 1000, whileRevalidating: 0, ifError: 0 };
  const directive = (name) => Number(new RegExp(`${name}=(\\d+)`).exec(header)?.[1] ?? 0) * 1000;
  const mayBeStale = !/s-maxage|must-revalidate/.test(header);
  return {
    fresh: directive("s-maxage") || directive("max-age"),
    whileRevalidating: mayBeStale ? directive("stale-while-revalidate") : 0,
    ifError: mayBeStale ? directive("stale-if-error") : 0,
  };
}

/** The cache in front of the Worker. `origin` answers a request. */
export class Edge {
  /** By path and query: neither the host nor a cookie is part of the key. */
  kept = new Map();
  /** Each call, with its `at`, `tags` and `success`. */
  purges = [];
  #allowance = { left: ALLOWANCE.burst, at: clock.now() };

  constructor(origin) {
    this.origin = origin;
  }

  async fetch(request) {
    if (request.method !== "GET") return this.origin(request);
    const { pathname, search } = new URL(request.url);
    const key = pathname + search;
    const entry = this.kept.get(key);
    const overdue = entry ? clock.now() - entry.at - entry.fresh : Infinity;
    const old = () => new Response(entry.body, entry);
    if (overdue < 0) return old();

    const response = await this.#refresh(key, request);
    const isStaleAllowed = overdue < entry?.whileRevalidating || (response.status >= 500 && overdue < entry?.ifError);
    return isStaleAllowed ? old() : response;
  }

  async #refresh(key, request) {
    const response = await this.origin(request);
    const { status, headers } = response;
    const body = await response.arrayBuffer();
    const lifetime = lifetimeOf(response);
    const tags = (headers.get("Cache-Tag") ?? "").split(",");
    if (lifetime) this.kept.set(key, { ...lifetime, status, headers, body, tags, at: clock.now() });
    else if (status < 500) this.kept.delete(key);
    return new Response(body, { status, headers });
  }

  async purge({ tags }) {
    const at = clock.now();
    const earned = ((at - this.#allowance.at) / 60_000) * ALLOWANCE.aMinute;
    const left = Math.min(ALLOWANCE.burst, this.#allowance.left + earned);
    const success = left >= 1 && tags.length <= TAGS_A_PURGE;
    this.#allowance = { left: success ? left - 1 : left, at };
    this.purges.push({ at, tags, success });
    for (const [key, entry] of this.kept)
      if (success && entry.tags.some((tag) => tags.includes(tag))) this.kept.delete(key);
    return { success };
  }

  /** The most purges in any sixty seconds. */
  get busiestMinute() {
    const within = (start) => this.purges.filter(({ at }) => at >= start && at < start + 60_000).length;
    return Math.max(0, ...this.purges.map(({ at }) => within(at)));
  }
}
