import type { Placeholder, SQL } from "drizzle-orm";
import { and, eq, lte, sql } from "drizzle-orm";
import { boolean, index, int, mediumtext, mysqlEnum, mysqlTable, text, varchar } from "drizzle-orm/mysql-core";
import { codeVersion, exact, instant } from "./columns.ts";

export const POST_TYPES = ["post", "page"] as const;
export const POST_STATUSES = ["draft", "published", "trash"] as const;
export const BODY_FORMATS = ["markdown", "html"] as const;

export const posts = mysqlTable(
  "posts",
  {
    id: int("id").primaryKey().autoincrement(),
    /** Names the act that made the post (a form, an import), so that repeating it makes no second one. */
    origin: exact("origin", { length: 64 }).notNull().unique(),
    /** The id in feeds. It never changes. */
    guid: varchar("guid", { length: 500 }).notNull(),
    type: mysqlEnum("type", POST_TYPES).notNull(),
    status: mysqlEnum("status", POST_STATUSES).notNull(),
    trashedFrom: mysqlEnum("trashed_from", POST_STATUSES),
    /** Someone other than its author put it in the trash. */
    trashedByEditor: boolean("trashed_by_editor").notNull().default(false),
    slug: exact("slug", { length: 200 }).notNull().unique(),
    slugFixed: boolean("slug_fixed").notNull(),
    title: varchar("title", { length: 300 }).notNull(),
    summary: text("summary").notNull(),
    format: mysqlEnum("format", BODY_FORMATS).notNull(),
    body: mediumtext("body").notNull(),
    /** Whether a single line break in Markdown stays one. */
    lineBreaks: boolean("line_breaks").notNull().default(false),
    html: mediumtext("html").notNull(),
    excerpt: text("excerpt").notNull(),
    hasMore: boolean("has_more").notNull(),
    wordCount: int("word_count").notNull(),
    /** Characters of body and HTML together, so that a list can stop before it outgrows memory. */
    size: int("size").notNull(),
    /** The renderer that made the HTML, the excerpt and the counts, or that last tried to. */
    renderVersion: codeVersion("render_version"),
    /** The setting of that name with which it was rendered. Null if the body has no dollar for it to affect. */
    dollarMaths: boolean("dollar_maths"),
    /** A hash of the setting of that name with which it was rendered. Null if the body has no frame for it to affect. */
    embedHosts: exact("embed_hosts", { length: 64 }),
    contactForm: boolean("contact_form").notNull().default(false),
    featuredImageId: int("featured_image_id"),
    /** What search engines and social cards show. Null means the post's own title, excerpt and URL. */
    seoTitle: varchar("seo_title", { length: 300 }),
    seoDescription: varchar("seo_description", { length: 500 }),
    canonicalUrl: varchar("canonical_url", { length: 500 }),
    noindex: boolean("noindex").notNull().default(false),
    /** Who last changed the words, and when. Null while they are the author's first. */
    editorId: int("editor_id"),
    editedAt: instant("edited_at"),
    commentsOpen: boolean("comments_open").notNull().default(true),
    commentCount: int("comment_count").notNull().default(0),
    authorId: int("author_id").notNull(),
    version: int("version").notNull(),
    publishedAt: instant("published_at"),
    /**
     * Whether `post.published` has been recorded, or is not to be. Null in rows that a release without events wrote.
     */
    announced: boolean("announced"),
    liftedAt: instant("lifted_at"),
    stickyUntil: instant("sticky_until"),
    effectiveAt: instant("effective_at").notNull(),
    createdAt: instant("created_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
  },
  (table) => [
    // The trailing columns let a list choose its rows without reading any body.
    index("posts_listed").on(table.type, table.status, table.effectiveAt, table.id, table.publishedAt),
    index("posts_dated").on(table.type, table.status, table.publishedAt),
    index("posts_desk").on(table.type, table.effectiveAt, table.id, table.status, table.title),
    index("posts_author").on(table.authorId, table.type, table.status, table.effectiveAt, table.id, table.publishedAt),
    index("posts_mapped").on(
      table.status,
      table.id,
      table.publishedAt,
      table.updatedAt,
      table.slug,
      table.noindex,
      table.canonicalUrl,
    ),
    index("posts_author_dated").on(table.authorId, table.type, table.status, table.publishedAt),
    index("posts_unannounced").on(table.announced, table.status, table.publishedAt),
    index("posts_rendered").on(table.renderVersion),
    index("posts_dollars").on(table.dollarMaths),
    index("posts_framed").on(table.embedHosts),
  ],
);

export type Post = typeof posts.$inferSelect;

export const published = (type: Post["type"]): SQL => sql`${posts.type} = ${type} and ${posts.status} = 'published'`;

/** Whether readers can see a post. A scheduled one needs no write to appear, since this compares with the time. */
export const visible = (now: number | Placeholder): SQL | undefined =>
  and(eq(posts.status, "published"), lte(posts.publishedAt, now));

export function isVisible(post: Pick<Post, "status" | "publishedAt">, now: number): boolean {
  return post.status === "published" && post.publishedAt !== null && post.publishedAt <= now;
}
