import { createReadStream, existsSync, openAsBlob, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { relative, resolve } from "pathe";
import { type Folder, isInside, type SourceFile } from "../../importers/files/folder.ts";
import { type Bytes, streamOf } from "../../importers/files/streams.ts";
import { Failure } from "../failure.ts";

function unreadable(error: unknown): never {
  throw new Failure((error as Error).message);
}

/** Undefined where the path leads nowhere, for whatever reason. */
function attempt<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => attempt(() => statSync(path).isDirectory()) ?? false;

export function diskFile(path: string, name: string, size: number): SourceFile {
  async function* chunks(): AsyncGenerator<Bytes> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      unreadable(error);
    }
  }
  // A Blob could be sliced too, but Node cuts one off at 4 GB.
  async function slice(start: number, end: number): Promise<Bytes> {
    await using file = await open(path);
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    await file.read(bytes, 0, bytes.length, start);
    return bytes;
  }
  const bytes = async (): Promise<Bytes> => readFileSync(path);
  return {
    name,
    path,
    size,
    stream: () => streamOf(chunks()),
    bytes: () => bytes().catch(unreadable),
    slice: (start, end) => slice(start, end).catch(unreadable),
    blob: () => openAsBlob(path).catch(() => Promise.reject(new Failure("The file could not be read."))),
  };
}

/** No ".." or symbolic link leads to a file outside it. Messages name a file by its path from `top`. */
export function diskFolder(path: string, top = resolve(path)): Folder {
  const root = resolve(path);
  const realRoot = attempt(() => realpathSync.native(root)) ?? root;
  const locate = (inner: string): string | undefined => {
    const whole = resolve(root, inner);
    return isInside(root, whole) ? whole : undefined;
  };
  return {
    root,
    list(inner = ".") {
      const whole = locate(inner);
      if (!whole || !isFolder(whole)) return [];
      try {
        return readdirSync(whole, { withFileTypes: true })
          .filter((child) => child.isFile() || child.isDirectory() || child.isSymbolicLink())
          .map((child) => ({
            name: child.name,
            kind: child.isFile() ? "file" : child.isDirectory() ? "folder" : "link",
          }));
      } catch (error) {
        return unreadable(error);
      }
    },
    has: (inner) => existsSync(locate(inner) ?? ""),
    file(inner) {
      const whole = locate(inner);
      if (!whole) return;
      const found = attempt(() => statSync(whole, { throwIfNoEntry: false }));
      if (!found?.isFile() || !isInside(realRoot, realpathSync.native(whole))) return;
      return diskFile(whole, relative(top, whole), found.size);
    },
    folder(inner) {
      const whole = locate(inner);
      return whole && isFolder(whole) ? diskFolder(whole, top) : undefined;
    },
  };
}
