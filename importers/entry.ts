import type * as z from "zod";
import type { CATALOG, Kind } from "../src/app/transfer/catalog.ts";
import type * as api from "../src/app/transfer/records.ts";
import type { Folder, SourceFile } from "./files/folder.ts";

/**
 * What a reader finds, in the shapes that `POST /api/v1/import/…` takes. A `source` names its record across runs, so
 * that a second run adds nothing. A time without an offset is on the site's clock.
 */

/** A record as the API takes it. A reader also gives the fields in `Given`, for which the API has defaults. */
type RecordOf<Schema extends z.ZodType, Given extends keyof z.input<Schema> = never> = z.input<Schema> &
  Required<Pick<z.input<Schema>, Given>>;

type WithoutNulls<Fields> = { [Name in keyof Fields]: Exclude<Fields[Name], null> };

/**
 * An empty or overlong title, summary or tag is made to fit on the way, with a note. `author` is the username of a
 * person found earlier, `featuredImage` an address as it would stand in the body, and `aliases` are old addresses.
 */
export type Entry = WithoutNulls<
  RecordOf<typeof api.postRecord, "body" | "format" | "status" | "type" | "tags" | "categories" | "aliases">
>;

/** What a post tells search engines. A canonical URL that is only the post's own old address is dropped on the way. */
export type SearchFields = Pick<Entry, "seoTitle" | "seoDescription" | "canonicalUrl" | "noindex">;

/** The username may have any spelling, since the site makes it valid and unique. `avatar` is an old address. */
export type Person = RecordOf<typeof api.personRecord>;

export type Term = RecordOf<typeof api.termRecord>;

/** It names its post and its parent by their sources, and both are found before it. Its body is plain text. */
export type Comment = RecordOf<typeof api.plainCommentRecord>;

export type Subscriber = RecordOf<typeof api.plainSubscriberRecord>;

/** Here the source is the old address. It leads to a post, named by its source, or to a path or URL. */
type Redirect = RecordOf<typeof api.redirectRecord>;

/** It leads to a post or page (by its source), a category (by its name) or a URL. */
export type MenuLink = RecordOf<typeof api.menuLink, "label">;

export type Menu = RecordOf<typeof api.menuRecord>;

/** An image or a file of the old library, whether or not a post shows it. Its source is its address. */
export type Attachment = RecordOf<typeof api.mediaRecord> & RecordOf<typeof api.fileRecord>;

/** The site's answer to one record. */
export type Receipt = Omit<z.output<typeof api.receipt>, "source">;

/** The kinds whose fields the command reads or writes. It passes the records of any other on as they are. */
interface KnownRecords {
  people: Person;
  terms: Term;
  posts: Entry;
  comments: Comment;
  subscribers: Subscriber;
  redirects: Redirect;
  menu: Menu;
  media: Attachment;
  files: Attachment;
}

type Records = KnownRecords & Record<Exclude<Kind, keyof KnownRecords>, { source: string }>;

export type { Kind };

export type Original = Pick<Entry, "body" | "format">;

export interface Found<K extends Kind> {
  kind: K;
  /** Where the user can find it, such as a file's path or a title. */
  place: string;
  record: Records[K];
  /** What changed on the way in, or needs a look. The report groups places under equal notes. */
  notes?: string[];
  /** A post's text as the old site had it, with its includes filled in. The result is compared with it. */
  original?: Original;
  /** What that comparison found missing. */
  losses?: string[];
  /** The file of the export that an address in the body means, if there is one. */
  fileOf?(url: string): SourceFile | undefined;
  /** What the old platform hosts, by its URL as the body spells it. It is copied, whatever its ending. */
  hosted?: Map<string, { kind: "media" | "files"; name?: string }>;
  /** An attachment's file, where the export itself should hold it. It throws a `Failure` if that is missing. */
  open?(): SourceFile;
}

/** A row of the closing table. */
export type Row = (typeof CATALOG)[Kind]["label"] | "Pages" | "Categories" | "Other";

export interface Skipped {
  kind: "skipped";
  row: Row;
  place: string;
  reason: string;
  /** False for what is left out by design, such as a README. */
  failed: boolean;
}

/** Something worth a look that belongs to no record. */
interface Note {
  kind: "note";
  place: string;
  note: string;
}

/** The addresses of the old site. Images and files there, and at paths from its root, are copied; others stay where they are. */
interface OldSite {
  kind: "site";
  urls: string[];
}

/** How much has been read, from 0 to 1. */
export interface Progress {
  kind: "progress";
  share: number;
}

export type Finding = { [K in Kind]: Found<K> }[Kind] | Skipped | Note | OldSite | Progress;

/**
 * One for each format. It yields as it reads, so that a large blog is never in memory at once, and yields a thing
 * before whatever refers to it. It throws a `Failure` for a file that is cut off or foreign.
 */
export type Reader = (source: Source, options?: ReadOptions) => AsyncGenerator<Finding>;

/** An export, out of its zip and of the folders that wrapped it. */
export interface Source {
  /** What messages call it. */
  name: string;
  /** The export itself, or the folder that holds `files`. */
  folder: Folder;
  /** At least one, for a format that comes in files, and none for a folder. */
  files: SourceFile[];
  /** The user gave one file, so whatever else is in `folder` is not part of the export. */
  isAlone: boolean;
}

export interface ReadOptions {
  /** Which posts on WordPress, Medium or Blogger were not public: every one, or those that the export marks. */
  membersOnly?: "all" | "marked";
  /** The pattern of a post's old path, for a site whose own code made it. */
  permalink?: string;
  /** Whether a list of subscribers that came with the export is imported too. */
  subscribers?: boolean;
  /** The name of one of the blogs in an export from Google Takeout. */
  blog?: string;
}

export const skipped = (row: Row, place: string, reason: string, failed = false): Skipped => ({
  kind: "skipped",
  row,
  place,
  reason,
  failed,
});

export const redirect = (source: string, target: string): Found<"redirects"> => ({
  kind: "redirects",
  place: source,
  record: { source, target },
});
