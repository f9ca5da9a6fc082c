import { MANIFEST } from "../src/app/transfer/format.ts";
import type { Reader, ReadOptions } from "./entry.ts";
import type { Folder, SourceFile } from "./files/folder.ts";
import { FOREIGN, namesIn } from "./foreign.ts";

/** A kind of export. Only the reader that is needed gets loaded. */
export interface Format {
  id: string;
  /** As in "It is …". */
  label: string;
  /** Whether a folder is such an export. */
  inFolder?(folder: Folder): boolean;
  /** Whether a file is one, by its first 64 KB as text. */
  inFile?(head: string, file: SourceFile): boolean;
  /** Whether several files may make up one export. */
  takesSeveral?: boolean;
  /** Those that its reader heeds. */
  options?: (keyof ReadOptions)[];
  /** Whether an export may leave unsaid what was private. Its reader then warns of that, in a note. */
  mayHidePrivacy?: boolean;
  load(): Promise<Reader>;
}

export const FLYLEAF: Format = {
  id: "flyleaf",
  label: "a Flyleaf export",
  inFolder: (folder) => folder.has(MANIFEST),
  load: async () => (await import("./flyleaf/reader.ts")).readExport,
};

export const WORDPRESS: Format = {
  id: "wordpress",
  label: "a WordPress export",
  inFile: (head) =>
    !/^\s*[{[]/.test(head) && /xmlns:[\w-]+\s*=\s*["'][^"']*wordpress\.org\/export\/|<wp:\w/i.test(head),
  takesSeveral: true,
  options: ["membersOnly"],
  load: async () => (await import("./wordpress/reader.ts")).readWordPress,
};

export const GHOST: Format = {
  id: "ghost",
  label: "a Ghost export",
  inFile: (head) => /^\s*\{/.test(head) && /"db"\s*:\s*\[|"exported_on"\s*:|"data"\s*:\s*\{\s*"posts"/.test(head),
  options: ["subscribers"],
  load: async () => (await import("./ghost/reader.ts")).readGhost,
};

export const GHOST_MEMBERS: Format = {
  id: "ghost-members",
  label: "a list of Ghost's members",
  inFile: (head) => /^[^{<@]*\b(?:subscribed.to.emails|complimentary.plan)\b/i.test(head),
  load: async () => (await import("./subscribers.ts")).readList,
};

const GHOST_REDIRECTS: Format = {
  id: "ghost-redirects",
  label: "a file of Ghost's redirects",
  inFile: (head) =>
    /^\s*\[\s*\{\s*"(?:from|to|permanent)"\s*:|^(?:\s*(?:#.*|---)\n)*\s*["']?30[12]["']?\s*:/.test(head),
  takesSeveral: true,
  options: ["subscribers"],
  load: async () => (await import("./ghost/redirects.ts")).readGhostRedirects,
};

const SUBSTACK: Format = {
  id: "substack",
  label: "a Substack export",
  inFolder: (folder) =>
    folder.has("posts.csv") &&
    [...namesIn(folder, "posts"), ...namesIn(folder)].some((name) => /^\d+\..*\.(?:html|csv)$|^email_list/i.test(name)),
  inFile: (head) => /^\W*post_id\W+post_date\W+is_published/i.test(head),
  options: ["subscribers"],
  load: async () => (await import("./substack/reader.ts")).readSubstack,
};

const MEDIUM_STORY = /^(?:\d{4}-\d\d-\d\d|draft)_.*[\da-f]{8}\.html$/i;

const MEDIUM: Format = {
  id: "medium",
  label: "a Medium export",
  inFolder: (folder) =>
    [...namesIn(folder, "posts"), ...namesIn(folder)].some((name) => MEDIUM_STORY.test(name)) ||
    (folder.has("profile/profile.html") && folder.has("posts")),
  inFile: (head) => /<section\s[^<>]*data-field=["']body["']/.test(head),
  options: ["membersOnly"],
  mayHidePrivacy: true,
  load: async () => (await import("./medium/reader.ts")).readMedium,
};

const isFeed = (head: string): boolean =>
  !/^\s*(?:[{[]|<!doctype html)/i.test(head) && /<(?:rss|(?:\w+:)?feed|rdf:RDF)[\s>]/i.test(head);

const BLOGGER: Format = {
  id: "blogger",
  label: "a Blogger export",
  inFolder: (folder) => namesIn(folder, "Blogs").some((name) => folder.has(`Blogs/${name}/feed.atom`)),
  // A blog's public feed has neither Takeout's namespace nor the backup's id, and is read as any feed is.
  inFile: (head) =>
    isFeed(head) && /google\.com\/blogger\/2018|blog-\d+\.archive\s*<|\/blogger\/2008\/kind#/.test(head),
  options: ["blog", "membersOnly"],
  mayHidePrivacy: true,
  load: async () => (await import("./blogger/reader.ts")).readBlogger,
};

/** A WordPress export is RSS too, and so is tried before this. */
const FEED: Format = {
  id: "feed",
  label: "an RSS or Atom feed",
  inFile: isFeed,
  takesSeveral: true,
  load: async () => (await import("./feed/reader.ts")).readFeed,
};

/** No one file marks it, so `detect` takes it for any folder that is nothing else. */
export const MARKDOWN: Format = {
  id: "markdown",
  label: "a folder of Markdown",
  options: ["permalink"],
  load: async () => (await import("./markdown/folder.ts")).readMarkdown,
};

/** The first that fits is taken. */
export const FORMATS: Format[] = [
  FLYLEAF,
  WORDPRESS,
  GHOST,
  SUBSTACK,
  MEDIUM,
  BLOGGER,
  FEED,
  GHOST_MEMBERS,
  GHOST_REDIRECTS,
  ...FOREIGN,
];

export const READABLE =
  "a WordPress export, one from Ghost, Substack, Medium, Blogger or Flyleaf, an RSS or Atom feed, or a folder of Markdown";

/** For a file that fits none: the reader that can say what is wrong with it. */
export function nearestFormat(head: string): Format | undefined {
  if (/^\s*[{[]/.test(head)) return GHOST;
  // PHP's warnings may fill all of the start of an export.
  if (/^\s*<(?:br|b)\b|WordPress eXtended RSS/.test(head)) return WORDPRESS;
}
