import type { Actor } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { logError } from "../../core/log.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { editableFile, removeFile } from "../../features/files/library.ts";
import { clearStrays } from "../../features/media/strays.ts";
import { requireForce, requireRemovable, usesInPosts } from "../../features/media/uses.ts";

export async function deleteFile(app: App, user: Actor, id: number, force: boolean): Promise<void> {
  const hash = await changeSite(app, async (change) => {
    const file = await editableFile(change.tx, user, id);
    const uses = await usesInPosts(change, user, file.hash);
    requireRemovable(uses, "file");
    requireForce(uses, "file", force);
    await removeFile(change, file);
    await audit(change, user, "deleted a file", file.name);
    return file.hash;
  });
  await clearStrays(app, [hash]).catch((error: unknown) => logError(app, "media.removal.failed", error));
}
