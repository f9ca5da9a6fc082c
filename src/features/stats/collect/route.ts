import type { Context } from "hono";
import { isbot } from "isbot";
import { allowsView } from "../../../core/access/rate-limits.ts";
import type { App, Public } from "../../../core/app.ts";
import { randomToken, sha256 } from "../../../core/crypto.ts";
import { invalid, phrase, Refusal } from "../../../core/errors.ts";
import { readCookie } from "../../../core/http/cookies.ts";
import { isCrossSite } from "../../../core/http/request-guards.ts";
import { dayOf } from "../days.ts";
import { countedPath, countryOf, referrerName } from "./describe.ts";
import { saltOf } from "./salt.ts";
import { sendSoon } from "./send.ts";
import { markAs } from "./view.ts";

/** Browsers send no referrer that is longer than 4,096 characters. */
const MAX_BODY_BYTES = 8192;

interface Report {
  path: string;
  referrer: string;
}

/** `POST /-/view`. It answers before it counts, and alike whether or not it will, so nothing can slow or fail it. */
export async function receiveView(c: Context<Public>): Promise<Response> {
  if (isCrossSite(c.req.raw)) throw new Refusal(403, phrase("error.crossSite"));
  const report = parseReport(await readBody(c.req.raw));
  if (!isLeftOut(c)) c.env.app.defer(countView(c.env.app, c.req.raw, report));
  return c.body(null, 204);
}

async function readBody({ body }: Request): Promise<string> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let bytes = 0;
  for await (const chunk of body?.values({ preventCancel: true }) ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) throw new Refusal(413, `A view may have ${MAX_BODY_BYTES} bytes.`);
    chunks.push(chunk);
  }
  return new Blob(chunks).text();
}

/** Whatever its content type, since a beacon calls its JSON plain text. Checked here, to spare readers loading zod. */
function parseReport(text: string): Report {
  let body: Partial<Record<keyof Report, unknown>> | null;
  try {
    body = JSON.parse(text);
  } catch {
    throw new Refusal(400, "The request body is not valid JSON.");
  }
  const [path, referrer] = [body?.path, body?.referrer ?? ""];
  if (typeof path !== "string" || !path.trim()) throw invalid({ path: "Give the page's path, like /hello." });
  if (typeof referrer !== "string") throw invalid({ referrer: "Give an address as text, or leave it out." });
  return { path, referrer };
}

/** Telling staff from members would take a statement, so the readers' script sends a member's view without cookies. */
function isLeftOut(c: Context<Public>): boolean {
  const { headers } = c.req.raw;
  const browser = headers.get("User-Agent");
  const isSignedIn = Boolean(readCookie(c, "session") ?? readCookie(c, "signed_in")) || headers.has("Authorization");
  const isUnseen = /prefetch|prerender/i.test(headers.get("Sec-Purpose") ?? headers.get("Purpose") ?? "");
  return isSignedIn || isUnseen || headers.get("Sec-GPC") === "1" || !browser || isbot(browser);
}

async function countView(app: App, request: Request, report: Report): Promise<void> {
  // In an outage the queue keeps the view until the database is back.
  const site = await app.site().catch(() => app.edition.lastSite);
  if (!site?.settings.statistics) return;
  const path = countedPath(report.path, site.frontPageSlug);
  // On a local site every view comes from loopback, so limits by address would stop any trial with a load.
  const isLocal = app.ip === "127.0.0.1";
  if (!path || !(isLocal || (await allowsView(app)))) return;

  const { timeZone } = site.settings;
  const day = dayOf(app.clock.now(), timeZone);
  const salt = await saltOf(app, day, timeZone);
  const mark = async (kind: string, ...facts: unknown[]): Promise<string> =>
    markAs(kind, await sha256(JSON.stringify([salt, app.ip, ...facts])));
  const browser = request.headers.get("User-Agent");
  await sendSoon(app, {
    day,
    path,
    referrer: referrerName(report.referrer, [request.url, site.url]),
    country: countryOf(request),
    network: await mark("n", isLocal && randomToken()),
    visitor: await mark("v", browser),
    reader: await mark("p", browser, path),
  });
}
