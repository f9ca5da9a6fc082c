import type { SQL } from "drizzle-orm";
import { and, eq, inArray } from "drizzle-orm";
import { media } from "../../../../drizzle/media.ts";
import { importMarks } from "../../../../drizzle/transfer.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import { authorize } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import type { Database } from "../../../core/database/index.ts";
import { invalid } from "../../../core/errors.ts";
import { parse } from "../../../core/http/validation.ts";
import { iso } from "../../../core/time.ts";
import { originalPath } from "../../../features/media/image.ts";
import { storeImage } from "../../../features/media/upload.ts";
import { usernameOf } from "../export/references.ts";
import type { Receipt } from "../import/batch.ts";
import { hashIn, peopleNamed, timeOf } from "../import/lookups.ts";
import { FROM_THE_FILE, markUpload, recordIn } from "../import/uploads.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { NAMED_OTHERWISE } from "../kind.ts";
import { originOf } from "../record-fields.ts";
import { mediaRecord } from "../records.ts";

async function mediaRecords(db: Database, range: SQL): Promise<Exported[]> {
  const rows = await db
    .select({ image: media, user: usernameOf(media.uploaderId) })
    .from(media)
    .where(range)
    .orderBy(media.id);
  return rows.map(({ image, user }) => {
    const { name, alt, caption, focusX, focusY } = image;
    return { source: originalPath(image), name, alt, caption, focusX, focusY, user, createdAt: iso(image.createdAt) };
  });
}

const KIND = "media";

/** The path of the image that came from `source`, so that a second run need not fetch it again. */
export async function importedImage({ db }: App, user: Actor, source: string): Promise<string | null> {
  authorize(user, "move the site");
  const marked = db
    .select({ id: importMarks.rowId })
    .from(importMarks)
    .where(and(eq(importMarks.kind, KIND), eq(importMarks.origin, await originOf(source))));
  const hash = hashIn(source);
  const [image] = await db
    .select()
    .from(media)
    .where(hash ? eq(media.hash, hash) : inArray(media.id, marked));
  return image ? originalPath(image) : null;
}

export async function importImage(app: App, user: Actor, form: FormData): Promise<Receipt> {
  authorize(user, "move the site");
  const file = form.get("file");
  if (!(file instanceof File)) throw invalid({ file: "Choose an image." });
  const { source, aliases, ...record } = parse(mediaRecord, recordIn(form.get("record")));
  const uploaderId = (await peopleNamed(app.db, [record.user]))(record.user) ?? user.id;
  const details = { ...record, uploaderId, createdAt: timeOf(await app.site(), record.createdAt) };
  return storeImage(app, file, details, (change, image) =>
    markUpload(change, KIND, { source, aliases }, { id: image.id, url: originalPath(image) }),
  );
}

/** Its records come one at a time, each with its file, through `importImage`. */
export const mediaKind: StoredKind = {
  tables: [media],
  leftOut: {
    "media.id": NAMED_OTHERWISE,
    "media.width": FROM_THE_FILE,
    "media.height": FROM_THE_FILE,
    "media.bytes": FROM_THE_FILE,
    "media.animated": FROM_THE_FILE,
  },
  id: media.id,
  exportRecords: mediaRecords,
};
