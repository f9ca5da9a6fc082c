import type { SQL } from "drizzle-orm";
import { getTableColumns, sql } from "drizzle-orm";
import * as z from "zod";
import { POST_STATUSES, posts } from "../../../../drizzle/posts.ts";
import { postTerms } from "../../../../drizzle/terms.ts";
import type { Database } from "../../../core/database/index.ts";
import { line, rowId } from "../../../core/http/validation.ts";
import { iso } from "../../../core/time.ts";
import { termNames, termsOfPost } from "../../../features/posts/queries.ts";
import { postInput } from "../../../features/posts/schemas.ts";
import { imagePath, usernameOf } from "../export/references.ts";
import type { Checked } from "../import/batch.ts";
import { receive } from "../import/batch.ts";
import { importPosts } from "../import/posts.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { DERIVED } from "../kind.ts";
import { imageName, oldUrls, personName, recordSource, recordTime, sourceOf, uploadPath } from "../record-fields.ts";

const postRecord = postInput.omit({ authorId: true, featuredImageId: true }).extend({
  source: recordSource,
  id: rowId.optional(),
  guid: line(500).min(1).optional().catch(undefined),
  status: z.enum(POST_STATUSES).default("draft"),
  trashedFrom: z.enum(["draft", "published"]).nullish(),
  trashedByEditor: z.boolean().optional(),
  slugFixed: z.boolean().optional(),
  version: rowId.optional(),
  author: personName,
  editor: personName,
  featuredImage: imageName.nullish(),
  images: z.record(z.string().min(1).max(4000), uploadPath).default({}),
  /** Like `images` and `featuredImage`, but each is the source of a download that the site has yet to make. */
  awaitedImages: z.record(z.string().min(1).max(4000), recordSource).default({}),
  awaitedFeaturedImage: recordSource.nullish(),
  createdAt: recordTime,
  updatedAt: recordTime,
  editedAt: recordTime,
  liftedAt: recordTime,
  aliases: oldUrls,
});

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
