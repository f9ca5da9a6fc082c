import { basename, dirname, matchesGlob, relative, sep } from "node:path";
import { Fields } from "./fields.ts";
import { isInside } from "./inside.ts";
import { contentFolder, type Location } from "./location.ts";

/** What a file inherits from around it: Jekyll's `defaults` and `exclude`, and Hugo's `cascade` and bundles. */
export class Cascade {
  readonly #cascades: { folder: string; values: Fields }[] = [];
  readonly #bundles = new Set<string>();
  readonly #sections = new Set<string>();

  constructor(files: Location[]) {
    for (const { path, site, isList } of files) {
      if (site?.generator === "hugo" && basename(path).startsWith("index.")) this.#bundles.add(dirname(path));
      if (!isList) for (const folder of ancestors(path)) this.#sections.add(folder);
    }
  }

  apply(own: Fields, location: Location): Fields {
    const { site, path, isJekyll, isList } = location;
    if (!site) return own;
    if (isList) this.#cascades.push(...own.groups("cascade").map((values) => ({ folder: dirname(path), values })));
    const inherited = isJekyll
      ? site.config
          .groups("defaults")
          .filter((each) => isInScope(each.group("scope"), location))
          .map((each) => each.group("values"))
      : [
          ...site.config.groups("cascade"),
          ...this.#cascades.filter(({ folder }) => isInside(folder, path)).map(({ values }) => values),
        ].filter((values) => isTarget(values, location));
    return own.over(inherited.reduce((all, values) => values.over(values.group("params")).over(all), new Fields()));
  }

  /** Whether a list has nothing to list, and is really a page. */
  standsAlone({ path }: Location): boolean {
    return !this.#sections.has(dirname(path));
  }

  /** Whether the generator made no page of it. */
  isWithheld(fields: Fields, location: Location): boolean {
    const { site, path, sections, isJekyll } = location;
    if (!site || location.isStray) return location.isStray;
    if (!isJekyll) {
      const isResource = ancestors(path)
        .slice(basename(path).startsWith("index.") ? 1 : 0)
        .some((folder) => this.#bundles.has(folder) && folder !== contentFolder(site));
      return (
        isResource ||
        site.config.list("ignorefiles").some((pattern) => matches(pattern, path)) ||
        fields.isOn("headless") ||
        /^(?:never|link|false)$/.test(fields.text("build.render", "_build.render") ?? "")
      );
    }
    const isShown = (folder: string): boolean =>
      /^(?!_)|^_(?:posts|drafts|pages)$/.test(folder) ||
      site.config.isOn(`collections.${folder.slice(1)}.output`) ||
      site.config.list("include").includes(folder);
    // A bare `_posts` folder may never have been Jekyll's, so only a configured site is held to its file names.
    const isMisnamed =
      !site.config.isEmpty &&
      (!isShown(basename(path)) ||
        (collectionOf(location) === "posts" && !/^\d{2,4}-\d\d?-\d\d?-/.test(basename(path))));
    return (
      isMisnamed ||
      !sections.every(isShown) ||
      site.config.list("exclude", /,/).some((pattern) => isUnder(pattern, location))
    );
  }
}

function ancestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestors(parent)];
}

/** A pattern of Go's that JavaScript cannot read is taken to match: publishing by mistake cannot be undone. */
function matches(pattern: string, path: string): boolean {
  try {
    return new RegExp(pattern.replace(/^\(\?i\)/, ""), "i").test(path.replaceAll(sep, "/"));
  } catch {
    return true;
  }
}

function isUnder(pattern: string, { site, path }: Location): boolean {
  const inSite = relative(site ? contentFolder(site) : "", path).replaceAll(sep, "/");
  const glob = pattern.replace(/^\.?\/|^\.$|\/$/g, "");
  return !glob || matchesGlob(inSite, glob) || matchesGlob(inSite, `${glob}/**`);
}

export function collectionOf({ sections }: Location): string {
  return sections.findLast((folder) => folder.startsWith("_"))?.slice(1) ?? "pages";
}

function isInScope(scope: Fields, location: Location): boolean {
  const collection = collectionOf(location);
  return (scope.text("type") ?? collection) === collection && isUnder(scope.text("path") ?? "", location);
}

function isTarget(values: Fields, location: Location): boolean {
  const target = values.group("target").over(values.group("_target"));
  return (target.text("kind") ?? "page").includes("page") && isUnder(target.text("path") ?? "", location);
}
