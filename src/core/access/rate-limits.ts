import type { MiddlewareHandler } from "hono";
import type { App } from "../app.ts";
import { phrase, tooMany } from "../errors.ts";
import { onlyReads } from "../http/request-guards.ts";
import type { PhraseKey } from "../i18n/words.ts";
import type { Open } from "./permissions.ts";
import { may } from "./permissions.ts";

const WINDOW_SECONDS = 60;

async function allows(key: string, limiter: RateLimit | undefined): Promise<boolean> {
  // A broken limiter must not close the site.
  const outcome = await limiter?.limit({ key }).catch(() => undefined);
  return outcome?.success !== false;
}

async function limit(key: string, limiter: RateLimit | undefined, reason: PhraseKey): Promise<void> {
  if (!(await allows(key, limiter))) throw tooMany(phrase(reason), WINDOW_SECONDS);
}

/** For forms that strangers can send. */
export function limitForms(app: App): Promise<void> {
  return limit(app.ip, app.env.FORM_LIMITER, "error.tooManyForms");
}

/** For addresses that strangers can make up without end, each of which costs a query. */
export function limitLookups(app: App): Promise<void> {
  return limit(app.ip, app.env.LOOKUP_LIMITER, "error.tooManyRequests");
}

/** Views have a count of their own, so that reading never uses up anyone's searches. */
export function allowsView(app: App): Promise<boolean> {
  return allows(`view:${app.ip}`, app.env.LOOKUP_LIMITER);
}

/** The open API is not cached, so each call costs statements. A program that needs more can use a token. */
export const limitOpenApi: MiddlewareHandler<Open> = async (c, next) => {
  const { app } = c.env;
  if (!c.get("visitor")) await limit(app.ip, app.env.API_LIMITER, "error.tooManyRequests");
  await next();
};

/** One IPv6 customer has a whole /64 of addresses to choose from, so that is what is counted. */
export function networkOf(ip: string): string {
  if (!ip.includes(":") || ip.includes(".")) return ip;
  const [head = [], tail = []] = ip.split("::").map((part) => part.split(":").filter(Boolean));
  const zeros = Array.from({ length: 8 - head.length - tail.length }, () => "0");
  return [...head, ...zeros, ...tail].slice(0, 4).join(":");
}

/**
 * Writes run one after another, so one runaway program would hold up everyone's. Anyone may become a member, so members
 * get a stranger's rate. Owners have no limit, because an import needs full speed, and logging out is never refused.
 */
export const rateLimitWrites: MiddlewareHandler<Open> = async (c, next) => {
  const user = c.get("visitor");
  const { env } = c.env.app;
  const isFree = onlyReads(c.req.raw) || may(user, "move the site") || c.req.path === "/logout";
  if (user && !isFree) {
    const limiter = may(user, "write own posts") ? env.WRITER_LIMITER : env.FORM_LIMITER;
    await limit(`user:${user.id}`, limiter, "error.tooManyChanges");
  }
  await next();
};
