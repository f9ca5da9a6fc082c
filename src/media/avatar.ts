import type { User } from "../../drizzle/accounts.ts";
import type { Actor } from "../accounts/permissions.ts";
import { spend } from "../accounts/throttle.ts";
import { updateUser } from "../accounts/users.ts";
import { changeSite } from "../cache/change.ts";
import type { AnyContext, App } from "../platform/app.ts";
import { invalid } from "../platform/errors.ts";
import { postedForm } from "../platform/forms.ts";
import { stageImage } from "./upload.ts";

export async function postedPicture(c: AnyContext): Promise<File> {
  const file = (await postedForm(c)).get("file");
  if (file instanceof File && file.size > 0) return file;
  throw invalid({ file: "Choose an image." });
}

/** The one upload that members have, so it is rationed. */
export async function setAvatar(app: App, user: Actor, file: File | null): Promise<User> {
  if (file) await spend(app, [`avatar of ${user.id}`, 5]);
  const addImage = file && (await stageImage(app, user, file));
  return changeSite(app, async (change) =>
    updateUser(change, user.id, { avatarId: addImage && (await addImage(change)).id }),
  );
}
