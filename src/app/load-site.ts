import { type SQL, sql } from "drizzle-orm";
import { postChanges } from "../../drizzle/cache.ts";
import { posts, published, visible } from "../../drizzle/posts.ts";
import { site } from "../../drizzle/site.ts";
import { themes } from "../../drizzle/themes.ts";
import type { App } from "../core/app.ts";
import { EDITIONS_FOLLOWED, type SiteCheck } from "../core/cache/edition.ts";
import { payPurgesIfDue, purgeState } from "../core/cache/purge.ts";
import { appliedMigrations, requireCurrentSchema } from "../core/database/schema-version.ts";
import { numberOf, relatedRow, relatedRows } from "../core/database/sql.ts";
import { found } from "../core/errors.ts";
import { loadWords } from "../core/i18n/words.ts";
import { canMail } from "../core/mail.ts";
import { readSettings, type Settings } from "../core/settings.ts";
import { blankSite, type Site } from "../core/site.ts";
import { ARTWORK_BOX, covered, fitted, socialPath } from "../features/media/image.ts";
import { imageAt, type ShownImage } from "../features/media/references.ts";
import { type MenuEntry, menuEntries } from "../features/menu/entries.ts";
import { menusOf } from "../features/menu/links.ts";
import { allPosts, visibleCount } from "../features/posts/sources.ts";

/** What a `Site` is made of, as plain data. */
export interface SiteRow {
  edition: number;
  changedAt: number;
  settings: string;
  menu: MenuEntry[];
  logo: ShownImage | null;
  icon: ShownImage | null;
  cover: ShownImage | null;
  theme: { hash: string } | null;
  frontPage: { slug: string } | null;
  postCount: number;
  lastPost: number;
  /** When the next post or page appears, or the next pin ends. */
  nextChange: number;
}

export const NEVER = Number.MAX_SAFE_INTEGER;

export const editorialEdition = numberOf(sql`${site.edition} - ${site.commentEditions}`);

/** A `SiteRow`, at a cost that does not depend on the size of the blog. `unsaved` stands in for the settings. */
export function siteColumns(now: number, unsaved?: Settings) {
  const chosen = (name: keyof Settings): SQL =>
    unsaved ? sql`${unsaved[name]}` : sql`json_unquote(json_extract(${site.settings}, ${`$.${name}`}))`;
  const chosenId = (name: keyof Settings): SQL => sql`cast(${chosen(name)} as signed)`;
  const { publishedAt, effectiveAt } = posts;
  const next = (time: typeof publishedAt | typeof effectiveAt, type: "post" | "page"): SQL =>
    sql`coalesce((select min(${time}) from ${posts} where ${published(type)} and ${time} > ${now}), ${NEVER})`;
  return {
    edition: site.edition,
    changedAt: site.changedAt,
    settings: site.settings,
    menu: menuEntries(now),
    logo: imageAt(chosenId("logoId")),
    icon: imageAt(chosenId("iconId")),
    cover: imageAt(chosenId("coverId")),
    theme: relatedRow(
      { hash: themes.hash },
      sql`from ${themes} where ${themes.name} = cast(${chosen("theme")} as binary)`,
    ),
    frontPage: relatedRow(
      { slug: posts.slug },
      sql`from ${posts} where ${posts.id} = ${chosenId("frontPageId")} and ${posts.type} = 'page' and ${visible(now)}`,
    ),
    postCount: visibleCount(allPosts, now),
    lastPost: numberOf(
      sql`select max(${publishedAt}) from ${posts} where ${published("post")} and ${publishedAt} <= ${now}`,
    ),
    nextChange: numberOf(
      sql`least(${next(publishedAt, "post")}, ${next(publishedAt, "page")}, ${next(effectiveAt, "post")})`,
    ),
  };
}

const configuredUrl = ({ env }: App): string => URL.parse(env.SITE_URL ?? "")?.origin ?? "";

export async function siteOf(app: App, row: SiteRow, settings = readSettings(row.settings)): Promise<Site> {
  const words = await loadWords(settings);
  const artwork = row.icon ?? row.cover;
  return {
    edition: row.edition,
    changedAt: Math.max(row.changedAt, row.lastPost),
    changesAt: row.nextChange,
    url: settings.url || configuredUrl(app),
    settings,
    words,
    menus: await menusOf(row.menu, row.frontPage ? settings : { ...settings, frontPageId: null }, words),
    themeHash: row.theme?.hash,
    frontPageSlug: row.frontPage?.slug,
    cover: row.cover ? { ...fitted(row.cover), alt: row.cover.alt, social: socialPath(row.cover) } : undefined,
    logo: row.logo ? fitted(row.logo) : undefined,
    icon: row.icon ? covered(row.icon, "square").src : undefined,
    artwork: artwork ? socialPath(artwork, ARTWORK_BOX) : undefined,
    postCount: row.postCount,
    canMail: canMail(app),
  };
}

/** The site as it would be with those settings. */
export async function siteWith(app: App, unsaved: Settings): Promise<Site> {
  const [row] = await app.db.select(siteColumns(app.clock.now(), unsaved)).from(site);
  return siteOf(app, found(row), unsaved);
}

/** The one statement with which an isolate keeps up. */
export async function checkSite(app: App, knownEdition = 0): Promise<SiteCheck> {
  const { postId, edition } = postChanges;
  const [row] = await app.db
    .select({
      ...siteColumns(app.clock.now()),
      migrations: appliedMigrations,
      editorialEdition,
      changedPosts: relatedRows(
        { postId, edition },
        sql`from ${postChanges} where ${edition} between ${knownEdition + 1} and ${knownEdition + EDITIONS_FOLLOWED}`,
      ),
      purges: purgeState,
    })
    .from(site);
  if (!row) return { site: blankSite(configuredUrl(app)), editorialEdition: 0, changedPosts: [] };
  requireCurrentSchema(row.migrations);
  payPurgesIfDue(app, row.purges);
  return { site: await siteOf(app, row), editorialEdition: row.editorialEdition, changedPosts: row.changedPosts };
}
