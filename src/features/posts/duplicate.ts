import type { Actor } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { parse } from "../../core/http/validation.ts";
import { createPost } from "./create.ts";
import { editablePost, type FullPost, termNames } from "./queries.ts";
import { postInput } from "./schemas.ts";

const SUFFIX = " (copy)";
const MAX_TITLE_LENGTH = 300;

/** These say where, when and by whom the original is published. A copy has every other field that a writer can set. */
const NOT_COPIED = ["slug", "status", "publishedAt", "stickyUntil", "authorId", "canonicalUrl"];

function titleOfCopy(title: string): string {
  const start = title.slice(0, MAX_TITLE_LENGTH - SUFFIX.length);
  return (start.isWellFormed() ? start : start.slice(0, -1)) + SUFFIX;
}

/** Makes a draft by `user` from a post as it is saved. The same `formKey` again gives the same copy. */
export async function duplicatePost(app: App, user: Actor, id: number, formKey?: string): Promise<FullPost> {
  const post = await editablePost(app.db, user, id);
  const input = parse(postInput, {
    ...Object.fromEntries(Object.entries(post).filter(([field]) => !NOT_COPIED.includes(field))),
    title: titleOfCopy(post.title),
    tags: termNames(post, "tag"),
    categories: termNames(post, "category"),
  });
  return createPost(app, user, input, formKey && `${formKey}:copy:${id}`);
}
