import { importMarks } from "../../../../drizzle/transfer.ts";
import type { Change } from "../../../core/change.ts";
import { Refusal } from "../../../core/errors.ts";
import { originOf } from "../record-fields.ts";
import type { Receipt } from "./batch.ts";
import { keepOldUrls } from "./old-urls.ts";

// What the imports of images and of files share. Each comes alone, in a form with its record.

export const FROM_THE_FILE = "It is read from the file again.";

export function recordIn(field: unknown): unknown {
  try {
    return JSON.parse(String(field ?? null));
  } catch {
    throw new Refusal(400, "The field “record” is not valid JSON.");
  }
}

/** Notes where it came from, for a second run, and leads its old addresses to it. */
export async function markUpload(
  change: Change,
  kind: "media" | "files",
  { source, aliases }: { source: string; aliases: string[] },
  { id, url }: { id: number; url: string },
): Promise<Receipt> {
  const verdict = { source, outcome: "imported" as const, id, url };
  await change.tx
    .insert(importMarks)
    .values({ kind, origin: await originOf(source), rowId: id })
    .onDuplicateKeyUpdate({ set: { rowId: id } });
  await keepOldUrls(change.tx, [{ aliases, path: url, verdict }]);
  change.record({ type: aliases.length > 0 ? "import.public" : "import.private" });
  return verdict;
}
