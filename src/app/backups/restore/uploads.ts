import type { Actor } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { changeSite } from "../../../core/change.ts";
import { Refusal } from "../../../core/errors.ts";
import { filePath, parseFileUrl } from "../../../features/files/file.ts";
import { IncomingFile } from "../../../features/files/incoming.ts";
import { storeFile } from "../../../features/files/upload.ts";
import { firstObject } from "../../../features/media/retained.ts";
import { uploadedTheme } from "../../../features/themes/choice.ts";
import { assetUrl } from "../../../features/themes/serve.ts";
import { addRow, checkTheme, storeFiles } from "../../../features/themes/upload.ts";
import { themeFile } from "../../transfer/format.ts";
import { skippedFor, type Verdict } from "../../transfer/import/batch.ts";
import { hashIn, peopleNamed } from "../../transfer/import/lookups.ts";
import { markUpload } from "../../transfer/import/uploads.ts";
import type { Exported } from "../../transfer/kind.ts";
import { importedFile } from "../../transfer/kinds/files.ts";
import { importedImage, importImage } from "../../transfer/kinds/media.ts";
import { verdictBeside } from "../../transfer/kinds/themes.ts";
import { keysOf, readUploads, type UploadKind } from "../uploads.ts";

/** As a site exports it. Each kind has some of these. */
type UploadRecord = Exported & { name: string; user: string | null; createdAt: string; uploadedAt: string };

type Restorer = (app: App, user: Actor, record: UploadRecord, backupId: string) => Promise<Verdict>;

async function storedObject({ env }: App, kind: UploadKind, hash = ""): Promise<R2ObjectBody> {
  const object = await firstObject(env.MEDIA, keysOf({ kind, hash }));
  if (!object) throw new Refusal(422, "Its file is gone from the bucket.");
  return object;
}

const restoreImage: Restorer = async (app, user, record) => {
  if (await importedImage(app, user, record.source)) return { outcome: "present" };
  const object = await storedObject(app, "media", hashIn(record.source));
  const form = new FormData();
  form.set("record", JSON.stringify(record));
  form.set("file", new File([await object.blob()], record.name));
  return importImage(app, user, form);
};

const restoreFile: Restorer = async (app, user, { source, name, user: uploader, createdAt }) => {
  if (await importedFile(app, user, source)) return { outcome: "present" };
  const uploaderId = (await peopleNamed(app.db, [uploader]))(uploader) ?? user.id;
  const content = new IncomingFile(app);
  try {
    await content.receive((await storedObject(app, "files", parseFileUrl(source)?.hash)).body);
    return await storeFile(app, { content, name }, { uploaderId, createdAt: Date.parse(createdAt) }, (change, file) =>
      markUpload(change, "files", { source, aliases: [] }, { id: file.id, url: filePath(file) }),
    );
  } finally {
    await content.discard();
  }
};

/** Unlike an import, this gives a theme the folder that it had, so that pages link to the same addresses. */
const restoreTheme: Restorer = async (app, _user, { name, uploadedAt }, backupId) => {
  const uploads = await readUploads(app, { id: backupId });
  const hash = uploads.find((upload) => upload.name === themeFile(name))?.hash ?? "";
  const own = await uploadedTheme(app.db, name);
  if (own) return verdictBeside(own, { hash });

  const zip = await (await storedObject(app, "themes", hash)).blob();
  const checked = await checkTheme(zip);
  const assets = Object.fromEntries(checked.assets.map(({ path }) => [path, assetUrl(hash, path)]));
  const theme = { ...checked, hash, zip, source: { ...checked.source, assets } };
  await storeFiles(app, theme);
  await changeSite(app, (change) => addRow(change, theme, Date.parse(uploadedAt)));
  return { outcome: "imported" };
};

const RESTORERS: Record<UploadKind, Restorer> = { media: restoreImage, files: restoreFile, themes: restoreTheme };

/** Puts an image, a file or a theme back into the library, from wherever the bucket has it. */
export function restoreUpload(
  app: App,
  user: Actor,
  { kind, record, backupId }: { kind: UploadKind; record: Exported; backupId: string },
): Promise<Verdict> {
  return RESTORERS[kind](app, user, record as UploadRecord, backupId).catch(skippedFor);
}
