import { termPath } from "../../core/http/paths.ts";
import type { Site } from "../../core/site.ts";
import { withoutCount } from "../../features/posts/cards.ts";
import { lookOf } from "../../features/themes/look.ts";
import { type Sidebar, unlessEmpty } from "../../features/themes/variables.ts";
import type { Reading } from "./cached.ts";
import { listedPost } from "./variables/posts.ts";
import { yearsOf } from "./variables/years.ts";

const RECENT_POSTS = 5;
const MAX_CATEGORIES = 30;

/** It is the same on every page, so only an edition's first page reads it. */
const sidebars = new WeakMap<Site, Sidebar>();

async function readSidebar({ app, site, content }: Reading): Promise<Sidebar> {
  const now = app.clock.now();
  const [cards, categories, months] = await Promise.all([
    content.cards({}, { order: "publishedAt", page: 1, size: RECENT_POSTS, total: site.postCount }),
    content.largestCategories(MAX_CATEGORIES),
    content.monthCounts(site.settings.timeZone),
  ]);
  const { compare } = new Intl.Collator(site.settings.language);
  return {
    recent: unlessEmpty(cards.map((card) => listedPost(site, withoutCount(card), now))),
    categories: unlessEmpty(
      categories
        .map((term) => ({ title: term.name, url: termPath(term), count: term.postCount }))
        .sort((a, b) => compare(a.title, b.title)),
    ),
    years: yearsOf(site, months),
  };
}

export async function sidebarOf(reading: Reading): Promise<Sidebar | null> {
  const { app, site } = reading;
  if ((await lookOf(app, site)).options.sidebar !== true || site.postCount === 0) return null;
  const sidebar = sidebars.get(site) ?? (await readSidebar(reading));
  sidebars.set(site, sidebar);
  return sidebar;
}
