import { dirname, join, relative } from "node:path";
import { slugify } from "../../src/core/text/slug.ts";
import type { Fields } from "./fields.ts";
import { isUnreadable, readDocument } from "./front-matter.ts";
import { isHome, type Location } from "./location.ts";

/** Finds the file that another names, as Jekyll's `link` and Hugo's `ref` do: by its path, or by the end of it. */
export class Links {
  readonly #byName = new Map<string, Location[]>();

  /** By path, the slugs of the files that could not have the one they name. */
  readonly substitutes: Map<string, string>;

  constructor(files: Location[], substitutes: Map<string, string>) {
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
    return target && fieldsOf(target)?.text("title");
  }

  /** Its URL on the new site. */
  urlOf(reference: string, from: Location): string | undefined {
    const [, file = "", fragment = ""] = /^([^#]*)(.*)/s.exec(reference) ?? [];
    if (!file) return fragment || undefined;
    const target = this.find(file, from);
    if (!target) return;
    if (isHome(target)) return `/${fragment}`;
    const fields = fieldsOf(target);
    return fields && `/${slugify(this.substitutes.get(target.path) ?? fields.text("slug") ?? target.name)}${fragment}`;
  }
}

function fieldsOf({ path }: Location): Fields | undefined {
  try {
    return readDocument(path).fields;
  } catch (error) {
    if (!isUnreadable(error)) throw error;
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
