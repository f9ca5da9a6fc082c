import { and, eq, inArray, type SQL } from "drizzle-orm";
import { files } from "../../../../drizzle/files.ts";
import { importMarks } from "../../../../drizzle/transfer.ts";
import { type Actor, authorize } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import type { Database } from "../../../core/database/index.ts";
import { parse } from "../../../core/http/validation.ts";
import { iso } from "../../../core/time.ts";
import { filePath, parseFileUrl } from "../../../features/files/file.ts";
import { storeFile, withPostedFile } from "../../../features/files/upload.ts";
import { usernameOf } from "../export/references.ts";
import type { Receipt } from "../import/batch.ts";
import { peopleNamed, timeOf } from "../import/lookups.ts";
import { FROM_THE_FILE, markUpload, recordIn } from "../import/uploads.ts";
import { type Exported, NAMED_OTHERWISE, type StoredKind } from "../kind.ts";
import { originOf } from "../record-fields.ts";
import { fileRecord } from "../records.ts";

const KIND = "files";

async function fileRecords(db: Database, range: SQL): Promise<Exported[]> {
  const rows = await db
    .select({ file: files, user: usernameOf(files.uploaderId) })
    .from(files)
    .where(range)
    .orderBy(files.id);
  return rows.map(({ file, user }) => ({
    source: filePath(file),
    name: file.name,
    user,
    createdAt: iso(file.createdAt),
  }));
}

/** The path of the file that came from `source`, so that a second run need not fetch it again. */
export async function importedFile({ db }: App, user: Actor, source: string): Promise<string | null> {
  authorize(user, "move the site");
  const marked = db
    .select({ id: importMarks.rowId })
    .from(importMarks)
    .where(and(eq(importMarks.kind, KIND), eq(importMarks.origin, await originOf(source))));
  const hash = parseFileUrl(source)?.hash;
  const [file] = await db
    .select()
    .from(files)
    .where(hash ? eq(files.hash, hash) : inArray(files.id, marked));
  return file ? filePath(file) : null;
}

export async function importFile(app: App, user: Actor, request: Request): Promise<Receipt> {
  authorize(user, "move the site");
  return withPostedFile(app, request, async ({ content, name, values }) => {
    const record = parse(fileRecord, recordIn(values.get("record")));
    const uploaderId = (await peopleNamed(app.db, [record.user]))(record.user) ?? user.id;
    const details = { uploaderId, createdAt: timeOf(await app.site(), record.createdAt) };
    return storeFile(app, { content, name: record.name || name }, details, (change, file) =>
      markUpload(change, KIND, record, { id: file.id, url: filePath(file) }),
    );
  });
}

/** Its records come one at a time, each with its file, through `importFile`. */
export const filesKind: StoredKind = {
  tables: [files],
  leftOut: {
    "files.id": NAMED_OTHERWISE,
    "files.bytes": FROM_THE_FILE,
    "files.width": FROM_THE_FILE,
    "files.height": FROM_THE_FILE,
  },
  id: files.id,
  exportRecords: fileRecords,
};
