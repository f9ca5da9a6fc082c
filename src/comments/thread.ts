import { type SQL, sql } from "drizzle-orm";
import { users } from "../../drizzle/accounts.ts";
import { type Comment, comments } from "../../drizzle/comments.ts";
import type { Image } from "../media/image.ts";
import { imageAt } from "../media/references.ts";
import type { Slot } from "../platform/database/prepared.ts";
import { relatedRows } from "../platform/database/sql.ts";

export const COMMENTS_A_PAGE = 50;

/** A comment as readers see it. */
export interface ShownComment
  extends Pick<Comment, "id" | "parentId" | "path" | "userId" | "name" | "website" | "html" | "createdAt"> {
  parentName?: string | null;
  avatar?: Image | null;
  held?: boolean;
}

export const commentPages = (count: number): number => Math.max(1, Math.ceil(count / COMMENTS_A_PAGE));
export const inThreadOrder = (a: { path: string }, b: { path: string }): number => (a.path < b.path ? -1 : 1);

/** One page of a post's approved comments, as a column of the post's own statement. Members appear as they are today. */
export function threadPage(postId: SQL, offset: Slot<number>): SQL<ShownComment[]> {
  const { id, parentId, path, userId, html, createdAt } = comments;
  const name = sql<string>`coalesce(${users.name}, ${comments.name})`;
  const website = sql<string>`coalesce(${users.website}, ${comments.website})`;
  const parentName = sql<
    string | null
  >`(select coalesce((select name from ${users} where id = parent.user_id), parent.name) from ${comments} as parent where parent.id = ${parentId} and parent.status = 'approved')`;
  const avatar = sql<Image | null>`json_extract(${imageAt(users.avatarId)}, '$')`;
  return relatedRows(
    { id, parentId, path, userId, name, website, html, createdAt, parentName, avatar },
    sql`from (select ${id} as shown_id from ${comments} force index (comments_thread)
        where ${comments.postId} = ${postId} and ${comments.status} = 'approved'
        order by ${path} limit ${COMMENTS_A_PAGE} offset ${offset}) as shown
      join ${comments} on ${id} = shown_id left join ${users} on ${users.id} = ${userId}`,
  );
}
