import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { changeSiteInBulk } from "../../core/change.ts";
import { sha256 } from "../../core/crypto.ts";
import { invalid } from "../../core/errors.ts";
import { CsvError } from "../../core/text/csv.ts";
import { counted } from "../../core/text/words.ts";
import { audit } from "../accounts/audit/log.ts";
import type { ListedStatus } from "./csv/columns.ts";
import { readSubscriberList, type SubscriberList } from "./csv/read.ts";
import { mergeSubscribers, WHY_NOT_IMPORTED } from "./merge.ts";

/** Each batch has a transaction of its own, so that other writes get their turn between them. */
const BATCH = 1000;

export interface ImportReport {
  imported: number;
  skipped: number;
  importedAs: Record<ListedStatus, number>;
  skippedRows: SubscriberList["skipped"];
  notes: string[];
}

async function readList(file: File, timeZone: string): Promise<SubscriberList> {
  try {
    return readSubscriberList(await file.bytes(), { fileName: file.name, timeZone });
  } catch (error) {
    throw error instanceof CsvError ? invalid({ file: error.message }) : error;
  }
}

/** The whole file is read first, so one that is refused changes nothing. One that was cut short can be sent again. */
export async function importSubscribers(app: App, user: Actor, file: unknown): Promise<ImportReport> {
  authorize(user, "manage subscribers");
  if (!(file instanceof File)) throw invalid({ file: "Choose a CSV file." });
  const { entries, skipped, notes } = await readList(file, (await app.site()).settings.timeZone);
  const importedAs = { active: 0, unsubscribed: 0, bounced: 0 };
  let imported = 0;

  for (let start = 0; start < entries.length; start += BATCH) {
    const batch = entries.slice(start, start + BATCH);
    const arrivals = await Promise.all(batch.map(async (entry) => ({ ...entry, hash: await sha256(entry.email) })));
    const outcomes = await changeSiteInBulk(app, async (change) => {
      const merged = await mergeSubscribers(change, arrivals);
      const taken = merged.filter((outcome) => outcome === "imported").length;
      if (taken > 0) change.record({ type: "subscribers.imported" });
      if (start + BATCH >= entries.length && imported + taken > 0)
        await audit(change, user, "imported", counted(imported + taken, "subscriber"));
      return merged;
    });
    for (const [index, { row, email, status }] of batch.entries()) {
      const outcome = outcomes[index] ?? "present";
      if (outcome === "imported") {
        imported++;
        importedAs[status]++;
      } else skipped.push({ row, email, reason: WHY_NOT_IMPORTED[outcome] });
    }
  }
  return { imported, skipped: skipped.length, importedAs, skippedRows: skipped.sort((a, b) => a.row - b.row), notes };
}
