import { MANIFEST } from "../src/app/transfer/format.ts";
import type { Reader, ReadOptions } from "./entry.ts";
import type { Folder, SourceFile } from "./files/folder.ts";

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
  load: async () => (await import("./ghost/reader.ts")).readGhost,
};

/** No one file marks it, so `detect` takes it for any folder that is nothing else. */
export const MARKDOWN: Format = {
  id: "markdown",
  label: "a folder of Markdown",
  options: ["permalink"],
  load: async () => (await import("./markdown/folder.ts")).readMarkdown,
};

/** The first that fits is taken. */
export const FORMATS: Format[] = [FLYLEAF, WORDPRESS, GHOST];

export const READABLE =
  "a WordPress export (.xml), a Ghost export (.json), a Flyleaf export (.zip) or a folder of Markdown";

/** For a file that fits none: the reader that can say what is wrong with it. */
export function nearestFormat(head: string): Format | undefined {
  if (/^\s*[{[]/.test(head)) return GHOST;
  if (/^\s*<|<rss[\s>]/.test(head)) return WORDPRESS;
}
