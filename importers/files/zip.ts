// This entry point has neither web workers nor WebAssembly, which a page's policy forbids.
import { type Entry, ERR_SPLIT_ZIP_FILE, Reader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { parse } from "pathe";
import { Failure } from "../failure.ts";
import type { Folder, SourceFile } from "./folder.ts";
import { ARCHIVE_LIMITS, unpackedLimit, unpacksTooFar } from "./limits.ts";
import { FileIndex } from "./memory.ts";
import { METHODS, openerOf, type ZipFile } from "./zip-entry.ts";

/** Past any real path, and short of what would make a tree too deep to walk. */
const MAX_PATH_LENGTH = 2000;

class SliceReader extends Reader<ZipFile> {
  readonly #zip: ZipFile;

  constructor(zip: ZipFile) {
    super(zip);
    this.#zip = zip;
    this.size = zip.size;
  }

  override readUint8Array(start: number, length: number): Promise<Uint8Array> {
    return this.#zip.slice(start, Math.min(start + length, this.size));
  }
}

/** Reads only the zip's list of files, which stand in a folder of the zip's own name, as if it had been unpacked. */
export async function openZip(file: SourceFile): Promise<Folder> {
  const { name, slice } = file;
  if (!slice) throw new Failure(`${name} is a zip inside another: unpack the outer one, and import that zip.`);
  const zip = { name, size: file.size, slice };
  const index = new FileIndex(`/${parse(file.path).name.normalize() || "zip"}`);
  let room = unpackedLimit(file);
  for await (const entry of entriesOf(zip)) {
    if (entry.directory || entry.filename.endsWith("\\")) continue;
    requireReadable(entry, name);
    room -= entry.uncompressedSize;
    if (room < 0) throw unpacksTooFar(file);
    index.add(entry.filename, entry.symlink ? "link" : openerOf(zip, entry));
  }
  return index.folder();
}

async function* entriesOf(zip: ZipFile): AsyncGenerator<Entry> {
  const { name } = zip;
  let total = 0;
  const onprogress = (_done: number, all: number): void => {
    total = all;
  };
  const reader = new ZipReader(new SliceReader(zip), { filenameValidation: "tolerant" });
  try {
    for await (const entry of reader.getEntriesGenerator({ onprogress })) {
      if (total > ARCHIVE_LIMITS.entries) break;
      yield entry;
    }
  } catch (error) {
    if (error instanceof Failure) throw error;
    const { message } = error as Error;
    if (message === ERR_SPLIT_ZIP_FILE)
      throw new Failure(`${name} is one part of a split zip: unpack the whole, and import what is inside.`);
    throw new Failure(`${name} is cut off or damaged (${message}): copy it or export it again.`);
  }
  if (total <= ARCHIVE_LIMITS.entries) return;
  const most = ARCHIVE_LIMITS.entries.toLocaleString("en");
  throw new Failure(
    `${name} holds more than the limit of ${most} entries: leave out .git and node_modules, or unpack it.`,
  );
}

function requireReadable({ filename, encrypted, compressionMethod }: Entry, name: string): void {
  if (encrypted) throw new Failure(`${name} is encrypted: unpack it with its password, and import what is inside.`);
  if (!Object.values(METHODS).includes(compressionMethod))
    throw new Failure(`${name} is compressed with another method than Deflate: unpack it, and import what is inside.`);
  if (filename.length > MAX_PATH_LENGTH)
    throw new Failure(`${name} holds a path of more than ${MAX_PATH_LENGTH} characters: zip the blog again.`);
}
