/** Lets work through while the sizes of all that is under way fit a limit. A larger piece goes alone. */
export class Allowance {
  readonly #limit: number;
  readonly #running = new Set<Promise<unknown>>();
  #used = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  async spend<Result>(size: number, work: () => Promise<Result>): Promise<Result> {
    while (this.#running.size > 0 && this.#used + size > this.#limit) await Promise.race(this.#running);
    const result = work();
    const ended: Promise<void> = Promise.allSettled([result]).then(() => {
      this.#used -= size;
      this.#running.delete(ended);
    });
    this.#used += size;
    this.#running.add(ended);
    return result;
  }
}
