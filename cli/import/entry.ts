/** A post or page, as `POST /api/v1/import/posts` takes it. */
export interface Entry {
  /** Names the entry across runs, so that a second run adds nothing. */
  source: string;
  title: string;
  body: string;
  format: "markdown" | "html";
  status: "draft" | "published";
  type: "post" | "page";
  slug?: string;
  summary?: string;
  /** Without an offset, this is on the site's clock. */
  publishedAt?: string;
  tags: string[];
  categories: string[];
  aliases: string[];
}

export interface Readable {
  /** Where the user can find it, such as a file's path. */
  place: string;
  entry: Entry;
  /** What changed on the way in, or needs a look. */
  notes: string[];
}

export interface Skipped {
  place: string;
  reason: string;
  /** False for things that were never posts, such as a README. */
  failed: boolean;
}

export type Finding = Readable | Skipped;

/** One for each format. It yields as it reads, so that a large blog is never in memory at once. */
export type Reader = (path: string) => AsyncGenerator<Finding>;
