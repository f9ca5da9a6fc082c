import type { User } from "../../../drizzle/accounts.ts";
import { type Post, posts } from "../../../drizzle/posts.ts";
import type { Term } from "../../../drizzle/terms.ts";
import type { Version } from "../../core/cache/version.ts";
import type { ShownComment } from "../../features/comments/thread.ts";
import type { ShownImage } from "../../features/media/references.ts";
import { articleParts } from "../../features/posts/article.ts";
import { cardColumns } from "../../features/posts/cards.ts";
import { feedColumns } from "../../features/posts/feed-posts.ts";
import type { SiteRow } from "../load-site.ts";

// The copy holds each thing once, as the database does, and pages are put together from it as they are read. So a write
// changes few objects, and a takedown has one place to hide.

export const FOLDER = "standby/";
export const MANIFEST_KEY = `${FOLDER}site.json`;
export const postKey = (id: number): string => `${FOLDER}posts/${id}.json`;
export const partKey = (table: Table | "index", part: string): string => `${FOLDER}${table}/${part}.json`;

const IDS_A_PART = 500;
export const indexPartOf = (postId: number): number => Math.floor(postId / IDS_A_PART);

const shown = { ...articleParts.post.shape, ...cardColumns, ...feedColumns };
const { author: _author, terms: _terms, image: _image, effectiveAt: _effectiveAt, ...own } = shown;
/** The columns of a post that any page shows. `effectiveAt` is worked out on reading, since a setting changes it. */
export const postColumns = { ...own, authorId: posts.authorId, size: posts.size };

/** A copy in another format is not read, and is made again. Raise the number when anything but these columns changes. */
export const FORMAT = `1 ${Object.keys(postColumns).sort()}`;

/** A published post or page, which may be scheduled. */
export interface CopiedPost extends Pick<Post, keyof typeof postColumns> {
  image: ShownImage | null;
  terms: { id: number; position: number }[];
  /** In thread order. A very long thread lacks its end. */
  comments: ShownComment[];
}

export const INDEXED = [
  ...["id", "type", "slug", "authorId", "size", "noindex", "canonicalUrl"],
  ...["publishedAt", "liftedAt", "stickyUntil", "updatedAt"],
] as const satisfies string[];

/** What it takes to find a post and to put it in its lists. Only a post that has one is served. */
export interface IndexEntry extends Pick<Post, (typeof INDEXED)[number]> {
  termIds: number[];
  /** Of its `CopiedPost`. */
  digest: string;
}

export interface CopiedPerson extends Pick<User, "id" | "username" | "name" | "bio" | "website"> {
  avatar: ShownImage | null;
}

export interface TableRows {
  terms: Pick<Term, "id" | "kind" | "name" | "slug" | "description">;
  redirects: { source: string; postId: number | null; target: string | null };
}

export type Table = keyof TableRows;

/** A checksum of each part, by its name. */
export type Parts = Record<string, string>;

/** All that is not about a single post. It is read again after each editorial write. */
export interface Shared {
  editorialEdition: number;
  site: SiteRow;
  people: CopiedPerson[];
  tables: Record<Table, Parts>;
}

/** The one object from which the others are found. It is written last. */
export interface Manifest {
  format: string;
  /** Tells one database from another. */
  setUpAt: number;
  shared: Shared;
  index: Parts;
  /** The last row of `post_changes` that was copied. */
  followed: { edition: number; postId: number };
  /** The edition that single posts have been followed to. */
  edition: number;
  /** Every write up to this one is in the copy. Absent until it has been filled. */
  complete?: Version & { untrackedEditions: number };
}
