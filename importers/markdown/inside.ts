import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

/** Where a file really is, provided that no ".." or symbolic link takes it out of `root`. */
export function fileInside(root: string, path: string): string | undefined {
  if (!isInside(root, path)) return;
  try {
    const real = realpathSync(path);
    return isInside(realpathSync(root), real) && statSync(real).isFile() ? real : undefined;
  } catch {
    return undefined;
  }
}
