import { readdir } from "node:fs/promises";
import { join, parse, relative } from "node:path";
import type { Skipped } from "../entry.ts";
import { skipped } from "../entry.ts";
import { Fields } from "./fields.ts";
import { isHtmlFile, isMarkdownFile, isOtherMarkup, isTemplateFile } from "./file-kinds.ts";
import { isUnreadable, readFile } from "./front-matter.ts";
import type { Site } from "./generators/generator.ts";
import { locate } from "./locate.ts";
import { isPlaced, isUnder, type Location, looksLikePost } from "./location.ts";
import { Project } from "./project.ts";
import { siteAt } from "./site.ts";
import { Tree } from "./tree.ts";

const HIDDEN = /^(?:\.|node_modules$|__MACOSX$)/;
const CONFIGURATION = /^(?:_?config|hugo|zola|\.?eleventy|astro|\.config)\b/;

const FRONT_MATTER = /^\s*(?:---|\+\+\+)[ \t]*\n/;

export function skippedFile(place: string, reason: string, failed = false): Skipped {
  return skipped(failed ? "Posts" : "Other", place, reason, failed);
}

/** A folder's `_index`, and the pages that describe terms, come before the files that they apply to. */
export async function* walk(folder: string, root: string, outer?: Site): AsyncGenerator<Location | Skipped> {
  const children = await readdir(folder, { withFileTypes: true }).catch((error: Error) => error);
  if (children instanceof Error) return yield skippedFile(relative(root, folder) || ".", children.message, true);

  const names = children.map(({ name }) => name);
  const site =
    outer ?? (names.some((name) => CONFIGURATION.test(name)) ? siteAt(new Project(folder, root)) : undefined);
  const order = (name: string): string => name.replace(/^_index\./, "\0").replace(/^(?:tags|categories)$/, " $&");
  for (const child of children.sort((a, b) => (order(a.name) < order(b.name) ? -1 : 1))) {
    const path = join(folder, child.name);
    if (HIDDEN.test(child.name)) continue;
    if (child.isDirectory()) {
      if (!isMachinery(path, site)) yield* walk(path, root, site);
    } else if (child.isSymbolicLink()) {
      const reason = "Symbolic links are not followed.";
      yield isMarkdownFile(path) ? unread(locate(path, root, site), reason) : skippedFile(relative(root, path), reason);
    } else if (child.isFile() && [isMarkdownFile, isHtmlFile, isOtherMarkup, isTemplateFile].some((is) => is(path))) {
      const found = classify(locate(path, root, site), names);
      if (found) yield found;
    }
  }
}

function isMachinery(path: string, site?: Site): boolean {
  return site?.machinery.some((glob) => glob !== "." && isUnder(glob, path, site.project.folder)) ?? false;
}

function classify(location: Location, siblings: string[]): Location | Skipped | undefined {
  const { path, place, site, isStray } = location;
  if (isMarkdownFile(path)) return location;
  if (isOtherMarkup(path)) {
    const isOutput = (name: string): boolean =>
      parse(name).name === parse(path).name && (isMarkdownFile(name) || isHtmlFile(name));
    return siblings.some(isOutput)
      ? skippedFile(place, "The file that was made from it is imported in its place.")
      : unread(location, "It is not Markdown or HTML: convert it, and run this again.");
  }
  if (!site || isStray) return;
  if (isHtmlFile(path)) {
    // Hexo keeps a post's attachments beside it, in folders of their own, and those are not posts.
    const isPost = /^_(?:posts|drafts|pages)$/.test(
      (location.date ? location.sections.findLast((name) => name[0] === "_") : location.sections.at(-1)) ?? "",
    );
    return isPost || startOf(path, FRONT_MATTER)
      ? location
      : skippedFile(place, "It is a plain file, with no front matter.");
  }
  const reason = "It is a template, which only the old site's code can fill.";
  if (looksLikePost(location, location.date) && startOf(path, /^(?:date|pubDate): /m)) return unread(location, reason);
  return path.endsWith(".astro") ? undefined : skippedFile(place, reason);
}

function startOf(path: string, pattern: RegExp): boolean {
  try {
    return pattern.test(readFile(path).text.slice(0, 2000));
  } catch (error) {
    if (isUnreadable(error)) return false;
    throw error;
  }
}

/** Writing that readers could see counts as a post or page that failed. */
function unread(location: Location, reason: string): Skipped {
  const { place, isStray, isDraft, date } = location;
  if (isStray || /^(?:readme|licen[cs]e|changelog|contributing)$/i.test(location.name))
    return skippedFile(place, reason);
  const isPage = isPlaced(location)
    ? location.site.generator.isPage(new Fields(), location, { date })
    : location.isAmongPages;
  const isWithheld = isPlaced(location) && location.site.generator.isWithheld(new Fields(), location, new Tree([]));
  return isWithheld ? skippedFile(place, reason) : skipped(isPage ? "Pages" : "Posts", place, reason, !isDraft);
}
