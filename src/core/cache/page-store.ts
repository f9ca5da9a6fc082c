import type { Version } from "./version.ts";

export interface StoredPage {
  status: number;
  body: Uint8Array<ArrayBuffer> | null;
  etag: string;
  headers: Record<string, string>;
  changesAt: number;
  postIds: number[];
  /** What the isolate knew when the render began. */
  version: Version;
}

/** A generous guess at the headers, the key and the bookkeeping. */
const OVERHEAD = 3072;

function weigh(key: string, page: StoredPage): number {
  return (page.body?.byteLength ?? 0) + key.length * 2 + OVERHEAD;
}

/** Rendered pages up to a number of bytes. The least recently read go first. */
export class PageStore {
  readonly #pages = new Map<string, StoredPage>();
  readonly #capacity: number;
  #bytes = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get bytes(): number {
    return this.#bytes;
  }

  get(key: string): StoredPage | undefined {
    const page = this.#pages.get(key);
    if (page) {
      this.#pages.delete(key);
      this.#pages.set(key, page);
    }
    return page;
  }

  set(key: string, page: StoredPage): void {
    this.#delete(key);
    const weight = weigh(key, page);
    if (weight > this.#capacity / 4) return;
    this.#pages.set(key, page);
    this.#bytes += weight;
    for (const oldest of this.#pages.keys()) {
      if (this.#bytes <= this.#capacity) break;
      this.#delete(oldest);
    }
  }

  #delete(key: string): void {
    const page = this.#pages.get(key);
    if (page) this.#bytes -= weigh(key, page);
    this.#pages.delete(key);
  }
}
