import { isAbsolute, join, relative } from "pathe";
import type { Bytes } from "./streams.ts";

/** A file on a disk, in a zip or dropped on a page. It can be read any number of times, and a fault is a `Failure`. */
export interface SourceFile {
  /** What messages call it. */
  name: string;
  /** From the top of its disk, zip or drop. No two files there have the same. */
  path: string;
  size: number;
  stream(): ReadableStream<Bytes>;
  bytes(): Promise<Bytes>;
  /** A packed file has neither of these, since it can only be read from its start. */
  slice?(start: number, end: number): Promise<Bytes>;
  blob?(): Promise<Blob>;
}

export interface Child {
  name: string;
  kind: "file" | "folder" | "link";
}

/** A read-only tree of files. A path counts from the folder, unless it starts with `root`, and never leads out of it. */
export interface Folder {
  /** Its own absolute path. The names in it matter, since `_drafts` or `content` tell what a folder holds. */
  root: string;
  /** Empty where there is no such folder. */
  list(path?: string): Child[];
  has(path: string): boolean;
  file(path: string): SourceFile | undefined;
  folder(path: string): Folder | undefined;
}

/** What systems and tools leave among a user's files. */
export const isClutter = (name: string): boolean =>
  /^(?:\.|node_modules$|__MACOSX$)/.test(name) || /^(?:thumbs\.db|desktop\.ini)$/i.test(name);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split("/")[0] !== "..";
}

/** The files directly in one folder, in the order of their names. */
export function filesIn(folder: Folder, path = "."): SourceFile[] {
  const names = folder.list(path).flatMap(({ name, kind }) => (kind === "file" && !isClutter(name) ? name : []));
  return names.sort().flatMap((name) => folder.file(join(path, name)) ?? []);
}
