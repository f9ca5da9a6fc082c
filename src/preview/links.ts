import type { Actor } from "../accounts/permissions.ts";
import type { App } from "../platform/app.ts";
import { Refusal } from "../platform/errors.ts";
import { readToken, signToken } from "../platform/jwt.ts";
import { DAY } from "../platform/time.ts";
import { editablePost, type FullPost, findPost } from "../posts/queries.ts";

const LIFETIME = 7 * DAY;

/** An id alone could come to mean another post, as after a restore under the same secret. */
const subjectOf = (post: FullPost): string => `${post.id}:${post.createdAt}`;

export async function makePreviewLink(app: App, user: Actor, id: number): Promise<{ url: string; expiresAt: number }> {
  const [site, post] = await Promise.all([app.site(), editablePost(app.db, user, id)]);
  const expiresAt = app.clock.now() + LIFETIME;
  return { url: `${site.url}/preview/${await signToken(app, "preview", subjectOf(post), expiresAt)}`, expiresAt };
}

export async function sharedPost(app: App, token: string): Promise<FullPost> {
  const subject = await readToken(app, "preview", token);
  const post = subject && (await findPost(app.db, Number.parseInt(subject, 10)));
  if (post && subjectOf(post) === subject) return post;
  throw new Refusal(410, "This preview link has expired. Please ask the writer for a new one.");
}
