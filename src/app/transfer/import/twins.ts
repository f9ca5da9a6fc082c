import { and, eq, inArray, like, or, sql } from "drizzle-orm";
import { type Post, posts } from "../../../../drizzle/posts.ts";
import { importMarks } from "../../../../drizzle/transfer.ts";
import type { Database } from "../../../core/database/index.ts";
import { escapeLike } from "../../../core/database/sql.ts";
import type { Site } from "../../../core/site.ts";
import { slugify } from "../../../core/text/slug.ts";
import { HOUR } from "../../../core/time.ts";
import { chosenSlug } from "../../../features/posts/slugs.ts";
import type { PostRecord } from "../kinds/posts.ts";
import { timeOf } from "./lookups.ts";

// A Markdown file's source holds the name of the folder or zip that it came in, which may be another the next time.
// Its twin is the post that the same file became under that other source.

export type Twin = Pick<Post, "id" | "slug" | "origin">;
type Candidate = Twin & Pick<Post, "title" | "status" | "publishedAt">;

/** The old site's time zone is known only to an import that has its configuration. */
const ZONES_APART_MS = 26 * HOUR;
const ADDRESS = /(?:\]\(|\]: |\b(?:src|href)=["']?)[^\s"'()<>]*/g;

const columns = { id: posts.id, slug: posts.slug, origin: posts.origin };
const slugOf = (record: PostRecord): string => chosenSlug(record) || slugify(record.title) || "untitled";
/** An import changes the addresses of images and links. */
const wordsOf = (body: string): string => body.replace(ADDRESS, "").trim();

/** By the origins of `unknown`. The posts in `known` are those of the batch's other records. */
export async function findTwins(
  db: Database,
  site: Pick<Site, "settings">,
  unknown: PostRecord[],
  known: Pick<Post, "id">[],
): Promise<Map<string, Twin>> {
  const records = unknown.filter(({ source }) => source.startsWith("markdown:"));
  if (records.length === 0) return new Map();
  const [twins, candidates] = await Promise.all([markedTwins(db, records), candidatesFor(db, records)]);
  const taken = new Set([...known, ...twins.values()].map(({ id }) => id));
  for (const record of records) {
    for (const post of candidates) {
      if (twins.has(record.origin) || taken.has(post.id) || !(await isTwin(db, site, record, post))) continue;
      twins.set(record.origin, post);
      taken.add(post.id);
    }
  }
  return twins;
}

/** So that the source goes on naming that post, for a menu and after an edit. */
export async function markTwins(tx: Database, twins: Map<string, Twin>): Promise<void> {
  if (twins.size === 0) return;
  await tx
    .insert(importMarks)
    .values(Array.from(twins, ([origin, { id }]) => ({ kind: "posts", origin, rowId: id, postId: id })))
    .onDuplicateKeyUpdate({ set: { kind: sql`${importMarks.kind}` } });
}

async function markedTwins(db: Database, records: PostRecord[]): Promise<Map<string, Twin>> {
  const origins = records.map(({ origin }) => origin);
  const rows = await db
    .select({ ...columns, marked: sql<string>`${importMarks.origin}`.as("marked") })
    .from(importMarks)
    .innerJoin(posts, eq(posts.id, importMarks.postId))
    .where(and(eq(importMarks.kind, "posts"), inArray(importMarks.origin, origins)));
  return new Map(rows.map(({ marked, ...post }) => [marked, post]));
}

function candidatesFor(db: Database, records: PostRecord[]): Promise<Candidate[]> {
  const slugs = records.map(slugOf);
  const titles = records.map(({ title }) => title);
  const numbered = slugs.map((slug) => like(posts.slug, `${escapeLike(slug)}-%`));
  return db
    .select({ ...columns, title: posts.title, status: posts.status, publishedAt: posts.publishedAt })
    .from(posts)
    .where(and(or(inArray(posts.slug, slugs), ...numbered), inArray(posts.title, titles)))
    .orderBy(posts.slug);
}

async function isTwin(
  db: Database,
  site: Pick<Site, "settings">,
  record: PostRecord,
  post: Candidate,
): Promise<boolean> {
  if (post.title !== record.title) return false;
  const slug = slugOf(record);
  const isNumbered = post.slug.replace(/-\d+$/, "") === slug && post.status === record.status;
  if (post.slug !== slug && !isNumbered) return false;
  const date = timeOf(site, record.publishedAt);
  if (date !== undefined && Math.abs(date - (post.publishedAt ?? Infinity)) > ZONES_APART_MS) return false;
  if (date !== undefined && post.slug === slug) return true;
  // Two blogs may each have an undated "About", so here only the text can tell.
  const [stored] = await db.select({ body: posts.body }).from(posts).where(eq(posts.id, post.id));
  return stored !== undefined && wordsOf(stored.body) === wordsOf(record.body);
}
