import type { FileEntry } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Failure } from "../failure.ts";
import type { SourceFile } from "./folder.ts";
import type { Opener } from "./memory.ts";
import { type Bytes, bytesOf, chunksOf, streamOf, unpacked, upTo } from "./streams.ts";

/** Windows uses Deflate64 for a large folder. */
export const METHODS = { stored: 0, deflate: 8, deflate64: 9 };

const HEADER = { signature: 0x04034b50, length: 30, nameLengthAt: 26, extraLengthAt: 28 };
/** Deflate packs up to a thousand to one, and a browser unpacks all of a piece at once. */
const PIECE_BYTES = { packed: 2 ** 15, stored: 2 ** 18 };

export type ZipFile = Required<Pick<SourceFile, "name" | "size" | "slice">>;

interface Place {
  offset: number;
  packedSize: number;
  size: number;
  isPacked: boolean;
  checksum: number | undefined;
}

/** zip.js could unpack an entry too, but its own take kilobytes each, and a zip may have one for every post. */
export function openerOf(zip: ZipFile, entry: FileEntry): Opener {
  const { offset, compressedSize: packedSize, uncompressedSize: size, crc32: checksum } = entry;
  const place = {
    offset,
    packedSize,
    size,
    checksum,
    isPacked: entry.compressionMethod === METHODS.deflate && packedSize > 0,
  };
  const kept = entry.compressionMethod === METHODS.deflate64 ? entry : undefined;
  return (path) => {
    const name = `${path.replace(/^\/[^/]*\//, "")} in ${zip.name}`;
    const chunks = (): AsyncGenerator<Bytes> =>
      checked(kept ? unpackedByZipJs(kept) : contentAt(zip, place), place, name);
    return { name, path, size, stream: () => streamOf(chunks()), bytes: () => bytesOf(chunks()) };
  };
}

/** The zip's limit was checked against the sizes that it declares, so each file is held to its own. */
async function* checked(content: AsyncIterable<Bytes>, place: Place, name: string): AsyncGenerator<Bytes> {
  const damaged = (cause: string): Failure => new Failure(`${name} is damaged (${cause}): copy it or export it again.`);
  const tooLarge = (): Failure => damaged("it unpacks past the size that the zip gives for it");
  let checksum = 0;
  try {
    for await (const chunk of upTo(content, place.size, tooLarge)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof Failure ? error : damaged("it cannot be unpacked");
  }
  if (checksum !== place.checksum) throw damaged("its checksum is wrong");
}

function contentAt(zip: ZipFile, place: Place): AsyncIterable<Bytes> {
  return place.isPacked ? unpacked(storedBytes(zip, place), "deflate-raw") : storedBytes(zip, place);
}

/** Neither Node nor a browser has Deflate64. Loading this entry point gives zip.js its own, in plain JavaScript. */
async function* unpackedByZipJs(entry: FileEntry): AsyncGenerator<Bytes> {
  await import("@zip.js/zip.js/lib/zip-core-native.js");
  let output: TransformStreamDefaultController<Bytes> | undefined;
  const { readable, writable } = new TransformStream<Bytes, Bytes>({
    start(controller) {
      output = controller;
    },
  });
  entry.getData(writable, { useWebWorkers: false }).catch((error: unknown) => output?.error(error));
  yield* chunksOf<Bytes>(readable);
}

async function* storedBytes(zip: ZipFile, { offset, packedSize, isPacked }: Place): AsyncGenerator<Bytes> {
  const piece = isPacked ? PIECE_BYTES.packed : PIECE_BYTES.stored;
  const bytes = await zip.slice(offset, offset + HEADER.length);
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lengths = header.getUint16(HEADER.nameLengthAt, true) + header.getUint16(HEADER.extraLengthAt, true);
  const start = offset + HEADER.length + lengths;
  const end = start + packedSize;
  if (header.getUint32(0, true) !== HEADER.signature || end > zip.size) throw new RangeError("It is not in its place.");
  for (let at = start; at < end; at += piece) yield await zip.slice(at, Math.min(at + piece, end));
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function crc32(bytes: Bytes, before: number): number {
  let value = ~before;
  for (let at = 0; at < bytes.length; at++)
    value = (CRC_TABLE[(value ^ (bytes[at] as number)) & 0xff] as number) ^ (value >>> 8);
  return ~value >>> 0;
}
