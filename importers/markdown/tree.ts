import { dirname } from "pathe";
import { isInside } from "../files/folder.ts";
import type { Fields } from "./fields.ts";
import type { Location } from "./location.ts";

/** What the other files of a folder mean for one of them. */
export class Tree {
  /** By the path of each `_index` file. */
  readonly #lists = new Map<string, Fields>();
  readonly #bundles = new Set<string>();
  readonly #sections = new Set<string>();

  constructor(files: Location[]) {
    for (const { path, isBundle, isList } of files) {
      if (isList) continue;
      if (isBundle) this.#bundles.add(dirname(path));
      for (const folder of ancestors(path)) this.#sections.add(folder);
    }
  }

  addList({ path }: Location, fields: Fields): void {
    this.#lists.set(path, fields);
  }

  /** The front matter of the `_index` files above a file, outermost first. */
  listsAbove({ path }: Location): Fields[] {
    return [...this.#lists].filter(([list]) => isInside(dirname(list), path)).map(([, fields]) => fields);
  }

  /** Whether it lies in the folder of another file's bundle. */
  isInBundle({ path, content, isBundle, isList }: Location): boolean {
    return ancestors(path)
      .slice(isBundle && !isList ? 1 : 0)
      .some((folder) => this.#bundles.has(folder) && folder !== content && isInside(content, folder));
  }

  /** Whether a list has nothing to list, and is really a page. */
  standsAlone({ path }: Location): boolean {
    return !this.#sections.has(dirname(path));
  }
}

function ancestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestors(parent)];
}
