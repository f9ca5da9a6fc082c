import { basename } from "pathe";
import type { Source } from "../entry.ts";
import { filesIn, type SourceFile } from "../files/folder.ts";
import { GHOST_MEMBERS } from "../formats.ts";
import { headOf } from "../text-stream.ts";

/** Ghost exports its members and its redirects apart from its posts. They count if they come in one folder or zip. */
export async function companionsOf({
  folder,
  isAlone,
}: Source): Promise<Record<"members" | "redirects", SourceFile[]>> {
  const files = isAlone ? [] : [".", "data", "content/data"].flatMap((path) => filesIn(folder, path));
  const members: SourceFile[] = [];
  for (const file of files.filter(({ path }) => /\.csv$/i.test(path)))
    if (GHOST_MEMBERS.inFile?.(await headOf(file), file)) members.push(file);
  // Ghost keeps each replaced file beside the present one, with a date in its name, and prefers YAML to JSON.
  const redirects = files.filter(({ path }) => /^redirects(?: ?\(\d+\))?\.(?:json|ya?ml)$/i.test(basename(path)));
  return { members, redirects: redirects.slice(-1) };
}
