import { Failure } from "../failure.ts";
import { type Bytes, chunksOf, upTo } from "./streams.ts";

/** The site would never take it, so no second run would change that. */
export class TooLarge extends Failure {
  constructor(limit: number) {
    super(`It is larger than the limit of ${limit / 2 ** 20} MB.`);
  }
}

/** Holds one file on its way through, so that a request that fails can be made again. */
export interface Spool {
  /** What it held before is given up. */
  keep(chunks: AsyncIterable<Bytes>): Promise<Blob>;
  discard(): Promise<void>;
}

/** A browser moves large Blobs to its disk. Node does not, so the command brings a spool of its own. */
export const blobSpool = (): Spool => ({
  async keep(chunks) {
    const parts: Blob[] = [];
    for await (const chunk of chunks) parts.push(new Blob([chunk]));
    return new Blob(parts);
  },
  discard: async () => undefined,
});

export const limited = (stream: ReadableStream<Bytes> | null, limit: number): AsyncGenerator<Bytes> =>
  upTo(chunksOf(stream), limit, () => new TooLarge(limit));
