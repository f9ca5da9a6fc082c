import { and, between, desc, eq, min, ne, type SQL, sql } from "drizzle-orm";
import { type Post, posts } from "../../../drizzle/posts.ts";
import { type ViewTotal, viewTotals, WHOLE_SITE } from "../../../drizzle/stats.ts";
import { type Actor, authorize, authorizeEdit, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import type { Database } from "../../core/database/index.ts";
import { found } from "../../core/errors.ts";
import { type Day, dayOf, daysIn, type Period, periodBefore } from "./days.ts";
import { type PeriodQuery, periodOf } from "./ranges.ts";
import { type SubscribersOfDay, subscriberGrowth } from "./subscribers.ts";

export interface Counts {
  views: number;
  /** Each day's are counted apart, so someone who comes on two days is two. */
  visitors: number;
}

export type DayCounts = Counts & { day: Day };
export type NamedCounts = Counts & { name: string };
export type PostCounts = Counts & Pick<Post, "id" | "title" | "slug">;

/** Whose numbers, and of which days. */
export interface Selection extends Period {
  /** Set for the numbers of one post. */
  post?: Pick<Post, "id" | "title" | "slug" | "type" | "status" | "publishedAt">;
  /** Set for those of all of one person's posts. With neither, they are the whole site's. */
  authorId?: number;
  /** The first day that has any. */
  since: Day | null;
}

export interface Summary extends Selection, Counts {
  days: DayCounts[];
  previous: Period & Counts & { days: DayCounts[] };
  posts: PostCounts[];
}

export interface Report extends Summary {
  paths: NamedCounts[];
  referrers: NamedCounts[];
  countries: NamedCounts[];
  /** Only with the whole site's numbers. */
  subscribers: SubscribersOfDay[] | null;
}

export const LONGEST_LIST = 10_000;

/** `limit` is for each list of the most viewed. */
export type ReportQuery = PeriodQuery & { postId?: number; limit: number };

/** The totals and the most viewed posts. Editors get the whole site's, and authors those of their own posts. */
export async function readSummary(app: App, user: Actor, query: ReportQuery): Promise<Summary> {
  return summaryOf(app.db, await select(app, user, query), query.limit);
}

/** The summary, with every other list. */
export async function readReport(app: App, user: Actor, query: ReportQuery): Promise<Report> {
  const { db } = app;
  const selection = await select(app, user, query);
  const isOfSite = !selection.post && !selection.authorId;
  const [summary, paths, referrers, countries, subscribers] = await Promise.all([
    summaryOf(db, selection, query.limit),
    isOfSite ? topNames(db, selection, "path", query.limit) : [],
    topNames(db, selection, "referrer", query.limit),
    topNames(db, selection, "country", query.limit),
    isOfSite ? subscriberGrowth(app, selection) : null,
  ]);
  return { ...summary, paths, referrers, countries, subscribers };
}

export const sumOf = (rows: Counts[]): Counts => ({
  views: rows.reduce((sum, { views }) => sum + views, 0),
  visitors: rows.reduce((sum, { visitors }) => sum + visitors, 0),
});

type Scope = Pick<Selection, "post" | "authorId">;

async function scopeFor(db: Database, user: Actor, postId: number | undefined): Promise<Scope> {
  authorize(user, "write own posts");
  if (!postId) return may(user, "edit all content") ? {} : { authorId: user.id };
  const { id, title, slug, type, status, publishedAt, authorId } = posts;
  const [row] = await db
    .select({ id, title, slug, type, status, publishedAt, authorId })
    .from(posts)
    .where(eq(id, postId));
  const post = found(row, "post");
  authorizeEdit(user, post.authorId);
  return { post };
}

function rowsOf({ post, authorId }: Scope, dimension: ViewTotal["dimension"]): SQL | undefined {
  const isInScope = authorId
    ? sql`${viewTotals.postId} in (select ${posts.id} from ${posts} where ${posts.authorId} = ${authorId})`
    : eq(viewTotals.postId, post?.id ?? WHOLE_SITE);
  return and(eq(viewTotals.dimension, dimension), isInScope);
}

async function select(app: App, user: Actor, query: ReportQuery): Promise<Selection> {
  const scope = await scopeFor(app.db, user, query.postId);
  const [{ settings }, [first]] = await Promise.all([
    app.site(),
    app.db
      .select({ day: min(viewTotals.day) })
      .from(viewTotals)
      .where(rowsOf(scope, "total")),
  ]);
  const since = first?.day ?? null;
  return { ...scope, since, ...periodOf(query, dayOf(app.clock.now(), settings.timeZone), since) };
}

const SUMS = {
  views: sql`sum(${viewTotals.views})`.mapWith(Number),
  visitors: sql`sum(${viewTotals.visitors})`.mapWith(Number),
};

const during = ({ from, to }: Period): SQL => between(viewTotals.day, from, to);

async function summaryOf(db: Database, selection: Selection, limit: number): Promise<Summary> {
  const before = periodBefore(selection);
  const [rows, mostViewed] = await Promise.all([
    db
      .select({ day: viewTotals.day, ...SUMS })
      .from(viewTotals)
      .where(and(rowsOf(selection, "total"), during({ from: before.from, to: selection.to })))
      .groupBy(viewTotals.day),
    selection.post ? [] : topPosts(db, selection, limit),
  ]);
  const byDay = new Map(rows.map((row) => [row.day, row]));
  const countsIn = (period: Period): Counts & { days: DayCounts[] } => {
    const days = daysIn(period).map((day) => byDay.get(day) ?? { day, views: 0, visitors: 0 });
    return { ...sumOf(days), days };
  };
  return { ...selection, ...countsIn(selection), previous: { ...before, ...countsIn(before) }, posts: mostViewed };
}

/** The sums come first, so that only the titles of the few that are listed are read. */
function topPosts(db: Database, selection: Selection, limit: number): Promise<PostCounts[]> {
  const ofPosts = selection.authorId
    ? rowsOf(selection, "total")
    : and(eq(viewTotals.dimension, "total"), ne(viewTotals.postId, WHOLE_SITE));
  const top = db
    .select({ postId: viewTotals.postId, views: SUMS.views.as("viewed"), visitors: SUMS.visitors.as("visited") })
    .from(viewTotals)
    .where(and(ofPosts, during(selection)))
    .groupBy(viewTotals.postId)
    .orderBy(desc(SUMS.views), desc(viewTotals.postId))
    .limit(limit)
    .as("top");
  return db
    .select({ id: posts.id, title: posts.title, slug: posts.slug, views: top.views, visitors: top.visitors })
    .from(top)
    .innerJoin(posts, eq(posts.id, top.postId))
    .orderBy(desc(top.views), desc(posts.id));
}

function topNames(
  db: Database,
  selection: Selection,
  dimension: ViewTotal["dimension"],
  limit: number,
): Promise<NamedCounts[]> {
  return db
    .select({ name: viewTotals.name, ...SUMS })
    .from(viewTotals)
    .where(and(rowsOf(selection, dimension), during(selection)))
    .groupBy(viewTotals.name)
    .orderBy(desc(SUMS.views), viewTotals.name)
    .limit(limit);
}
