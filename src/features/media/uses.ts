import { desc, eq } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { type Media, mediaUses } from "../../../drizzle/media.ts";
import { isVisible, posts } from "../../../drizzle/posts.ts";
import { type Actor, may, mayEdit } from "../../core/access/permissions.ts";
import { type App, type DbContext, dbContextOf } from "../../core/app.ts";
import type { Change } from "../../core/change.ts";
import { Refusal } from "../../core/errors.ts";
import { editPath, postPath } from "../../core/http/paths.ts";
import { counted } from "../../core/text/words.ts";

export const USE_KINDS = ["post", "page", "avatar", "logo", "icon", "cover"] as const;

export interface Use {
  kind: (typeof USE_KINDS)[number];
  label: string;
  path: string | null;
  /** Whether the person who asks may take the image away from there. */
  removable: boolean;
}

export type Upload = "image" | "file";

type Reading = Pick<Change, "tx" | "now" | "settings">;

/** The posts and pages that hold the image or the file with this hash. */
export async function usesInPosts({ tx, now }: DbContext, user: Actor, hash: string): Promise<Use[]> {
  const { id, type, title, slug, status, publishedAt, authorId } = posts;
  const showing = await tx
    .select({ id, type, title, slug, status, publishedAt, authorId })
    .from(mediaUses)
    .innerJoin(posts, eq(posts.id, mediaUses.postId))
    .where(eq(mediaUses.hash, hash))
    .orderBy(desc(mediaUses.postId));
  return showing.map((post) => {
    const use = { kind: post.type, label: post.title || "Untitled", removable: mayEdit(user, post.authorId) };
    // What is in the trash has no editor until it is restored.
    if (use.removable && post.status === "trash")
      return { ...use, label: `${use.label} (in the trash)`, path: `/admin/${post.type}s?status=trash` };
    if (use.removable) return { ...use, path: editPath(post) };
    return isVisible(post, now)
      ? { ...use, path: postPath(post) }
      : { ...use, label: "Someone else’s unpublished work", path: null };
  });
}

export async function usesOf(reading: Reading, user: Actor, { id, hash }: Media): Promise<Use[]> {
  const { tx, settings } = reading;
  const people = await tx.select({ id: users.id, name: users.name }).from(users).where(eq(users.avatarId, id));
  const manager = may(user, "manage the site");

  return [
    ...(["logo", "icon", "cover"] as const)
      .filter((kind) => settings[`${kind}Id`] === id)
      .map((kind) => ({
        kind,
        label: `The site’s ${kind}`,
        path: manager ? "/admin/design" : null,
        removable: manager,
      })),
    ...people.map((person) => ({
      kind: "avatar" as const,
      label: `The picture of ${person.name}`,
      path: null,
      removable: mayEdit(user, person.id),
    })),
    ...(await usesInPosts(reading, user, hash)),
  ];
}

export async function listUses(app: App, user: Actor, image: Media): Promise<Use[]> {
  return usesOf({ ...dbContextOf(app), settings: (await app.site()).settings }, user, image);
}

export function requireRemovable(uses: Use[], what: Upload): void {
  const barred = uses.find((use) => !use.removable);
  if (barred) throw new Refusal(403, `This ${what} is in use where your role may not change it: ${barred.label}.`);
}

export function requireForce(uses: Use[], what: Upload, force: boolean): void {
  if (uses.length === 0 || force) return;
  throw new Refusal(409, `This ${what} is used in ${counted(uses.length, "place")}, so deleting it needs force=true.`);
}
