import type { SQL } from "drizzle-orm";
import { getTableColumns, sql } from "drizzle-orm";
import { posts } from "../../../../drizzle/posts.ts";
import { postTerms } from "../../../../drizzle/terms.ts";
import type { Database } from "../../../core/database/index.ts";
import { iso } from "../../../core/time.ts";
import { termNames, termsOfPost } from "../../../features/posts/queries.ts";
import { imagePath, usernameOf } from "../export/references.ts";
import type { Checked } from "../import/batch.ts";
import { receive } from "../import/batch.ts";
import { importPosts } from "../import/posts.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { DERIVED } from "../kind.ts";
import { sourceOf } from "../record-fields.ts";
import { postRecord } from "../records.ts";

export type PostRecord = Checked<typeof postRecord>;

async function postRecords(db: Database, range: SQL): Promise<Exported[]> {
  const { html: _html, excerpt: _excerpt, ...columns } = getTableColumns(posts);
  const references = {
    author: usernameOf(posts.authorId),
    editor: usernameOf(posts.editorId),
    image: imagePath(posts.featuredImageId),
  };
  const rows = await db
    .select({ ...columns, ...references, terms: termsOfPost })
    .from(posts)
    .where(range)
    .orderBy(posts.id);
  return rows.map((post) => ({
    title: post.title,
    slug: post.slug,
    type: post.type,
    status: post.status,
    publishedAt: iso(post.publishedAt),
    author: post.author,
    summary: post.summary,
    categories: termNames(post, "category"),
    tags: termNames(post, "tag"),
    featuredImage: post.image,
    stickyUntil: iso(post.stickyUntil),
    commentsOpen: post.commentsOpen,
    contactForm: post.contactForm,
    seoTitle: post.seoTitle,
    seoDescription: post.seoDescription,
    canonicalUrl: post.canonicalUrl,
    noindex: post.noindex,
    format: post.format,
    lineBreaks: post.lineBreaks,
    id: post.id,
    guid: post.guid,
    source: sourceOf(post.origin),
    version: post.version,
    slugFixed: post.slugFixed,
    trashedFrom: post.trashedFrom,
    trashedByEditor: post.trashedByEditor,
    editor: post.editor,
    createdAt: iso(post.createdAt),
    updatedAt: iso(post.updatedAt),
    editedAt: iso(post.editedAt),
    liftedAt: iso(post.liftedAt),
    body: post.body,
  }));
}

export const postsKind: StoredKind = {
  tables: [posts, postTerms],
  leftOut: {
    "posts.html": DERIVED,
    "posts.excerpt": DERIVED,
    "posts.has_more": DERIVED,
    "posts.word_count": DERIVED,
    "posts.size": DERIVED,
    "posts.render_version": DERIVED,
    "posts.dollar_maths": DERIVED,
    "posts.embed_hosts": DERIVED,
    "posts.comment_count": DERIVED,
    "posts.effective_at": DERIVED,
    "posts.announced": "An imported post is never announced.",
    "post_terms.published_at": DERIVED,
    "post_terms.effective_at": DERIVED,
  },
  id: posts.id,
  size: sql`${posts.size}`,
  exportRecords: postRecords,
  importBatch: (app, user, batch) =>
    receive(user, batch, postRecord, (records) => importPosts(app, user, batch, records)),
};
