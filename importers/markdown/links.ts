import { dirname, join, relative } from "pathe";
import { slugify } from "../../src/core/text/slug.ts";
import { isHome, type Location } from "./location.ts";

/** What a link needs of a file's front matter. */
export interface Heading {
  title?: string;
  slug?: string;
}

/** Finds the file that another names, as Jekyll's `link` and Hugo's `ref` do: by its path, or by the end of it. */
export class Links {
  readonly #byName = new Map<string, Location[]>();

  /** By path, the slugs of the files that could not have the one they name. */
  readonly substitutes: Map<string, string>;

  /** By path, for each file that can be read. */
  readonly #headings: Map<string, Heading>;

  constructor(files: Location[], headings = new Map<string, Heading>(), substitutes = new Map<string, string>()) {
    this.#headings = headings;
    this.substitutes = substitutes;
    for (const [name, same] of Map.groupBy(files, ({ path }) => lastOf(keyOf(path)))) this.#byName.set(name, same);
  }

  find(reference: string, from?: Location): Location | undefined {
    const key = keyOf(reference.replace(/^(?:\.*\/|@\/)+/, ""));
    const same = this.#byName.get(lastOf(key)) ?? [];
    const near = from && keyOf(join(dirname(from.path), reference));
    return (
      same.find(({ path }) => keyOf(path) === near) ??
      same.find(({ path, root }) => `/${keyOf(relative(dirname(root), path))}`.endsWith(`/${key}`))
    );
  }

  titleOf(reference: string, from: Location): string | undefined {
    const target = this.find(reference.replace(/#.*/s, ""), from);
    return target && this.#headings.get(target.path)?.title;
  }

  /** Its URL on the new site. */
  urlOf(reference: string, from: Location): string | undefined {
    const [, file = "", fragment = ""] = /^([^#]*)(.*)/s.exec(reference) ?? [];
    if (!file) return fragment || undefined;
    const target = this.find(file, from);
    if (!target) return;
    if (isHome(target)) return `/${fragment}`;
    const heading = this.#headings.get(target.path);
    return heading && `/${slugify(this.substitutes.get(target.path) ?? heading.slug ?? target.name)}${fragment}`;
  }
}

function keyOf(path: string): string {
  return path
    .replaceAll("\\", "/")
    .normalize()
    .toLowerCase()
    .replace(/\.(?:md|mdx|markdown|mdown|mkdn?|html)$/, "")
    .replace(/\/(?:_?index)?$/, "");
}

function lastOf(key: string): string {
  return key.slice(key.lastIndexOf("/") + 1);
}
