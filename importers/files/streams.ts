export type Bytes = Uint8Array<ArrayBuffer>;

/** Safari cannot loop over a stream itself. */
export async function* chunksOf<Chunk>(stream: ReadableStream<Chunk> | null): AsyncGenerator<Chunk> {
  if (!stream) return;
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** `ReadableStream.from`, which Chromium and Safari lack. Nothing is read before it is asked for. */
export function streamOf<Chunk>(chunks: AsyncIterable<Chunk>): ReadableStream<Chunk> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream<Chunk>(
    {
      async pull(controller) {
        const next = await iterator.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: async () => void (await iterator.return?.()),
    },
    { highWaterMark: 0 },
  );
}

/** It stops reading, and throws `tooLarge`, as soon as the bytes pass the limit. */
export async function* upTo(chunks: AsyncIterable<Bytes>, limit: number, tooLarge: () => Error): AsyncGenerator<Bytes> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw tooLarge();
    yield chunk;
  }
}

export function joined(chunks: Bytes[]): Bytes {
  const filled = chunks.filter(({ length }) => length > 0);
  if (filled.length === 1) return filled[0] as Bytes;
  const all = new Uint8Array(filled.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of filled) {
    all.set(chunk, offset);
    offset += chunk.length;
  }
  return all;
}

export const bytesOf = async (chunks: AsyncIterable<Bytes>): Promise<Bytes> => joined(await Array.fromAsync(chunks));

/** Each write is waited for, where a pipe would let Node take in all of the packed file at once. */
export async function* unpacked(packed: AsyncIterable<Bytes>, format: "gzip" | "deflate-raw"): AsyncGenerator<Bytes> {
  const { readable, writable } = new DecompressionStream(format);
  const writer = writable.getWriter();
  async function feed(): Promise<void> {
    for await (const chunk of packed) await writer.write(chunk);
    await writer.close();
  }
  // A failure on this side comes out of the other.
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  yield* chunksOf<Bytes>(readable);
}
