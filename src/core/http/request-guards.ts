import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { phrase, Refusal } from "../errors.ts";

/** Browsers say where a request comes from. One that says nothing is not a browser, and holds no one else's cookie. */
export function isCrossSite({ headers, url }: Request): boolean {
  const site = headers.get("Sec-Fetch-Site") ?? "none";
  const origin = headers.get("Origin");
  return (site !== "same-origin" && site !== "none") || (origin !== null && origin !== new URL(url).origin);
}

export const onlyReads = ({ method }: Request): boolean => method === "GET" || method === "HEAD";

/** A mail provider sends this for its user. The secret in its path is all that it goes by, so no cookie can be misused. */
const ONE_CLICK_UNSUBSCRIBE = /^\/-\/unsubscribe\/[^/]+$/;

export const refuseCrossSite: MiddlewareHandler = async (c, next) => {
  const isOpen = onlyReads(c.req.raw) || ONE_CLICK_UNSUBSCRIBE.test(c.req.path);
  if (!isOpen && isCrossSite(c.req.raw)) throw new Refusal(403, phrase("error.crossSite"));
  await next();
};

function upTo(megabytes: number, wrapping = 0): MiddlewareHandler {
  return bodyLimit({
    maxSize: megabytes * 2 ** 20 + wrapping,
    onError: () => {
      throw new Refusal(413, phrase("error.tooLarge", { limit: megabytes }));
    },
  });
}

export const MAX_LIST_MEGABYTES = 16;

/** A body of 1 MB grows up to six times as JSON or form encoding. */
const BODY_LIMITS: [RegExp, MiddlewareHandler][] = [
  [/^\/(admin|api\/v1)\/themes$/, upTo(10, 2 ** 16)],
  // The same zip, as base64.
  [/^\/api\/v1\/import\/themes$/, upTo(14)],
  [/^\/(admin|api\/v1)\/(posts(?!.*\/comments$)|import(?!\/media)|render)/, upTo(8)],
  [/^\/(admin\/media|api\/v1\/(import\/)?media|account\/avatar|api\/v1\/me\/avatar)$/, upTo(20, 2 ** 16)],
  [/^\/admin\/design(\/preview)?$/, upTo(20, 2 ** 16)],
  [/^\/(admin|api\/v1)\/subscribers\/import$/, upTo(MAX_LIST_MEGABYTES, 2 ** 16)],
  // An imported comment has up to 100,000 characters, and a form spends up to nine bytes on each.
  [/^\/(admin|api\/v1)\/comments\/\d+$/, upTo(1)],
  [/^/, upTo(0.5)],
];

/** These routes read their body as it arrives, and limit it themselves. Nothing else may read it: it can fill an isolate. */
export const isStreamed = (path: string): boolean => /^\/(admin\/media|api\/v1(\/import)?)\/files$/.test(path);

export const limitBody: MiddlewareHandler = (c, next) =>
  isStreamed(c.req.path) ? next() : (BODY_LIMITS.find(([path]) => path.test(c.req.path))?.[1](c, next) ?? next());
