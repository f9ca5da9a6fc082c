import { eq } from "drizzle-orm";
import { type Media, media } from "../../../drizzle/media.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { AnyContext, App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import { sha256 } from "../../core/crypto.ts";
import type { Database } from "../../core/database/index.ts";
import { found, generalPhrase, invalid, phrase, unavailable } from "../../core/errors.ts";
import { postedForm } from "../../core/http/forms.ts";
import { originalKey, putOnce, storageFailed } from "./bucket.ts";
import { prepareImage } from "./prepare.ts";
import { claimForUpload, endUploadClaim } from "./strays.ts";

export type ImageDetails = Partial<Pick<Media, "alt" | "caption" | "focusX" | "focusY" | "createdAt">>;

/** A second is needed only if the same image is deleted meanwhile. */
const ATTEMPTS = 3;
const NAME_LENGTH = 200;

/** Only ever shown and searched: keys and addresses come from the hash. */
export function cleanName(given: string): string {
  const name = (given.split(/[/\\]/).at(-1) ?? "").normalize().replace(/[\p{Cc}\p{Bidi_Control}]/gu, "");
  return name.trim().slice(0, NAME_LENGTH).toWellFormed();
}

async function imageWithHash(db: Database, hash: string): Promise<Media | undefined> {
  const [image] = await db.select().from(media).where(eq(media.hash, hash));
  return image;
}

/**
 * Stores the file, adds it to the library, and runs `use` as part of that change. It checks no permission. An image
 * that is already there stays as it is, without the new details.
 */
export async function storeImage<T extends object>(
  app: App,
  file: File,
  { uploaderId, alt = "", caption = "", focusX, focusY, createdAt }: ImageDetails & { uploaderId: number },
  use: (change: Change, image: Media) => T | Promise<T>,
): Promise<T> {
  const { content, ...facts } = await prepareImage(app, file);
  const hash = (await sha256(content)).slice(0, 32);
  const row = {
    ...facts,
    hash,
    bytes: content.length,
    name: cleanName(file.name) || `image.${facts.extension}`,
    alt,
    caption,
    focusX,
    focusY,
    uploaderId,
  };

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const claim = await claimForUpload(app, hash);
    await putOnce(app.env.MEDIA, originalKey(hash), content, facts.extension).catch(storageFailed);
    const result = await changeSite(app, async (change) => {
      const { tx, now } = change;
      const isFileThere = await endUploadClaim(tx, hash, claim);
      const known = await imageWithHash(tx, hash);
      if (known) return use(change, known);
      if (!isFileThere) return undefined;
      await tx.insert(media).values({ ...row, createdAt: createdAt ?? now });
      const image = found(await imageWithHash(tx, hash), "image");
      change.record({ type: "image.added", id: image.id });
      return use(change, image);
    });
    if (result) return result;
  }
  throw unavailable(
    generalPhrase("picture.notStored", "This image was deleted while it was being stored. Please upload it again."),
  );
}

export async function uploadImage(app: App, user: Actor, file: File, details?: ImageDetails): Promise<Media> {
  authorize(user, "write own posts");
  return storeImage(app, file, { ...details, uploaderId: user.id }, (_change, image) => image);
}

export async function postedPicture(c: AnyContext): Promise<File> {
  const file = (await postedForm(c)).get("file");
  if (file instanceof File && file.size > 0) return file;
  throw invalid({ file: phrase("picture.choose") });
}
