import { and, desc, eq, inArray, like, or, type SQL, sql } from "drizzle-orm";
import { posts } from "../../../drizzle/posts.ts";
import { postTerms, type TermKind, terms } from "../../../drizzle/terms.ts";
import { type Actor, authorize, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import type { Database } from "../../core/database/index.ts";
import { containing, escapeLike } from "../../core/database/sql.ts";
import { invalid } from "../../core/errors.ts";
import { type CountedTerm, countedColumns } from "./counts.ts";
import { foldName } from "./links.ts";
import { hasVisiblePosts } from "./queries.ts";

const MAX_CATEGORIES = 500;
const MAX_SUGGESTIONS = 10;

/**
 * The terms that a writer is offered. An author gets those that readers can see and those of their own posts, and also
 * the categories that are waiting for a first post. An unused tag is left out, since a draft may have left it behind.
 */
function offeredTo(user: Actor, kind: TermKind, now: number): SQL | undefined {
  authorize(user, "write own posts");
  if (may(user, "edit all content")) return eq(terms.kind, kind);
  const isOnOwnPost = sql`exists (select 1 from ${postTerms} join ${posts} on ${posts.id} = ${postTerms.postId}
    where ${postTerms.termId} = ${terms.id} and ${posts.authorId} = ${user.id})`;
  const isUnused = sql`not exists (select 1 from ${postTerms} where ${postTerms.termId} = ${terms.id})`;
  return and(eq(terms.kind, kind), or(hasVisiblePosts(now), isOnOwnPost, kind === "category" ? isUnused : undefined));
}

/** The names for the editor's list of categories. */
export async function categoryChoices({ db, clock }: App, user: Actor): Promise<string[]> {
  const rows = await db
    .select({ name: terms.name })
    .from(terms)
    .where(offeredTo(user, "category", clock.now()))
    .orderBy(terms.name)
    .limit(MAX_CATEGORIES);
  return rows.map(({ name }) => name);
}

/** The tag of that very name comes first, then those that start with it, each by its number of posts. */
export function suggestTags({ db, clock }: App, user: Actor, typed: string): Promise<CountedTerm[]> {
  const columns = countedColumns(clock.now());
  return db
    .select(columns)
    .from(terms)
    .where(and(offeredTo(user, "tag", clock.now()), like(terms.name, containing(typed))))
    .orderBy(
      desc(eq(terms.foldedName, foldName(typed))),
      desc(like(terms.name, `${escapeLike(typed)}%`)),
      desc(columns.postCount),
      terms.name,
    )
    .limit(MAX_SUGGESTIONS);
}

/**
 * Refuses a category that saving a post would make, unless the writer may manage categories. Only the admin asks this:
 * programs have always been able to make one through an author's post.
 */
export async function requireCategories(db: Database, user: Actor, names: string[] = []): Promise<void> {
  const wanted = names.filter(Boolean);
  if (wanted.length === 0 || may(user, "edit all content")) return;
  const known = await db
    .select({ foldedName: terms.foldedName })
    .from(terms)
    .where(and(eq(terms.kind, "category"), inArray(terms.foldedName, wanted.map(foldName))));
  const missing = wanted.find((name) => !known.some(({ foldedName }) => foldedName === foldName(name)));
  if (missing) throw invalid({ categories: `There is no category “${missing}”. An editor can add it.` });
}
