import type { App } from "../../core/app.ts";
import type { Edition, SiteSnapshot } from "../../core/cache/edition.ts";
import type { StoredPage } from "../../core/cache/page-store.ts";
import { isAfter } from "../../core/cache/version.ts";
import { within } from "../../core/clock.ts";
import { isOutage } from "../../core/database/errors.ts";
import { logError } from "../../core/log.ts";
import type { Site } from "../../core/site.ts";
import type { Content } from "../pages/content.ts";
import { standbyContent } from "./content.ts";
import { copiedSite } from "./open-copy.ts";
import { Standby } from "./standby.ts";

/** For a reader who can be given something else. It fits between the database's deadline and five seconds. */
const SHORT_WAIT_MS = 800;
/** For one who would get a 503. */
const LONG_WAIT_MS = 5000;

type Render = (snapshot: Pick<SiteSnapshot, "site" | "pages">, content: Content) => Promise<StoredPage>;

/** One for each instance of the Worker. */
const standbys = new WeakMap<Edition, Standby>();

function standbyOf({ edition }: App): Standby {
  const standby = standbys.get(edition) ?? new Standby();
  standbys.set(edition, standby);
  return standby;
}

/** The work goes on after the wait, so that later readers find it done. */
function waitFor<T>(app: App, milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  app.defer(within(LONG_WAIT_MS, work));
  return within(milliseconds, work);
}

async function standbyPage(app: App, key: string, render: Render): Promise<StoredPage | undefined> {
  try {
    const { copy, pages } = await standbyOf(app).opened(app);
    if (!copy) return undefined;
    const draw = (): Promise<StoredPage> => render({ site: copy.site, pages }, standbyContent(app, copy));
    return (await pages.getOrRender(key, app.clock.now(), draw)).page;
  } catch (error) {
    logError(app, "standby.failed", error);
    return undefined;
  }
}

/**
 * What a reader gets when a page cannot be made from the database: the one that the isolate has, or the standby copy's,
 * whichever is newer. If R2 does not answer either, no takedown can be learnt of, and the isolate's page is served.
 */
export async function pageInOutage(
  app: App,
  key: string,
  error: unknown,
  render: Render,
): Promise<{ page: StoredPage; outcome: "stale" | "standby" } | undefined> {
  const old = app.edition.oldPage(key);
  if (!old && !isOutage(error)) return undefined;

  const overview = await waitFor(app, old ? SHORT_WAIT_MS : LONG_WAIT_MS, standbyOf(app).overview(app));
  const isSafe = old && (overview ? !overview.takedowns.some((each) => isAfter(each, old.version)) : !old.isOutdated);
  const stale = isSafe ? ({ page: old.page, outcome: "stale" } as const) : undefined;
  const copied = overview?.copy?.manifest.edition;
  const hasPassed = old && app.clock.now() >= old.page.changesAt;
  if (!isOutage(error) || copied === undefined) return stale;
  if (stale && old && copied < old.version.edition + (hasPassed ? 0 : 1)) return stale;

  const page = await waitFor(app, stale ? SHORT_WAIT_MS : LONG_WAIT_MS, standbyPage(app, key, render));
  return page && !(stale && page.status >= 500) ? { page, outcome: "standby" } : stale;
}

/** For the language, theme and menu of an error page. The isolate's own site may link to a page that was taken down. */
export async function siteInOutage(app: App): Promise<Site | undefined> {
  const overview = await waitFor(app, SHORT_WAIT_MS, standbyOf(app).overview(app));
  return overview?.copy ? copiedSite(app, overview.copy.manifest, overview.copy.mask) : app.edition.lastSite;
}
