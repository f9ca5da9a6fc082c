import { not, sql } from "drizzle-orm";
import { posts } from "../../../drizzle/posts.ts";
import { audit } from "../../audit/log.ts";
import { removePosts } from "../../posts/trash.ts";
import { storeSettings } from "../../site/settings.ts";
import { WELCOME_ORIGIN } from "../../site/welcome.ts";
import { settingsRecord } from "../records.ts";
import { type Checked, once, type Run, type Verdict } from "./batch.ts";
import { imagesAt } from "./lookups.ts";

const untouchedWelcome = sql`(${posts.origin} like ${`${WELCOME_ORIGIN}%`} and ${posts.commentCount} = 0 and ${posts.editedAt} is null)`;

/** Only a new site takes an export's settings. Its welcome post goes, since it holds the first short link. */
async function adoptSettings(run: Run, { settings, logo, icon }: Checked<typeof settingsRecord>): Promise<Verdict> {
  const { tx } = run;
  const written = await tx.select({ id: posts.id }).from(posts).where(not(untouchedWelcome)).limit(1);
  if (written.length > 0) return { outcome: "kept", reason: "The site already has posts, so it keeps its settings." };
  await removePosts(run, untouchedWelcome);
  const imageAt = await imagesAt(tx, [logo, icon]);
  await storeSettings(run, { ...settings, logoId: imageAt(logo) ?? null, iconId: imageAt(icon) ?? null });
  await audit(run, run.user, "imported settings");
  return { outcome: "imported" };
}

export const importSettings = once("settings", settingsRecord, async (run, records) => {
  const verdicts = new Map<string, Verdict>();
  for (const record of records) verdicts.set(record.origin, await adoptSettings(run, record));
  return verdicts;
});
