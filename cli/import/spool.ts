import { createWriteStream, openAsBlob } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Failure } from "../failure.ts";

/** The site would never take it, so no second run would change that. */
export class TooLarge extends Failure {
  constructor(limit: number) {
    super(`It is larger than the limit of ${limit / 2 ** 20} MB.`);
  }
}

/** Keeps one upload on disk on its way through, so that it is never in memory and a failed request can send it again. */
export class Spool implements AsyncDisposable {
  readonly limit: number;
  #folder?: string;

  constructor(limit: number) {
    this.limit = limit;
  }

  async keep(stream: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<Blob> {
    const { limit } = this;
    async function* limited(): AsyncGenerator<Uint8Array> {
      let size = 0;
      for await (const chunk of stream) {
        size += chunk.length;
        if (size > limit) throw new TooLarge(limit);
        yield chunk;
      }
    }
    this.#folder ??= await mkdtemp(join(tmpdir(), "flyleaf-"));
    const path = join(this.#folder, "upload");
    await pipeline(limited, createWriteStream(path));
    return openAsBlob(path);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#folder) await rm(this.#folder, { recursive: true, force: true });
  }
}
