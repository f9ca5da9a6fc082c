import type { Finding } from "./entry.ts";

export interface Reply {
  id: string;
  /** The id of the comment that it answers, or empty. */
  parent: string;
  /** Its finding, given the id of the nearest comment above it that was kept, or an empty one. */
  find(parent: string): Finding;
}

/** Gives out each comment after the one that it answers, wherever the two stand in the file. */
export class Threads {
  /** For each comment given out, the id that its replies hang from: its own, or its parent's if it was left out. */
  readonly #anchors = new Map<string, string>();
  readonly #waiting = new Map<string, Reply[]>();

  *add(reply: Reply): Generator<Finding> {
    const { parent } = reply;
    if (!parent || this.#anchors.has(parent)) yield* this.#release([reply]);
    else this.#waiting.set(parent, [...(this.#waiting.get(parent) ?? []), reply]);
  }

  /** Replies to comments that the export lacks. Those whose parent is waiting too come out after it. */
  *orphans(): Generator<Finding> {
    const waiting = new Set([...this.#waiting.values()].flat().map(({ id }) => id));
    const parents = [...this.#waiting.keys()].sort((a, b) => Number(waiting.has(a)) - Number(waiting.has(b)));
    for (const parent of parents) {
      const replies = this.#waiting.get(parent) ?? [];
      this.#waiting.delete(parent);
      yield* this.#release(replies);
    }
  }

  *#release(queue: Reply[]): Generator<Finding> {
    for (const { id, parent, find } of queue) {
      const anchor = this.#anchors.get(parent) ?? "";
      const finding = find(anchor);
      this.#anchors.set(id, finding.kind === "skipped" ? anchor : id);
      queue.push(...(this.#waiting.get(id) ?? []));
      this.#waiting.delete(id);
      yield finding;
    }
  }
}
