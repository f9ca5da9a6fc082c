import type { ErrorHandler } from "hono";
import { routePath } from "hono/route";
import type { AnyContext, App, Public } from "../core/app.ts";
import { serverTiming } from "../core/cache/respond.ts";
import { unwrap } from "../core/database/errors.ts";
import { phrase, Refusal } from "../core/errors.ts";
import { isCrossSite, isStreamed } from "../core/http/request-guards.ts";
import { languageWithin } from "../core/i18n/markup.tsx";
import { ENGLISH } from "../core/i18n/words.ts";
import { logError } from "../core/log.ts";
import { blankSite, type Site } from "../core/site.ts";
import { noticePage } from "../features/themes/notice.tsx";
import { Resend } from "./resend-form.tsx";

function problemDocument(c: AnyContext, { status, message, fields }: Refusal): Response {
  const errors = Object.entries(fields).map(([field, detail]) => ({
    field,
    pointer: `#/${field.replaceAll(".", "/")}`,
    detail,
  }));
  if (status === 401) c.header("WWW-Authenticate", "Bearer");
  const problem = {
    type: "about:blank",
    title: ENGLISH.t(`status.${status}`),
    status,
    detail: errors.length > 0 ? errors.map(({ field, detail }) => `${field}: ${detail}`).join(" ") : message,
    requestId: c.env.app.requestId,
    errors: errors.length > 0 ? errors : undefined,
  };
  return c.body(JSON.stringify(problem), status, { "Content-Type": "application/problem+json" });
}

/** What a failed form held, unless it is too large to read, its link is spent, or it came from another site. */
async function typedText(c: AnyContext, { status }: Refusal): Promise<FormData | undefined> {
  if (c.req.method !== "POST" || status === 413 || status === 410 || isCrossSite(c.req.raw)) return undefined;
  if (isStreamed(c.req.path)) return undefined;
  return c.req.formData().catch(() => undefined);
}

/** For the page's language and theme. After a failure that may be the database's, that is not asked again. */
async function siteFor(app: App, { status }: Refusal): Promise<Site> {
  if (status === 503) return (await (await import("./standby/outage.ts")).siteInOutage(app)) ?? blankSite();
  const current = status < 500 ? await app.site().catch(() => undefined) : undefined;
  return current ?? app.edition.lastSite ?? blankSite();
}

async function errorPage(c: AnyContext, refusal: Refusal): Promise<Response> {
  const { app } = c.env;
  const { status } = refusal;
  const { pathname, search } = new URL(c.req.url);
  if (status === 401 && c.req.method !== "POST") {
    return c.redirect(`/login?next=${encodeURIComponent(pathname + search)}`, 303);
  }
  const [typed, site] = await Promise.all([typedText(c, refusal), siteFor(app, refusal)]);
  const { t } = site.words;
  const reasonWords = refusal.isPhrased ? site.words.standalone : ENGLISH;
  const content = (
    <>
      <p {...languageWithin(site.words, reasonWords)}>{refusal.messageIn(reasonWords)}</p>
      {status === 401 && (
        <p>
          <a href="/login" target="_blank" rel="noopener">
            {t("error.logInAgain")}
          </a>
        </p>
      )}
      {status === 410 && !pathname.startsWith("/preview/") && <a href="/login">{t("login.title")}</a>}
      {typed && <Resend words={site.words} action={pathname.replace(/^\/+/, "/") + search} typed={typed} />}
      {status >= 500 && <p class="meta">{t("error.requestId", { id: app.requestId })}</p>}
    </>
  );
  c.header("Server-Timing", serverTiming("miss", app.meter));
  return c.html((await noticePage(app, site, { status, title: t(`status.${status}`), content })).body, status);
}

export const answerFailure: ErrorHandler<Public> = (thrown, c) => {
  const error = unwrap(thrown);
  const refusal = error instanceof Refusal ? error : new Refusal(500, phrase("error.unexpected"));
  // Paths can hold a secret, as a reset link does, so the log names the route.
  if (refusal.status >= 500)
    logError(c.env.app, "request.failed", error, { method: c.req.method, route: routePath(c) });
  if (refusal.retryAfter) c.header("Retry-After", String(refusal.retryAfter));
  const isForProgram = c.req.path.startsWith("/api/") || (c.req.path === "/-/view" && c.req.method === "POST");
  return isForProgram ? problemDocument(c, refusal) : errorPage(c, refusal);
};
