import { join, relative } from "pathe";
import type { PostContext } from "./context.ts";

const MAX_DEPTH = 8;
const MAX_FILES = 500;
const MAX_CHARACTERS = 1_000_000;

/** Reads the files that one post includes, within limits that end any circle of includes. */
export class Includes {
  readonly #context: PostContext;
  #files = 0;
  #characters = 0;

  constructor(context: PostContext) {
    this.#context = context;
  }

  /** The text of `name` in `folder`. Files outside the site, and hidden ones such as `.env`, are never read. */
  read(folder: string, name: string, depth = 0): string | undefined {
    const { location, notes } = this.#context;
    if (depth >= MAX_DEPTH || this.#files >= MAX_FILES || this.#characters > MAX_CHARACTERS) {
      notes.add("It includes too much, or includes itself, so some includes were not filled in.");
      return;
    }
    const site = location.site?.project.folder ?? location.root;
    const wanted = join(folder, name);
    if (/(?:^|\/)\./.test(relative(site, wanted)) || !location.texts.folder.file(wanted)) return;
    this.#files++;
    const text = location.texts.text(wanted);
    this.#characters += text?.length ?? 0;
    return this.#characters > MAX_CHARACTERS ? undefined : text?.trimEnd();
  }
}
