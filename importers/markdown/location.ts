import { matchesGlob, relative } from "pathe";
import type { Placed, Site } from "./generators/generator.ts";
import type { Texts } from "./texts.ts";

/** What a file's path says about it. */
export interface Location {
  path: string;
  /** The folder that is being imported. */
  root: string;
  texts: Texts;
  place: string;
  source: string;
  site?: Site;
  /** The site's content folder that holds it, or else `root`. */
  content: string;
  /** The folders that lead to it from `content`. A bundle's own is not among them. */
  sections: string[];
  /** The name of the file, or of its bundle. */
  fullName: string;
  /** The same without the date. */
  name: string;
  date?: string;
  /** The mark of a translation, as in "trip.fr.md". */
  language?: string;
  /** Whether it is an `index` or `_index` file, which takes its name from its folder. */
  isBundle: boolean;
  /** Whether it is an `_index` file, which describes its folder. */
  isList: boolean;
  isHtml: boolean;
  /** Whether it lies beside a site's content folder. */
  isStray: boolean;
  isDraft: boolean;
  /** Whether a folder above it is named for pages. */
  isAmongPages: boolean;
}

export function isPlaced(location: Location): location is Placed {
  return location.site !== undefined;
}

/** The index page of the whole site, whose `sections` lead out of the content folder. */
export function isHome({ sections }: Location): boolean {
  return sections[0] === "..";
}

/** Whether a glob names a path, or a folder above it, counting from `folder`. */
export function isUnder(pattern: string, path: string, folder: string): boolean {
  const inside = relative(folder, path);
  // The matcher has no `+(a|b)`, and would read a leading "!" as "all but".
  const glob = pattern
    .replace(/\/(?:\.?\/)+/g, "/")
    .replace(/^\.?\/|^\.$|\/$/g, "")
    .replace(/[@+]\(([^()]*)\)/g, (_, choices: string) => `{${choices.replaceAll("|", ",")}}`)
    .replace(/^!/, "\\!");
  if (!glob) return true;
  if (inside.startsWith("../") && !glob.startsWith("../")) return false;
  try {
    return matchesGlob(inside, glob) || matchesGlob(inside, `${glob}/**`);
  } catch {
    return false;
  }
}

/** Where a generator knows only pages, a post is what has a date or lies in a folder named for posts. */
export function looksLikePost({ sections }: Location, date: string | undefined): boolean {
  return date !== undefined || sections.some((folder) => /^_?(?:posts?|blog|articles?|writing)$/i.test(folder));
}
