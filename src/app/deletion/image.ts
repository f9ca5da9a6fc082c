import type { Media } from "../../../drizzle/media.ts";
import type { Actor } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import { logError } from "../../core/log.ts";
import { IMAGE_SETTINGS } from "../../core/settings.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { detachAvatar } from "../../features/accounts/avatar.ts";
import { editableImage, removeImage } from "../../features/media/library.ts";
import { clearStrays } from "../../features/media/strays.ts";
import { requireForce, requireRemovable, usesOf } from "../../features/media/uses.ts";
import { detachFeaturedImage } from "../../features/posts/reassign.ts";
import { storeSettings } from "../../features/settings/manage.ts";

async function detachImage(change: Change, image: Media): Promise<void> {
  await detachFeaturedImage(change.tx, image);
  await detachAvatar(change.tx, image.id);
  const chosen = IMAGE_SETTINGS.filter((name) => change.settings[name] === image.id);
  if (chosen.length > 0) await storeSettings(change, Object.fromEntries(chosen.map((name) => [name, null])));
  change.record({ type: "image.detached", id: image.id });
}

export async function deleteImage(app: App, user: Actor, id: number, force: boolean): Promise<void> {
  const hash = await changeSite(app, async (change) => {
    const image = await editableImage(change.tx, user, id);
    const uses = await usesOf(change, user, image);
    requireRemovable(uses, "image");
    requireForce(uses, "image", force);
    if (uses.length > 0) await detachImage(change, image);
    await removeImage(change, image);
    await audit(change, user, "deleted an image", image.name);
    return image.hash;
  });
  await clearStrays(app, [hash]).catch((error: unknown) => logError(app, "media.removal.failed", error));
}
