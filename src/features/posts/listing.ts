import type { SQL } from "drizzle-orm";
import { and, desc, eq, gt, inArray, like, lt, lte, ne, or, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import type { Post } from "../../../drizzle/posts.ts";
import { posts, visible } from "../../../drizzle/posts.ts";
import { site } from "../../../drizzle/site.ts";
import type { TermKind } from "../../../drizzle/terms.ts";
import { postTerms } from "../../../drizzle/terms.ts";
import type { Actor } from "../../core/access/permissions.ts";
import { authorize, may } from "../../core/access/permissions.ts";
import type { Listed, ListWindow } from "../../core/api/paging.ts";
import { cursorParts, listed } from "../../core/api/paging.ts";
import type { App } from "../../core/app.ts";
import { withinBudget } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { containing, numberOf } from "../../core/database/sql.ts";
import { tally } from "../../core/database/tallies.ts";
import type { FullPost } from "./queries.ts";
import { byline, selectPosts } from "./queries.ts";
import { hasPendingEditsBy, pendingWriters } from "./revisions/pending.ts";
import type { PostFilter } from "./schemas.ts";
import type { Source } from "./sources.ts";
import { authorIdOf, postsBy, postsUnder, termIdOf, visibleCount } from "./sources.ts";

const rowColumns = {
  id: posts.id,
  type: posts.type,
  status: posts.status,
  slug: posts.slug,
  title: posts.title,
  author: byline,
  size: posts.size,
  commentCount: posts.commentCount,
  publishedAt: posts.publishedAt,
  stickyUntil: posts.stickyUntil,
  effectiveAt: posts.effectiveAt,
  trashedByEditor: posts.trashedByEditor,
};

/** A post without its text. */
export type PostRow = Pick<FullPost, keyof typeof rowColumns> & { pendingWriters: { id: number; name: string }[] };

type ListFilter = PostFilter & { edited?: boolean };

type StatusFilter = NonNullable<PostFilter["status"]>;

/** The posts that a list shows: a filter with its default filled in, and with what the person may see. */
interface Selection extends PostFilter {
  status: StatusFilter;
  /** Set when the list may hold only this person's posts. */
  ownerId?: number;
  /** Set when it holds only the posts of which this person has edits that are not live. */
  editedBy?: number;
  now: number;
}

/** Posts as the admin and the API list them. An author sees no one else's unpublished work. */
export async function listPostRows(
  app: App,
  user: Actor | undefined,
  filter: ListFilter,
  window: ListWindow,
): Promise<Listed<PostRow>> {
  const { status = "published", edited } = filter;
  if (status !== "published" || edited) authorize(user, "write own posts");
  const ownerId = status === "published" || may(user, "edit all content") ? undefined : user?.id;
  const selection = { ...filter, status, ownerId, editedBy: edited ? user?.id : undefined, now: app.clock.now() };
  const [rows, [counts]] = await Promise.all([
    selectRows(app.db, selection, window),
    app.db.select({ total: totalOf(selection) }).from(site),
  ]);
  return listed(rows, window.limit, counts?.total ?? 0, cursorOf);
}

/** With their bodies. A page of very long posts ends early, and its cursor goes on from there. */
export async function listPosts(
  app: App,
  user: Actor | undefined,
  filter: ListFilter,
  window: ListWindow,
): Promise<Listed<FullPost>> {
  const page = await listPostRows(app, user, filter, window);
  const fitting = withinBudget(page.items);
  const last = fitting.at(-1);
  if (!last) return { ...page, items: [] };
  const stillListed = inStatus(filter.status ?? "published", app.clock.now());
  const items = await selectPosts(
    app.db,
    sql`${inArray(
      posts.id,
      fitting.map(({ id }) => id),
    )} and ${stillListed}`,
  );
  return {
    items: fitting.flatMap(({ id }) => items.filter((post) => post.id === id)),
    total: page.total,
    nextCursor: fitting.length < page.items.length ? cursorOf(last) : page.nextCursor,
  };
}

/** The scheduled posts that `user` may edit, the next one first. */
export async function upcomingPosts(
  { db, clock }: App,
  user: Actor,
  limit: number,
): Promise<{ items: Pick<PostRow, "id" | "title" | "author" | "publishedAt">[]; total: number }> {
  authorize(user, "write own posts");
  const ownerId = may(user, "edit all content") ? undefined : user.id;
  const selection: Selection = { type: "post", status: "scheduled", ownerId, now: clock.now() };
  const [where, total] = [conditionFor(selection), countRows(selection)];
  const items = await db
    .select({ id: posts.id, title: posts.title, author: byline, publishedAt: posts.publishedAt, total })
    .from(posts)
    .innerJoin(users, eq(users.id, posts.authorId))
    .where(where)
    .orderBy(posts.publishedAt, posts.id)
    .limit(limit);
  return { items, total: items[0]?.total ?? 0 };
}

/** The ids are chosen from an index first, so that only the rows of one page are read. */
function selectRows(db: Database, selection: Selection, window: ListWindow): Promise<PostRow[]> {
  const { status, ownerId, tag, category, author } = selection;
  const newestFirst = [desc(posts.effectiveAt), desc(posts.id)];
  // Left to choose, MySQL reads and sorts every post for a list that spans statuses.
  const spansStatuses = status === "any" && !(ownerId || tag || category || author);
  const picked = db
    .select({ id: posts.id })
    .from(posts, spansStatuses ? { forceIndex: "posts_desk" } : undefined)
    .where(and(conditionFor(selection), afterCursor(window)))
    .orderBy(...newestFirst)
    .limit(window.limit + 1)
    .offset(window.offset ?? 0)
    .as("picked");
  return db
    .select({ ...rowColumns, pendingWriters })
    .from(picked)
    .innerJoin(posts, eq(posts.id, picked.id))
    .innerJoin(users, eq(users.id, posts.authorId))
    .orderBy(...newestFirst);
}

const cursorOf = (post: PostRow): string => `${post.effectiveAt}_${post.id}`;

function afterCursor(window: ListWindow): SQL | undefined {
  const [time, id = 0] = cursorParts(window);
  if (time === undefined) return undefined;
  return and(lte(posts.effectiveAt, time), or(lt(posts.effectiveAt, time), lt(posts.id, id)));
}

function conditionFor(selection: Selection): SQL | undefined {
  const { type, status, ownerId, editedBy, now, q, tag, category, author } = selection;
  return and(
    eq(posts.type, type),
    ownerId ? eq(posts.authorId, ownerId) : undefined,
    inStatus(status, now),
    q ? like(posts.title, containing(q)) : undefined,
    filedUnder("tag", tag),
    filedUnder("category", category),
    author ? eq(posts.authorId, authorIdOf(author)) : undefined,
    editedBy ? hasPendingEditsBy(editedBy) : undefined,
  );
}

function inStatus(status: StatusFilter, now: number): SQL | undefined {
  if (status === "any") return ne(posts.status, "trash");
  if (status === "scheduled") return and(eq(posts.status, "published"), gt(posts.publishedAt, now));
  return status === "published" ? visible(now) : eq(posts.status, status);
}

function filedUnder(kind: TermKind, slug: string | undefined): SQL | undefined {
  if (!slug) return undefined;
  return sql`${posts.id} in (select ${postTerms.postId} from ${postTerms} where ${postTerms.termId} = ${termIdOf(kind, slug)})`;
}

/** From a running count where there is one, since counting rows takes longer as the blog grows. */
function totalOf(selection: Selection): SQL<number> {
  const { type, status, ownerId, now, q, tag, category, author } = selection;
  if (selection.editedBy) return countRows(selection);
  const source = soleSource(selection);
  if (source) return visibleCount(source, now);
  if (q || tag || category || author || status === "scheduled") return countRows(selection);

  const scope = (stored: Post["status"]): string => `${ownerId ? `author:${ownerId}:` : ""}${type}:${stored}`;
  if (status === "any") return tally(scope("draft"), scope("published"));
  if (status !== "published") return tally(scope(status));
  // The running count includes the scheduled posts, which are few.
  return numberOf(sql`${tally(scope("published"))} - ${countRows({ ...selection, status: "scheduled" })}`);
}

const countRows = (selection: Selection): SQL<number> =>
  numberOf(sql`select count(*) from ${posts} where ${conditionFor(selection)}`);

/** The published posts of just one tag, category or author have a running count, which spares counting them. */
function soleSource({ type, status, q, tag, category, author }: Selection): Source | undefined {
  if (type !== "post" || status !== "published" || q) return undefined;
  const sources = [
    tag && postsUnder(termIdOf("tag", tag)),
    category && postsUnder(termIdOf("category", category)),
    author && postsBy(authorIdOf(author)),
  ].filter((source) => typeof source === "object");
  return sources.length === 1 ? sources[0] : undefined;
}
