import { eq } from "drizzle-orm";
import * as z from "zod";
import { posts } from "../../../../drizzle/posts.ts";
import { site } from "../../../../drizzle/site.ts";
import type { App } from "../../../core/app.ts";
import type { Database } from "../../../core/database/index.ts";
import { found, Refusal } from "../../../core/errors.ts";
import { rowId } from "../../../core/http/validation.ts";
import { changedSettings, DEFAULT_SETTINGS, readSettings, type Settings } from "../../../core/settings.ts";
import { audit } from "../../../features/accounts/audit/log.ts";
import { ownHostIn } from "../../../features/settings/embed-hosts.ts";
import { authorizeCode, storeSettings } from "../../../features/settings/manage.ts";
import { CODE_SETTINGS, reviewCode } from "../../../features/settings/owner-code.ts";
import { settingsChanges } from "../../../features/settings/schemas.ts";
import { requireTheme } from "../../../features/themes/choice.ts";
import { imagePath } from "../export/references.ts";
import type { Checked, Importer, Run, Verdict } from "../import/batch.ts";
import { once } from "../import/batch.ts";
import { imagesAt } from "../import/lookups.ts";
import { makeWayForRestore } from "../import/welcome.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { imageName, namedByContent, recordSource } from "../record-fields.ts";

const settingsRecord = z.object({
  source: recordSource,
  settings: settingsChanges.omit({ url: true, logoId: true, iconId: true, coverId: true, frontPageId: true }),
  logo: imageName.nullish(),
  icon: imageName.nullish(),
  cover: imageName.nullish(),
  /**
   * The `id` in the page's own record. Posts arrive after the settings, so there is no row to look up yet. But only a
   * site without posts takes settings, and there every post keeps its id, which is also its short link.
   */
  frontPage: rowId.nullish(),
});

/** The site's address is left out: a copy has its own. */
async function settingsRecords(db: Database): Promise<Exported[]> {
  const [row] = await db.select({ settings: site.settings }).from(site);
  const { url: _url, logoId, iconId, coverId, frontPageId, ...settings } = readSettings(found(row).settings);
  const [images] = await db
    .select({ logo: imagePath(logoId), icon: imagePath(iconId), cover: imagePath(coverId) })
    .from(site);
  const [page] = frontPageId ? await db.select({ id: posts.id }).from(posts).where(eq(posts.id, frontPageId)) : [];
  return [await namedByContent({ settings, ...images, frontPage: page?.id ?? null })];
}

/** Puts right what this site cannot take, and says what that was. */
async function fitToSite(app: App, run: Run, settings: Partial<Settings>): Promise<string[]> {
  const notes: string[] = [];
  try {
    // In a dry run, the export's own themes are not there.
    if (!run.dryRun) await requireTheme(run.tx, settings.theme);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notes.push(`This site has no theme named "${settings.theme}", so it uses the default one.`);
    settings.theme = DEFAULT_SETTINGS.theme;
  }
  for (const name of CODE_SETTINGS) {
    const { fault } = await reviewCode(name, settings[name]);
    if (!fault) continue;
    notes.push(`${name} was left out. ${fault}`);
    delete settings[name];
  }
  const ownHost = ownHostIn(settings.embedHosts ?? "", [run.settings.url, app.env.SITE_URL]);
  if (ownHost) {
    notes.push(`embedHosts was left out, since it names ${ownHost}, which is this site.`);
    delete settings.embedHosts;
  }
  if (settings.headHtml || settings.footHtml)
    notes.push("The export adds code to public pages. Settings, under Code, shows what it may load.");
  return notes;
}

/** Only a new site takes an export's settings. */
async function adoptSettings(app: App, run: Run, record: Checked<typeof settingsRecord>): Promise<Verdict> {
  const isNew = await makeWayForRestore(run);
  if (!isNew) return { outcome: "kept", reason: "The site already has posts, so it keeps its settings." };
  const { logo, icon, cover, frontPage } = record;
  const imageAt = await imagesAt(run.tx, [logo, icon, cover]);
  const settings = {
    ...record.settings,
    logoId: imageAt(logo) ?? null,
    iconId: imageAt(icon) ?? null,
    coverId: imageAt(cover) ?? null,
    frontPageId: frontPage ?? null,
  };
  authorizeCode(run.user, changedSettings(run.settings, settings));
  const notes = await fitToSite(app, run, settings);
  await storeSettings(run, settings);
  await audit(run, run.user, "imported settings");
  return { outcome: "imported", notes };
}

const importSettings: Importer = (app, user, batch) =>
  once("settings", settingsRecord, async (run, records) => {
    const verdicts = new Map<string, Verdict>();
    for (const record of records) verdicts.set(record.origin, await adoptSettings(app, run, record));
    return verdicts;
  })(app, user, batch);

const OF_THIS_DATABASE = "It describes this database, and not the blog.";

export const settingsKind: StoredKind = {
  tables: [site],
  leftOut: {
    "site.id": OF_THIS_DATABASE,
    "site.edition": OF_THIS_DATABASE,
    "site.comment_editions": OF_THIS_DATABASE,
    "site.tracked_editions": OF_THIS_DATABASE,
    "site.purged_edition": OF_THIS_DATABASE,
    "site.recent_purges": OF_THIS_DATABASE,
    "site.changed_at": OF_THIS_DATABASE,
    "site.set_up_at": OF_THIS_DATABASE,
    "site.cron_ran_at": OF_THIS_DATABASE,
  },
  id: site.id,
  exportRecords: settingsRecords,
  importBatch: importSettings,
};
