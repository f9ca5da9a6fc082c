import type { Post } from "../../../../drizzle/posts.ts";
import { isVisible } from "../../../../drizzle/posts.ts";

export const listPath = (type: Post["type"]): string => `/admin/${type}s`;

export function statusLabel(post: Pick<Post, "status" | "publishedAt">, now: number): string {
  if (post.status === "published") return isVisible(post, now) ? "Published" : "Scheduled";
  return post.status === "draft" ? "Draft" : "In the trash";
}

/** A draft has edits beside it only after two editors have clashed. */
export const editsLabel = ({ status }: Pick<Post, "status">): string =>
  status === "published" ? "Edits not live" : "Edits kept aside";
