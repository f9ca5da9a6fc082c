import { and, eq } from "drizzle-orm";
import { posts } from "../../../drizzle/posts.ts";
import { site } from "../../../drizzle/site.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import type { Database } from "../../core/database/index.ts";
import { invalid } from "../../core/errors.ts";
import { changedSettings, DEFAULT_SETTINGS, IMAGE_SETTINGS, type Settings, sameValue } from "../../core/settings.ts";
import { audit } from "../accounts/audit/log.ts";
import { requireImage } from "../media/references.ts";
import { recountMonths } from "../posts/month-counts.ts";
import { reorderLiftedPosts } from "../posts/order.ts";
import { requireTheme, requireThemeOptions } from "../themes/choice.ts";
import { ownHostIn } from "./embed-hosts.ts";
import { CODE_SETTINGS, requireSoundCode } from "./owner-code.ts";

declare module "../../core/events.ts" {
  interface Events {
    "settings.changed": { names: string[] };
  }
}

type ThemeOptions = Settings["themeOptions"];

/** Changing one of these rewrites rows for the whole blog. */
const FAR_REACHING = ["timeZone", "liftEdits"];

/** Stores values that have been checked. Each replaces its setting whole. */
export async function storeSettings(change: Change, changes: Partial<Settings>): Promise<Settings> {
  const { tx, settings: before } = change;
  const changed = changedSettings(before, changes);
  const after = { ...before, ...changed };
  await tx.update(site).set({ settings: JSON.stringify(changedSettings(DEFAULT_SETTINGS, after)) });
  change.record({ type: "settings.changed", names: Object.keys(changed) });
  if (after.timeZone !== before.timeZone) await recountMonths(tx, after.timeZone);
  if (after.liftEdits !== before.liftEdits) await reorderLiftedPosts(tx, after.liftEdits);
  return after;
}

/** For the settings that differ from the site's: anyone may send the code back as it is. */
export function authorizeCode(user: Actor, changed: Partial<Settings>): void {
  if (CODE_SETTINGS.some((name) => name in changed)) authorize(user, "add code to the site");
}

async function requirePage(tx: Database, id: number | null | undefined): Promise<void> {
  if (!id) return;
  const [page] = await tx
    .select({ status: posts.status })
    .from(posts)
    .where(and(eq(posts.id, id), eq(posts.type, "page")));
  if (!page) throw invalid({ frontPageId: "There is no such page. A post cannot be the front page." });
  if (page.status === "trash") throw invalid({ frontPageId: "That page is in the trash." });
}

function requireOtherHosts(app: App, settings: Settings, changed: Partial<Settings>): void {
  if (changed.embedHosts === undefined && changed.url === undefined) return;
  const { embedHosts, url } = { ...settings, ...changed };
  const own = ownHostIn(embedHosts, [url, app.env.SITE_URL]);
  if (!own) return;
  throw changed.embedHosts === undefined
    ? invalid({ url: `Posts may embed ${own}. Take it off that list first, under Reading.` })
    : invalid({ embedHosts: `${own} is this site, which its own posts cannot embed.` });
}

/** A theme that is named gets just the options given, and the others keep theirs. */
function withThemeOptions(stored: ThemeOptions, given: ThemeOptions): ThemeOptions {
  const entries = Object.entries({ ...stored, ...given });
  return Object.fromEntries(entries.filter(([, options]) => Object.keys(options).length > 0));
}

function changedThemeOptions(stored: ThemeOptions, given: ThemeOptions = {}): ThemeOptions {
  const entries = Object.entries(given).map(([theme, options]) => {
    const changed = Object.entries(options).filter(([name, value]) => !sameValue(value, stored[theme]?.[name]));
    return [theme, Object.fromEntries(changed)];
  });
  return withThemeOptions({}, Object.fromEntries(entries));
}

/** The checks that are too slow for the lock. */
async function checkBeforeLock(app: App, user: Actor, changes: Partial<Settings>): Promise<void> {
  const { settings } = await app.site();
  const changed = changedSettings(settings, changes);
  authorizeCode(user, changed);
  await requireSoundCode(changed);
  await requireThemeOptions(app, changedThemeOptions(settings.themeOptions, changed.themeOptions));
}

/**
 * Only values that change are checked. A stored one may have stopped fitting, as a front page does in the trash, and
 * must not keep the others from being saved.
 */
export async function changeSettings(app: App, user: Actor, changes: Partial<Settings>): Promise<Settings> {
  authorize(user, "manage the site");
  if (changes.url === "" && !app.env.SITE_URL) throw invalid({ url: "Feeds and links need the site's address." });
  await checkBeforeLock(app, user, changes);
  return changeSite(app, async (change) => {
    const { tx, settings } = change;
    const themeOptions = changes.themeOptions && withThemeOptions(settings.themeOptions, changes.themeOptions);
    const changed = changedSettings(settings, { ...changes, themeOptions });
    const names = Object.keys(changed);
    if (names.length === 0) return settings;

    authorizeCode(user, changed);
    requireOtherHosts(app, settings, changed);
    for (const field of IMAGE_SETTINGS) await requireImage(tx, changed[field], field);
    await requirePage(tx, changed.frontPageId);
    await requireTheme(tx, changed.theme);
    await audit(change, user, "changed settings", names.join(", "));
    if (names.some((name) => FAR_REACHING.includes(name))) app.db.$client.allowLongStatements();
    return storeSettings(change, changed);
  });
}
