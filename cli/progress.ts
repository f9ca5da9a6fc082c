const WIDTH = 30;

/** A bar on a terminal. In a log it is a line now and then. */
export class ProgressBar {
  readonly #out = process.stderr;
  readonly #pause = this.#out.isTTY ? 100 : 10_000;
  #shownAt = Date.now();

  /** Without a share, the end is not known. */
  show(label: string, share?: number): void {
    if (Date.now() - this.#shownAt < this.#pause) return;
    this.#shownAt = Date.now();
    const done = Math.min(1, share ?? 0);
    const bar = `${"█".repeat(Math.round(done * WIDTH)).padEnd(WIDTH, "░")} ${Math.floor(done * 100)}%  `;
    const line = (share === undefined ? "" : bar) + label;
    this.#out.write(this.#out.isTTY ? `\r${line.slice(0, this.#out.columns - 1 || undefined)}\x1b[K` : `${line}\n`);
  }

  clear(): void {
    if (this.#out.isTTY) this.#out.write("\r\x1b[K");
  }
}
