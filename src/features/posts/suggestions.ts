import { and, desc, inArray, like } from "drizzle-orm";
import { POST_TYPES, type Post, posts, visible } from "../../../drizzle/posts.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { containing, escapeLike } from "../../core/database/sql.ts";

const MAX_SUGGESTIONS = 10;
const MAX_WORDS = 10;

/** A title may have been typed with either kind of apostrophe or quotation mark. In a pattern, `_` is any character. */
const withAnyQuotes = (pattern: string): string => pattern.replace(/['‘’"“”]/g, "_");

/**
 * Posts and pages to link to, whose titles have all the typed words. Those that start with them come first, and then
 * the newest. Only what readers can see is offered, since a link to anything else would be broken.
 */
export function suggestPosts(
  { db, clock }: App,
  user: Actor,
  typed: string,
): Promise<Pick<Post, "id" | "type" | "title" | "slug" | "publishedAt">[]> {
  authorize(user, "write own posts");
  const { id, type, title, slug, publishedAt } = posts;
  const words = typed.split(/\s+/, MAX_WORDS).filter(Boolean);
  const hasWords = words.map((word) => like(title, withAnyQuotes(containing(word))));
  return db
    .select({ id, type, title, slug, publishedAt })
    .from(posts, { forceIndex: words.length > 0 ? "posts_desk" : "posts_dated" })
    .where(and(inArray(type, POST_TYPES), visible(clock.now()), ...hasWords))
    .orderBy(
      ...(words.length > 0 ? [desc(like(title, withAnyQuotes(`${escapeLike(typed)}%`)))] : []),
      desc(publishedAt),
      desc(id),
    )
    .limit(MAX_SUGGESTIONS);
}
