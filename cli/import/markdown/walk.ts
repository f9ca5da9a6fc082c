import { readdir } from "node:fs/promises";
import { join, relative } from "node:path";
import type { Skipped } from "../entry.ts";
import { skipped } from "../entry.ts";
import { type Location, locate } from "./location.ts";
import { type Site, siteAt } from "./site.ts";

const HIDDEN = /^(?:\.|node_modules$|__MACOSX$)/;
/** What Jekyll and Hugo keep beside the writing. Without their configuration, these are ordinary folder names. */
const MACHINERY = /^(?:_site|_includes|_layouts|vendor|archetypes|layouts|public|resources|static|themes)$/;
const HTML_POST = /[\\/]_(?:posts|drafts|pages)[\\/].*\.html$/i;

export function isMarkdownFile(path: string): boolean {
  return /\.(?:md|markdown|mdown|mkdn?)$/i.test(path);
}

export function skippedFile(place: string, reason: string, failed = false): Skipped {
  return skipped(failed ? "Posts" : "Other", place, reason, failed);
}

/** A folder's `_index`, and the pages that describe terms, come before the files that they apply to. */
export async function* walk(folder: string, root: string, outer?: Site): AsyncGenerator<Location | Skipped> {
  const children = await readdir(folder, { withFileTypes: true }).catch((error: Error) => error);
  if (children instanceof Error) return yield skippedFile(relative(root, folder) || ".", children.message, true);

  const mayBeSite = !outer && children.some(({ name }) => /^(?:_?config|hugo)\b/.test(name));
  const site = mayBeSite ? siteAt(folder, root) : undefined;
  const order = (name: string): string => name.replace(/^_index\./, "\0").replace(/^(?:tags|categories)$/, " $&");
  for (const child of children.sort((a, b) => (order(a.name) < order(b.name) ? -1 : 1))) {
    if (HIDDEN.test(child.name) || (site && MACHINERY.test(child.name))) continue;
    const path = join(folder, child.name);
    if (child.isDirectory()) yield* walk(path, root, site ?? outer);
    else if (child.isSymbolicLink()) yield skippedFile(relative(root, path), "Symbolic links are not followed.");
    else if (child.isFile() && (isMarkdownFile(path) || HTML_POST.test(path))) yield locate(path, root, site ?? outer);
    else if (/\.(?:adoc|asciidoc|org|rst|textile|mdx|rmd)$/i.test(path) || (outer && /\.html$/i.test(path))) {
      yield skippedFile(relative(root, path), "It is not Markdown.");
    }
  }
}
