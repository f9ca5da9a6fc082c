/** Gives out each name once. A repeated one is numbered in the order of the file, so every run agrees. */
export class UniqueNames {
  readonly #uses = new Map<string, number>();

  claim(name: string): string {
    const uses = (this.#uses.get(name) ?? 0) + 1;
    this.#uses.set(name, uses);
    return uses === 1 ? name : this.claim(`${name}~${uses}`);
  }
}
