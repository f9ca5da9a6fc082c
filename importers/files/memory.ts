import { basename, dirname, join, resolve } from "pathe";
import { Failure } from "../failure.ts";
import { type Child, type Folder, isInside, type SourceFile } from "./folder.ts";
import { type Bytes, chunksOf, streamOf } from "./streams.ts";

/** A file that a page was given, with its path from the top of what was dropped. */
export interface DroppedFile {
  path: string;
  blob: Blob;
}

/** Makes the file that is at a path, once it is asked for. */
export type Opener = (path: string) => SourceFile;

/** What macOS adds to a zip, under the names of the real files. */
const RESOURCE_FORK = /\/(?:__MACOSX\/|\._[^/]*$)/;

export function blobFile(blob: Blob, name: string, path = join("/", name)): SourceFile {
  const unreadable = (): never => {
    throw new Failure(`${name} could not be read. It may have been moved or changed since it was chosen.`);
  };
  const whole = async (part: Blob): Promise<Bytes> => new Uint8Array(await part.arrayBuffer().catch(unreadable));
  async function* chunks(): AsyncGenerator<Bytes> {
    try {
      yield* chunksOf<Bytes>(blob.stream());
    } catch {
      unreadable();
    }
  }
  return {
    name,
    path,
    size: blob.size,
    stream: () => streamOf(chunks()),
    bytes: () => whole(blob),
    slice: (start, end) => whole(blob.slice(start, end)),
    blob: async () => blob,
  };
}

export function folderOfFiles(files: DroppedFile[]): Folder {
  const index = new FileIndex("/");
  for (const { path, blob } of files) index.add(path, (whole) => blobFile(blob, whole.slice(1), whole));
  return index.folder();
}

/** Makes a tree from a flat list of paths. Nothing is written anywhere, so no path can do harm. */
export class FileIndex {
  readonly #top: string;
  /** By a folder's path, its children. */
  readonly #folders = new Map<string, Map<string, Opener | "folder" | "link">>();

  constructor(top: string) {
    this.#top = top;
    this.#folders.set(top, new Map());
  }

  /** macOS spells an accent in a name as two characters, and a link to that file as one. */
  add(path: string, child: Opener | "link"): void {
    const whole = join(this.#top, join("/", path.normalize()));
    if (whole !== this.#top && !RESOURCE_FORK.test(whole)) this.#childrenOf(dirname(whole)).set(basename(whole), child);
  }

  folder(root = this.#top): Folder {
    const locate = (path: string): string => {
      const whole = resolve(root, path.normalize());
      return isInside(root, whole) ? whole : "";
    };
    const childAt = (path: string) => this.#folders.get(dirname(path))?.get(basename(path));
    return {
      root,
      list: (path = ".") =>
        Array.from(
          this.#folders.get(locate(path)) ?? [],
          ([name, child]): Child => ({ name, kind: typeof child === "string" ? child : "file" }),
        ),
      has: (path) => this.#folders.has(locate(path)) || childAt(locate(path)) !== undefined,
      file(path) {
        const whole = locate(path);
        const child = childAt(whole);
        return typeof child === "function" ? child(whole) : undefined;
      },
      folder: (path) => (this.#folders.has(locate(path)) ? this.folder(locate(path)) : undefined),
    };
  }

  #childrenOf(folder: string): Map<string, Opener | "folder" | "link"> {
    const known = this.#folders.get(folder);
    if (known) return known;
    const children = new Map();
    this.#folders.set(folder, children);
    this.#childrenOf(dirname(folder)).set(basename(folder), "folder");
    return children;
  }
}
