import type { User } from "../../../drizzle/accounts.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSiteInBulk } from "../../core/change.ts";
import { invalid } from "../../core/errors.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { requirePassword } from "../../features/accounts/login.ts";
import { anotherOwner, manageablePerson, removeAccount } from "../../features/accounts/people/people.ts";
import { findUser, requireWriter } from "../../features/accounts/users.ts";
import { disownComments } from "../../features/comments/store.ts";
import { handOverFiles } from "../../features/files/library.ts";
import { handOverImages } from "../../features/media/library.ts";
import { handOverPosts } from "../../features/posts/reassign.ts";

async function remove(change: Change, person: User, heirId: number): Promise<void> {
  const { tx } = change;
  await handOverPosts(tx, person.id, heirId);
  await handOverImages(tx, person.id, heirId);
  await handOverFiles(tx, person.id, heirId);
  await disownComments(tx, person);
  await removeAccount(change, person, heirId);
}

export function deletePerson(app: App, user: Actor, id: number, heirId = user.id): Promise<void> {
  authorize(user, "manage people");
  return changeSiteInBulk(app, async (change) => {
    const person = await manageablePerson(change.tx, user, id);
    if (person.role === "owner") await anotherOwner(change.tx, person);
    if (id === user.id) throw invalid({ heirId: "Delete your own account from your profile, with your password." });
    if (heirId === id) throw invalid({ heirId: "Choose someone else to take the posts." });
    await requireWriter(change.tx, heirId, "heirId");
    await remove(change, person, heirId);
    await audit(change, user, "deleted", person.username);
  });
}

export async function deleteOwnAccount(app: App, user: Actor, currentPassword: string): Promise<void> {
  await requirePassword(app, user, currentPassword);
  await changeSiteInBulk(app, async (change) => {
    const person = await findUser(change.tx, user.id);
    await remove(change, person, await anotherOwner(change.tx, person));
    await audit(change, user, "deleted their account");
  });
}
