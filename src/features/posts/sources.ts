import { type Column, type SQL, sql, type Table } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { posts, published } from "../../../drizzle/posts.ts";
import { postTerms, type TermKind, terms } from "../../../drizzle/terms.ts";

import { numberOf } from "../../core/database/sql.ts";
import { tally } from "../../core/database/tallies.ts";

export type Order = "effectiveAt" | "publishedAt";

/** A set of published posts, with an index for each order and a running count. */
export interface Source {
  table: Table;
  columns: { id: Column } & Record<Order, Column>;
  indexes: Record<Order, string>;
  where: SQL;
  scope: string | SQL;
}

export const allPosts: Source = {
  table: posts,
  columns: posts,
  indexes: { effectiveAt: "posts_listed", publishedAt: "posts_dated" },
  where: published("post"),
  scope: "post:published",
};

export const termIdOf = (kind: TermKind, slug: string): SQL =>
  sql`(select ${terms.id} from ${terms} where ${terms.kind} = ${kind} and ${terms.slug} = ${slug})`;

export const authorIdOf = (username: string): SQL =>
  sql`(select ${users.id} from ${users} where ${users.username} = ${username})`;

export const postsBy = (authorId: number | SQL | Column): Source => ({
  table: posts,
  columns: posts,
  indexes: { effectiveAt: "posts_author", publishedAt: "posts_author_dated" },
  where: sql`${posts.authorId} = ${authorId} and ${published("post")}`,
  scope: sql`concat('author:', ${authorId}, ':post:published')`,
});

export const postsUnder = (termId: number | SQL | Column): Source => ({
  table: postTerms,
  columns: { id: postTerms.postId, effectiveAt: postTerms.effectiveAt, publishedAt: postTerms.publishedAt },
  indexes: { effectiveAt: "post_terms_listed", publishedAt: "post_terms_dated" },
  where: sql`${postTerms.termId} = ${termId}`,
  scope: sql`concat('term:', ${termId})`,
});

/** Names a source in plain data. With neither id, it is all posts. */
export interface PostList {
  termId?: number;
  authorId?: number;
}

export const sourceOf = ({ termId, authorId }: PostList): Source =>
  termId ? postsUnder(termId) : authorId ? postsBy(authorId) : allPosts;

/** The running count includes scheduled posts. They are few, so they are counted and taken off. */
export function visibleCount({ table, columns, indexes, where, scope }: Source, now: number): SQL<number> {
  const index = sql.raw(indexes.publishedAt);
  const scheduled = sql`select count(*) from ${table} force index (${index}) where ${where} and ${columns.publishedAt} > ${now}`;
  return numberOf(sql`${tally(scope)} - (${scheduled})`);
}

/** Of publication times. It ends just before `until`. */
export interface Period {
  from: number;
  until: number;
}

interface Choice {
  order: Order;
  limit: number;
  offset?: number;
  oldestFirst?: boolean;
  within?: Period;
}

/** A table `picked` of visible posts' `picked_id`, chosen from an index alone. */
export function pickedIds({ table, columns, indexes, where }: Source, now: number, choice: Choice): SQL {
  const { order, limit, offset = 0, within } = choice;
  const { publishedAt } = columns;
  const inPeriod = within ? sql`${publishedAt} >= ${within.from} and ${publishedAt} < ${within.until}` : sql`true`;
  const direction = choice.oldestFirst ? sql`asc` : sql`desc`;
  return sql`(select ${columns.id} as picked_id from ${table} force index (${sql.raw(indexes[order])})
    where ${where} and ${publishedAt} <= ${now} and ${inPeriod}
    order by ${columns[order]} ${direction}, ${columns.id} ${direction} limit ${limit} offset ${offset}) as picked`;
}
