import type { App } from "../../core/app.ts";
import type { SiteSnapshot } from "../../core/cache/edition.ts";
import type { OldPage } from "../../core/cache/page-cache.ts";
import type { StoredPage } from "../../core/cache/page-store.ts";
import type { Takedown } from "../../core/cache/takedowns.ts";
import { isAfter } from "../../core/cache/version.ts";
import { within } from "../../core/clock.ts";
import { isOutage } from "../../core/database/errors.ts";
import { logError } from "../../core/log.ts";
import type { Site } from "../../core/site.ts";
import type { Content } from "../pages/content.ts";
import { standbyContent } from "./content.ts";
import type { Manifest } from "./format.ts";
import { copiedSite } from "./open-copy.ts";
import { Standby } from "./standby.ts";

/** A reader who can be given something else has an answer within five seconds, the wait for the database included. */
const ANSWER_MS = 4800;
/** One who would get a 503 waits this long for R2 alone. */
const LONG_WAIT_MS = 5000;

const timeLeft = ({ meter }: App): number => Math.max(800, ANSWER_MS - meter.milliseconds);

type Render = (snapshot: Pick<SiteSnapshot, "site" | "pages">, content: Content) => Promise<StoredPage>;

/** One for each isolate and outage, so that its memory is freed afterwards. */
const standbys = new WeakMap<object, Standby>();

function standbyOf({ edition }: App): Standby {
  const standby = standbys.get(edition.sinceRecovery) ?? new Standby();
  standbys.set(edition.sinceRecovery, standby);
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

/** If R2 does not answer either, no takedown can be learnt of, so a page goes by what the isolate itself knows. */
const isSafe = (old: OldPage, takedowns: Takedown[] | undefined): boolean =>
  takedowns ? !takedowns.some((takedown) => isAfter(takedown, old.version)) : !old.isOutdated;

/** The copy may know of later writes. Even if not, it shows a scheduled post whose time has come. */
const isBehind = ({ page, version }: OldPage, copy: Manifest, now: number): boolean =>
  copy.edition > version.edition || (copy.edition === version.edition && now >= page.changesAt);

/** What a reader gets when the database cannot make a page: the isolate's old one or the copy's, whichever is newer. */
export async function pageInOutage(
  app: App,
  key: string,
  error: unknown,
  render: Render,
): Promise<{ page: StoredPage; outcome: "stale" | "standby" } | undefined> {
  const kept = app.edition.oldPage(key);
  if (!kept && !isOutage(error)) return undefined;

  const standby = standbyOf(app);
  const takedowns = await waitFor(app, kept ? timeLeft(app) : LONG_WAIT_MS, standby.takedowns(app));
  const old = kept && isSafe(kept, takedowns) ? kept : undefined;
  const patience = old ? timeLeft(app) : LONG_WAIT_MS;
  const copy = takedowns && isOutage(error) && (await waitFor(app, patience, standby.overview(app)))?.copy?.manifest;
  if (copy && (!old || isBehind(old, copy, app.clock.now()))) {
    const page = await waitFor(app, patience, standbyPage(app, key, render));
    // Old search results are better than the notice that search is away.
    if (page && (page.status < 500 || !old)) return { page, outcome: "standby" };
  }
  return old && { page: old.page, outcome: "stale" };
}

/** For the language, theme and menu of an error page. The isolate's own site may link to a page that was taken down. */
export async function siteInOutage(app: App): Promise<Site | undefined> {
  const overview = await waitFor(app, timeLeft(app), standbyOf(app).overview(app));
  return overview?.copy ? copiedSite(app, overview.copy.manifest, overview.copy.mask) : app.edition.lastSite;
}
