import { eq } from "drizzle-orm";
import type { MiddlewareHandler } from "hono";
import { type Media, media } from "../../../drizzle/media.ts";
import type { App, Public } from "../../core/app.ts";
import { found } from "../../core/errors.ts";
import { logError } from "../../core/log.ts";
import { CONTENT_TYPES, keyOf, originalKey, putOnce, storageFailed } from "./bucket.ts";
import { resize } from "./resize.ts";
import { BRIEFLY, FOREVER, sendFile } from "./send.ts";
import { currentPath, type Variant, variantNamed } from "./variants.ts";

const IMAGE_PATH = /^\/media\/([0-9a-f]{32})(?:\.(jpg|png|gif|webp)|\/([^/]+))$/;

/** Makes the variant if this is its address, and otherwise answers the address that it has. */
async function makeVariant(app: App, hash: string, name: string, variant: Variant): Promise<string | undefined> {
  const { MEDIA, IMAGES } = app.env;
  // R2 is asked first, so that a made-up address costs no query. Nobody waits for a database that is known to be away.
  if (!IMAGES || app.edition.isFailing || !(await MEDIA.head(originalKey(hash)))) return undefined;
  const [image] = await app.db.select().from(media).where(eq(media.hash, hash));
  // An animation is left whole, so that it keeps moving.
  if (!image || (image.animated && variant.mode === "fit")) return undefined;
  const path = currentPath(image, variant);
  if (!path.endsWith(`/${name}`)) return path;

  const original = await MEDIA.get(originalKey(hash));
  if (!original) return undefined;
  await putOnce(MEDIA, keyOf(hash, name), await resize(IMAGES, original.body, image, variant), variant.extension);
  // The image may have been deleted meanwhile, and nothing would come back for this file.
  if (!(await MEDIA.head(originalKey(hash)))) await MEDIA.delete(keyOf(hash, name));
  return undefined;
}

export const serveMedia: MiddlewareHandler<Public> = async (c, next) => {
  const [, hash, extension, name = ""] = IMAGE_PATH.exec(c.req.path) ?? [];
  if (!hash) return next();
  const { app } = c.env;
  const send = (key: string, lifetime: string, type?: string): Promise<Response | undefined> =>
    sendFile(app.env.MEDIA, c.req.raw, { hash, key, lifetime, type }).catch(storageFailed);
  if (extension) {
    return found(await send(originalKey(hash), FOREVER, CONTENT_TYPES[extension as Media["extension"]]), "image");
  }

  const variant = found(variantNamed(name), "image size");
  const kept = await send(keyOf(hash, name), FOREVER);
  if (kept) return kept;
  const making = makeVariant(app, hash, name, variant).catch((error: unknown) => {
    logError(app, "media.resize.failed", error);
  });
  // A transformation is billed even if the reader cancels the request, so it is finished and stored in any case.
  app.defer(making);
  const moved = await making;
  if (moved) return c.redirect(moved, 302);
  return found((await send(keyOf(hash, name), FOREVER)) ?? (await send(originalKey(hash), BRIEFLY)), "image");
};
