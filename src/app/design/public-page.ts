import { Hono } from "hono";
import type { App } from "../../core/app.ts";
import type { Page } from "../../core/cache/page.ts";
import { invalid } from "../../core/errors.ts";
import type { Site } from "../../core/site.ts";
import { makeUncached } from "../pages/cached.ts";
import { routes } from "../routes.ts";

const MAX_REDIRECTS = 5;
/** Stands in for the site's own, which routes never read. */
const ORIGIN = "https://preview.invalid";

interface Asked {
  Bindings: { app: App; site: Site; answer(page: Page | undefined): void };
}

/** The readers' route table, in which only the cached pages answer. */
const makers = new Hono<Asked>().onError((error) => {
  throw error;
});
for (const { path, handler } of routes.routes) {
  makers.get(path, async (c) => {
    c.env.answer(await makeUncached(handler, c, c.env.site));
    return c.body(null);
  });
}

/** The HTML that a reader would get at `path` if `site` were the site, and the path at which redirects ended. */
export async function publicPage(app: App, site: Site, path: string): Promise<{ path: string; html: string }> {
  let url = URL.parse(path.trim(), ORIGIN);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!url || ![ORIGIN, site.url].includes(url.origin) || url.pathname.startsWith("//"))
      throw invalid({ path: "That leads to another site, which the preview cannot show." });
    const page = await pageAt(app, site, url);
    const { Location: location, "Content-Type": type = "text/html" } = page?.headers ?? {};
    if (location) url = URL.parse(location, url.href);
    else if (page?.body && type.startsWith("text/html")) return { path: url.pathname + url.search, html: page.body };
    else throw invalid({ path: `The preview shows only readers’ pages, and ${url.pathname} is not one.` });
  }
  throw invalid({ path: "That leads through too many redirects." });
}

async function pageAt(app: App, site: Site, url: URL): Promise<Page | undefined> {
  let page: Page | undefined;
  const answer = (made: Page | undefined): void => {
    page = made;
  };
  await makers.fetch(new Request(url), { app, site, answer });
  return page;
}
