import { index, int, mysqlEnum, mysqlTable, primaryKey, text, unique, varchar } from "drizzle-orm/mysql-core";
import { exact, instant } from "./columns.ts";

export const TERM_KINDS = ["category", "tag"] as const;
export type TermKind = (typeof TERM_KINDS)[number];

export const terms = mysqlTable(
  "terms",
  {
    id: int("id").primaryKey().autoincrement(),
    kind: mysqlEnum("kind", TERM_KINDS).notNull(),
    name: varchar("name", { length: 100 }).notNull(),
    /** The name without its case. Slugs cannot serve: "C", "C#" and "C++" would be one tag. */
    foldedName: exact("folded_name", { length: 300 }).notNull(),
    slug: exact("slug", { length: 200 }).notNull(),
    description: text("description").notNull(),
  },
  (table) => [unique("terms_slug").on(table.slug, table.kind), unique("terms_name").on(table.foldedName, table.kind)],
);

/** The times are copies from the post, null unless it is published, so that one index lists a tag of any size. */
export const postTerms = mysqlTable(
  "post_terms",
  {
    postId: int("post_id").notNull(),
    termId: int("term_id").notNull(),
    position: int("position").notNull(),
    publishedAt: instant("published_at"),
    effectiveAt: instant("effective_at"),
  },
  (table) => [
    primaryKey({ columns: [table.postId, table.termId] }),
    index("post_terms_listed").on(table.termId, table.effectiveAt, table.postId, table.publishedAt),
    index("post_terms_dated").on(table.termId, table.publishedAt),
  ],
);

export type Term = typeof terms.$inferSelect;
