import type { Handler } from "hono";
import type { AnyContext, App, Public } from "../../core/app.ts";
import { READER } from "../../core/cache/checked.ts";
import type { SiteSnapshot } from "../../core/cache/edition.ts";
import { type Page, storable } from "../../core/cache/page.ts";
import type { StoredPage } from "../../core/cache/page-store.ts";
import { SETTLE_MS } from "../../core/cache/purge-schedule.ts";
import { keptBriefly, respond } from "../../core/cache/respond.ts";
import { logError } from "../../core/log.ts";
import type { Site } from "../../core/site.ts";
import type { Content } from "./content.ts";
import { databaseContent } from "./database-content.ts";

/** What a page is drawn from. */
export interface Reading {
  app: App;
  site: Site;
  content: Content;
}

/** All that a public page may depend on. There is no cookie or header here, so it is the same for everyone. */
export interface Visit extends Reading {
  /** As it was sent, percent-encoding and all. */
  path: string;
  params: Record<string, string | undefined>;
  query: URLSearchParams;
}

export type PageMaker = (visit: Visit) => Page | Promise<Page>;

export const liveReading = (app: App, site: Site): Reading => ({ app, site, content: databaseContent(app) });

function addressOf({ req }: Pick<AnyContext, "req">, parameters: string[]): Omit<Visit, keyof Reading> {
  const url = new URL(req.url);
  const query = new URLSearchParams();
  for (const name of parameters) {
    const value = url.searchParams.get(name);
    if (value !== null) query.set(name, value);
  }
  return { path: url.pathname, params: req.param(), query };
}

const makers = new WeakMap<object, { make: PageMaker; parameters: string[] }>();

/** Runs the maker behind a route's handler for any `site`, past every cache. Gives nothing if it is not `cached()`. */
export async function makeUncached(
  handler: object,
  c: Pick<AnyContext, "env" | "req">,
  site: Site,
): Promise<Page | undefined> {
  const maker = makers.get(handler);
  const app = { ...c.env.app, site: async () => site };
  return maker?.make({ ...liveReading(app, site), ...addressOf(c, maker.parameters) });
}

/** Opts a route in to the page cache, the edge and the standby copy. It sees only the query parameters that it names. */
export function cached(make: PageMaker, parameters: string[] = []): Handler<Public> {
  const handler: Handler<Public> = async (c) => {
    const { app } = c.env;
    const { path, params, query } = addressOf(c, parameters);
    const key = query.size > 0 ? `${path}?${query}` : path;

    const render = async ({ site, pages }: Pick<SiteSnapshot, "site" | "pages">, content: Content) => {
      const { version } = pages;
      return storable(await make({ app, site, content, path, params, query }), site, version);
    };
    const renderLive = (snapshot: SiteSnapshot): Promise<StoredPage> => render(snapshot, databaseContent(app));

    // On a quiet site nearly every request finds the edition due for a check. Rendering meanwhile saves a round trip.
    const likely = app.edition.aboutToCheck(app.clock.now());
    const early = likely && !likely.pages.get(key, app.clock.now()) ? renderLive(likely) : undefined;
    early?.catch(() => undefined);

    try {
      const snapshot = await app.edition.current(app, READER);
      const checkedAt = snapshot.pages.version.at;
      const { page, outcome } = await snapshot.pages.getOrRender(key, app.clock.now(), () =>
        early && snapshot === likely ? early : renderLive(snapshot),
      );
      const now = app.clock.now();
      // After this long, a write that the page has missed may have had its purge already, and no other would come.
      const isLate = now - checkedAt >= SETTLE_MS;
      return respond(c.req.raw, isLate ? keptBriefly(page, now) : page, now, outcome, app.meter);
    } catch (error) {
      const { pageInOutage } = await import("../standby/outage.ts");
      const found = await pageInOutage(app, key, error, render);
      if (!found) throw error;
      if (app.meter.statements > 0) logError(app, `page.${found.outcome}`, error);
      return respond(c.req.raw, found.page, app.clock.now(), found.outcome, app.meter);
    }
  };
  makers.set(handler, { make, parameters });
  return handler;
}
