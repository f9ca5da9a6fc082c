import { type Placeholder, type SQL, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { type Comment, comments } from "../../../drizzle/comments.ts";
import { media } from "../../../drizzle/media.ts";
import type { Post } from "../../../drizzle/posts.ts";
import { posts } from "../../../drizzle/posts.ts";
import type { Part } from "../../core/database/union-query.ts";
import { postPath } from "../../core/http/paths.ts";
import type { Settings } from "../../core/settings.ts";
import { DAY } from "../../core/time.ts";
import type { Image } from "../media/image.ts";
import { imageColumns } from "../media/references.ts";
import type { Article } from "../posts/article.ts";

export const COMMENTS_A_PAGE = 50;

/** A comment as readers see it. */
export interface ShownComment
  extends Pick<Comment, "id" | "parentId" | "path" | "userId" | "name" | "website" | "html" | "createdAt"> {
  parentName?: string | null;
  avatar?: Image | null;
  held?: boolean;
}

/** A post with one page of its comments. */
export type DiscussedArticle = Article & { comments: ShownComment[] };

export const commentPages = (count: number): number => Math.max(1, Math.ceil(count / COMMENTS_A_PAGE));
export const inThreadOrder = (a: { path: string }, b: { path: string }): number => (a.path < b.path ? -1 : 1);

const { id, parentId, path, userId, html, createdAt } = comments;
/** Members appear as they are today. */
export const shownColumns = {
  id,
  parentId,
  path,
  userId,
  html,
  createdAt,
  name: sql<string>`coalesce(${users.name}, ${comments.name})`,
  website: sql<string>`coalesce(${users.website}, ${comments.website})`,
  avatar: imageColumns,
};

const shownWithParent = { ...shownColumns, parentName: sql<string | null>`coalesce(replied.name, parent.name)` };

const approvedOn = (named: SQL, joins?: SQL): SQL =>
  sql`from ${posts} join ${comments} force index (comments_thread) on ${comments.postId} = ${posts.id}
    left join ${users} on ${users.id} = ${userId} left join ${media} on ${media.id} = ${users.avatarId} ${joins}
    where ${named} and ${comments.status} = 'approved' order by ${path} limit ${COMMENTS_A_PAGE}`;

/** The approved comments that open the thread of the post that `named` finds by a unique key. */
export function firstThreadPage(named: SQL): Part<typeof shownColumns> {
  return { shape: shownColumns, from: approvedOn(named) };
}

/** Here a reply's parent may be on an earlier page, so its name is read too. */
export function laterThreadPage(named: SQL, skipped: Placeholder): Part<typeof shownWithParent> {
  const parents = sql`left join ${comments} as parent on parent.id = ${parentId} and parent.status = 'approved'
    left join ${users} as replied on replied.id = parent.user_id`;
  return { shape: shownWithParent, from: sql`${approvedOn(named, parents)} offset ${skipped}` };
}

export const threadPath = (post: { slug: string }, page: number): string =>
  postPath(post) + (page > 1 ? `?comments=${page}` : "");

export const questionSubject = (post: { id: number }): string => `post ${post.id}`;

/** The time from which a visible post takes no comments. */
export function commentsCloseAt(post: Pick<Post, "commentsOpen" | "publishedAt">, settings: Settings): number {
  if (!settings.commentsOpen || !post.commentsOpen) return -Infinity;
  return settings.closeCommentsAfterDays > 0
    ? (post.publishedAt ?? 0) + settings.closeCommentsAfterDays * DAY
    : Infinity;
}
