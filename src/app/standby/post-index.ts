import type { App } from "../../core/app.ts";
import { sha256 } from "../../core/crypto.ts";
import { mapInTurns, readObject, writeObject } from "../../core/stored-objects.ts";
import { type IndexEntry, indexPartOf, type Parts, partKey } from "./format.ts";

export const digestOf = async (json: string): Promise<string> => (await sha256(json)).slice(0, 16);

/** The parts of the index that one step of the job works on. */
export class PostIndex {
  readonly #app: App;
  readonly #digests: Parts;
  readonly #parts = new Map<number, Map<number, IndexEntry>>();
  /** Each part's digest as it was read. A step that was cut off may have left it ahead of the manifest. */
  readonly #read = new Map<number, string>();

  constructor(app: App, digests: Parts) {
    this.#app = app;
    this.#digests = digests;
  }

  /** Reads the parts that would hold these posts. The other methods see only those. */
  async open(postIds: number[]): Promise<void> {
    await this.#openParts(postIds.map(indexPartOf));
  }

  /** The ids in the index that are above `after` and at most `last`. */
  async idsBetween(after: number, last: number): Promise<number[]> {
    const stored = Object.keys(this.#digests).map(Number);
    await this.#openParts(stored.filter((part) => part >= indexPartOf(after) && part <= indexPartOf(last)));
    return [...this.#parts.values()].flatMap((part) => [...part.keys()]).filter((id) => id > after && id <= last);
  }

  get(id: number): IndexEntry | undefined {
    return this.#parts.get(indexPartOf(id))?.get(id);
  }

  set(entry: IndexEntry): void {
    this.#parts.get(indexPartOf(entry.id))?.set(entry.id, entry);
  }

  delete(id: number): void {
    this.#parts.get(indexPartOf(id))?.delete(id);
  }

  /** Writes the parts that have changed, and gives the manifest's new list. */
  async save(): Promise<Parts> {
    const digests = { ...this.#digests };
    await mapInTurns([...this.#parts], async ([part, entries]) => {
      const json = JSON.stringify([...entries.values()].sort((a, b) => a.id - b.id));
      const digest = await digestOf(json);
      if (digest !== this.#read.get(part)) await writeObject(this.#app, partKey("index", String(part)), json);
      if (entries.size > 0) digests[part] = digest;
      else delete digests[part];
    });
    return digests;
  }

  async #openParts(parts: number[]): Promise<void> {
    const unread = [...new Set(parts)].filter((part) => !this.#parts.has(part));
    await mapInTurns(unread, async (part) => {
      const entries = (await readObject<IndexEntry[]>(this.#app, partKey("index", String(part)))) ?? [];
      this.#parts.set(part, new Map(entries.map((entry) => [entry.id, entry])));
      this.#read.set(part, await digestOf(JSON.stringify(entries)));
    });
  }
}
