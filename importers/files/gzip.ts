import { Failure } from "../failure.ts";
import type { SourceFile } from "./folder.ts";
import { unpackedLimit, unpacksTooFar } from "./limits.ts";
import { type Bytes, bytesOf, chunksOf, streamOf, unpacked, upTo } from "./streams.ts";

/** Unpacks it once, keeping nothing, since gzip shows neither its true size nor its damage before its end. */
export async function openGzip(packed: SourceFile): Promise<SourceFile> {
  async function* chunks(): AsyncGenerator<Bytes> {
    try {
      yield* upTo(unpacked(chunksOf(packed.stream()), "gzip"), unpackedLimit(packed), () => unpacksTooFar(packed));
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw new Failure(`${packed.name} is cut off or damaged (it cannot be unpacked): copy it or export it again.`);
    }
  }
  let size = 0;
  for await (const { length } of chunks()) size += length;
  return {
    name: packed.name,
    path: packed.path,
    size,
    stream: () => streamOf(chunks()),
    bytes: () => bytesOf(chunks()),
  };
}
