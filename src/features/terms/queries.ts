import { and, count, eq, gt, like, or, type SQL, sql } from "drizzle-orm";
import { postTerms, type Term, type TermKind, terms } from "../../../drizzle/terms.ts";
import { type Actor, may } from "../../core/access/permissions.ts";
import { cursorParts, type Listed, type ListWindow, listed } from "../../core/api/paging.ts";
import type { App } from "../../core/app.ts";
import type { Database } from "../../core/database/index.ts";
import { containing, numberOf } from "../../core/database/sql.ts";
import { found } from "../../core/errors.ts";
import { type CountedTerm, countedColumns } from "./counts.ts";

export interface TermKey {
  kind: TermKind;
  id: number;
}

/** A term that only drafts or scheduled posts have would give them away. */
export const hasVisiblePosts = (now: number): SQL =>
  sql`exists (select 1 from ${postTerms} where ${postTerms.termId} = ${terms.id} and ${postTerms.publishedAt} <= ${now})`;

export async function termWhere(db: Database, kind: TermKind, where: SQL): Promise<Term | undefined> {
  const [term] = await db
    .select()
    .from(terms)
    .where(and(eq(terms.kind, kind), where));
  return term;
}

export async function findTerm(db: Database, { kind, id }: TermKey, now: number): Promise<CountedTerm> {
  const [term] = await db
    .select(countedColumns(now))
    .from(terms)
    .where(and(eq(terms.kind, kind), eq(terms.id, id)));
  return found(term, kind);
}

/** Drafts, pages and the trash included. */
export async function filedCount(db: Database, termId: number): Promise<number> {
  const [row] = await db
    .select({ total: numberOf(sql`count(*)`) })
    .from(postTerms)
    .where(eq(postTerms.termId, termId));
  return row?.total ?? 0;
}

/** Numbered pages go by name, and a cursor by id. Only those who manage terms see the ones with no public post. */
export async function listTerms(
  app: App,
  user: Actor | undefined,
  { kind, q }: { kind: TermKind; q?: string },
  window: ListWindow,
): Promise<Listed<CountedTerm>> {
  const now = app.clock.now();
  const matching = and(
    eq(terms.kind, kind),
    q ? or(like(terms.name, containing(q)), like(terms.slug, containing(q.toLowerCase()))) : undefined,
    may(user, "edit all content") ? undefined : hasVisiblePosts(now),
  );
  const [after = 0] = cursorParts(window);
  const [rows, [all]] = await Promise.all([
    app.db
      .select(countedColumns(now))
      .from(terms)
      .where(and(matching, gt(terms.id, after)))
      .orderBy(...(window.offset === undefined ? [terms.id] : [terms.name, terms.id]))
      .limit(window.limit + 1)
      .offset(window.offset ?? 0),
    app.db.select({ total: count() }).from(terms).where(matching),
  ]);
  return listed(rows, window.limit, all?.total ?? 0, ({ id }) => id);
}
