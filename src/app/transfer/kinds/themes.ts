import type { SQL } from "drizzle-orm";
import * as z from "zod";
import { type ThemeRow, themes } from "../../../../drizzle/themes.ts";
import { type Actor, authorize } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import type { Database } from "../../../core/database/index.ts";
import { invalid } from "../../../core/errors.ts";
import { iso } from "../../../core/time.ts";
import { audit } from "../../../features/accounts/audit/log.ts";
import { uploadedTheme } from "../../../features/themes/choice.ts";
import { addRow, type CheckedTheme, checkTheme, hasSameFiles, storeFiles } from "../../../features/themes/upload.ts";
import type { Checked, Importer, Verdict, Verdicts } from "../import/batch.ts";
import { receive, skippedFor, transact } from "../import/batch.ts";
import { timeOf } from "../import/lookups.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { NAMED_OTHERWISE } from "../kind.ts";
import { namedByContent, recordSource, recordTime } from "../record-fields.ts";

const themeRecord = z.object({
  source: recordSource,
  uploadedAt: recordTime.catch(null),
  /** In base64. An export holds it as a file beside the records, and `GET /themes/:name/zip` gives it. */
  zip: z.string("The export does not hold this theme's zip."),
});

async function themeRecords(db: Database, range: SQL): Promise<Exported[]> {
  const rows = await db.select().from(themes).where(range).orderBy(themes.id);
  return Promise.all(rows.map(({ name, uploadedAt }) => namedByContent({ name, uploadedAt: iso(uploadedAt) })));
}

function zipIn(base64: string): Blob {
  try {
    return new Blob([Uint8Array.fromBase64(base64)]);
  } catch {
    throw invalid({ zip: "This is not base64." });
  }
}

/** An import never replaces a theme, which may be the one that readers see. */
export function verdictBeside(own: ThemeRow, theme: Pick<CheckedTheme, "hash">): Verdict {
  if (hasSameFiles(own, theme)) return { outcome: "present" };
  return { outcome: "kept", reason: "The site has another theme of this name, and keeps it." };
}

async function adoptTheme(
  app: App,
  user: Actor,
  dryRun: boolean,
  record: Checked<typeof themeRecord>,
): Promise<Verdicts> {
  authorize(user, "add code to the site");
  const as = (verdict: Verdict): Verdicts => new Map([[record.origin, verdict]]);
  try {
    const theme = await checkTheme(zipIn(record.zip));
    const known = await uploadedTheme(app.db, theme.name);
    if (known) return as(verdictBeside(known, theme));
    const uploadedAt = timeOf(await app.site(), record.uploadedAt);
    if (!dryRun) await storeFiles(app, theme);
    return await transact(app, user, dryRun, async (run) => {
      const own = await uploadedTheme(run.tx, theme.name);
      if (own) return as(verdictBeside(own, theme));
      await addRow(run, theme, uploadedAt ?? run.now);
      await audit(run, user, "imported a theme", theme.name);
      return as({ outcome: "imported", notes: theme.warnings });
    });
  } catch (error) {
    return as(skippedFor(error));
  }
}

const importThemes: Importer = (app, user, batch) =>
  receive(user, batch, themeRecord, async (records) => {
    const verdicts = await Promise.all(records.map((record) => adoptTheme(app, user, batch.dryRun, record)));
    return new Map(verdicts.flatMap((each) => [...each]));
  });

const FROM_THE_ZIP = "It is read from the theme's zip again.";
const ON_THIS_SITE = "It tells of a page of this site, and a copy finds its own faults.";

export const themesKind: StoredKind = {
  tables: [themes],
  leftOut: {
    "themes.id": NAMED_OTHERWISE,
    "themes.hash": "It names a folder in this bucket.",
    "themes.description": FROM_THE_ZIP,
    "themes.fault": ON_THIS_SITE,
    "themes.failed_at": ON_THIS_SITE,
  },
  id: themes.id,
  exportRecords: themeRecords,
  importBatch: importThemes,
};
