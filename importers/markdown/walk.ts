import { join, parse, relative } from "pathe";
import type { Skipped } from "../entry.ts";
import { skipped } from "../entry.ts";
import { type Child, isClutter } from "../files/folder.ts";
import { Fields } from "./fields.ts";
import { isHtmlFile, isMarkdownFile, isOtherMarkup, isTemplateFile } from "./file-kinds.ts";
import type { Site } from "./generators/generator.ts";
import { locate } from "./locate.ts";
import { isPlaced, isUnder, type Location, looksLikePost } from "./location.ts";
import { Project } from "./project.ts";
import { siteAt } from "./site.ts";
import { asFailure, type Texts } from "./texts.ts";
import { Tree } from "./tree.ts";

const CONFIGURATION = /^(?:_?config|hugo|zola|\.?eleventy|astro|\.config)\b/;

const FRONT_MATTER = /^\s*(?:---|\+\+\+)[ \t]*\n/;

export function skippedFile(place: string, reason: string, failed = false): Skipped {
  return skipped(failed ? "Posts" : "Other", place, reason, failed);
}

/** A folder's `_index`, and the pages that describe terms, come before the files that they apply to. */
export async function* walk(folder: string, texts: Texts, outer?: Site): AsyncGenerator<Location | Skipped> {
  const { root } = texts.folder;
  let children: Child[];
  try {
    children = texts.folder.list(folder);
  } catch (error) {
    return yield skippedFile(relative(root, folder) || ".", asFailure(error).message, true);
  }

  const names = children.map(({ name }) => name);
  const mayBeSite = !outer && names.some((name) => CONFIGURATION.test(name));
  const site = mayBeSite ? await texts.whenLoaded(() => siteAt(new Project(folder, texts))) : outer;
  const order = (name: string): string => name.replace(/^_index\./, "\0").replace(/^(?:tags|categories)$/, " $&");
  for (const child of children.sort((a, b) => (order(a.name) < order(b.name) ? -1 : 1))) {
    const path = join(folder, child.name);
    if (isClutter(child.name)) continue;
    if (child.kind === "folder") {
      if (!isMachinery(path, site)) yield* walk(path, texts, site);
    } else if (child.kind === "link") {
      const reason = "Symbolic links are not followed.";
      yield isMarkdownFile(path)
        ? unread(locate(path, texts, site), reason)
        : skippedFile(relative(root, path), reason);
    } else if ([isMarkdownFile, isHtmlFile, isOtherMarkup, isTemplateFile].some((is) => is(path))) {
      const location = locate(path, texts, site);
      const found = await texts.whenLoaded(() => classify(location, names));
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
    return isPost || startsLike(location, FRONT_MATTER)
      ? location
      : skippedFile(place, "It is a plain file, with no front matter.");
  }
  const reason = "It is a template, which only the old site's code can fill.";
  if (looksLikePost(location, location.date) && startsLike(location, /^(?:date|pubDate): /m))
    return unread(location, reason);
  return path.endsWith(".astro") ? undefined : skippedFile(place, reason);
}

function startsLike({ path, texts }: Location, pattern: RegExp): boolean {
  return pattern.test(texts.text(path)?.slice(0, 2000) ?? "");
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
