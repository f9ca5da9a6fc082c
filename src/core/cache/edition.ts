import type { App } from "../app.ts";
import type { Site } from "../site.ts";
import { Checked } from "./checked.ts";
import { type OldPage, PageCache } from "./page-cache.ts";
import type { StoredPage } from "./page-store.ts";
import { isAfter, type Version } from "./version.ts";

/** An isolate that is further behind starts afresh, which bounds what a check reads. */
export const EDITIONS_FOLLOWED = 100;

/** The site as of its last editorial write, and the pages that were rendered from it. */
export interface SiteSnapshot {
  site: Site;
  pages: PageCache;
  editorialEdition: number;
  changesAt: number;
}

/** What one statement tells an isolate. */
export interface SiteCheck {
  site: Site;
  /** Counts the editions that changed more than comments. */
  editorialEdition: number;
  /** The posts that changed in the `EDITIONS_FOLLOWED` editions after the one that the isolate knows. */
  changedPosts: { postId: number; edition: number }[];
}

type Check = (app: App, knownEdition: number | undefined) => Promise<SiteCheck>;

async function nextSnapshot(app: App, check: Check, earlier: SiteSnapshot | undefined): Promise<SiteSnapshot> {
  const at = app.clock.now();
  const known = earlier?.pages.version.edition;
  const { site, editorialEdition, changedPosts } = await check(app, known);
  const version = { edition: site.edition, at };
  const behind = site.edition - (known ?? Infinity);
  const canFollow = behind >= 0 && behind <= EDITIONS_FOLLOWED;
  if (canFollow && earlier?.editorialEdition === editorialEdition && at < earlier.changesAt) {
    earlier.pages.advance(version, changedPosts);
    return earlier;
  }
  return { site, pages: new PageCache(version, app.env.PAGE_CACHE_MB), editorialEdition, changesAt: site.changesAt };
}

/** What one isolate knows about the site. */
export class Edition extends Checked<SiteSnapshot> {
  #ownTakedown?: Version;

  constructor(check: Check) {
    super((app, earlier) => nextSnapshot(app, check, earlier));
  }

  /** The site as it was last seen, however long ago, for when the database cannot be asked. */
  get lastSite(): Site | undefined {
    return this.last?.site;
  }

  /** A page that can be served without asking the database anything. */
  freshPage(key: string, now: number): StoredPage | undefined {
    return this.trusted(now)?.pages.get(key, now);
  }

  /** For an outage: a page of any age, unless this isolate has taken something down since. */
  oldPage(key: string): OldPage | undefined {
    const old = this.last?.pages.getOld(key);
    return old && this.#ownTakedown && isAfter(this.#ownTakedown, old.version) ? undefined : old;
  }

  noteTakedown(version: Version): void {
    this.#ownTakedown = version;
  }
}
