import { createReadStream } from "node:fs";
import { type FileHandle, open, readdir, stat } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { Readable } from "node:stream";
import { Reader, ZipReader } from "@zip.js/zip.js";
import { Failure } from "../failure.ts";

export interface ArchivedFile {
  /** Only ever compared. Nothing is unpacked, so no name can lead anywhere. */
  name: string;
  open(): ReadableStream<Uint8Array>;
}

export interface Archive extends AsyncDisposable {
  files(): AsyncGenerator<ArchivedFile>;
}

class FileReader extends Reader<FileHandle> {
  readonly #file: FileHandle;

  constructor(file: FileHandle, size: number) {
    super(file);
    this.#file = file;
    this.size = size;
  }

  override async readUint8Array(position: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size - position)));
    await this.#file.read(bytes, 0, bytes.length, position);
    return bytes;
  }
}

async function* zipped(path: string, reader: FileReader): AsyncGenerator<ArchivedFile> {
  try {
    for await (const entry of new ZipReader(reader, {
      useWebWorkers: false,
      checkSignature: true,
    }).getEntriesGenerator()) {
      if (entry.directory) continue;
      const open = (): ReadableStream<Uint8Array> => {
        let fail: (error: unknown) => void;
        const { readable, writable } = new TransformStream({
          start(controller) {
            fail = (error) => controller.error(error);
          },
        });
        entry.getData(writable).catch((error: unknown) => fail(error));
        return readable;
      };
      yield { name: entry.filename, open };
    }
  } catch (error) {
    throw new Failure(`${path} is cut off or damaged (${(error as Error).message}): copy it or export it again.`);
  }
}

async function* unpacked(folder: string): AsyncGenerator<ArchivedFile> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  for (const path of entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()) {
    const open = (): ReadableStream<Uint8Array> => Readable.toWeb(createReadStream(path)) as ReadableStream<Uint8Array>;
    yield { name: relative(folder, path).replaceAll(sep, "/"), open };
  }
}

/** A zip, or the folder that a browser has unpacked it to. */
export async function openArchive(path: string): Promise<Archive> {
  const found = await stat(path);
  if (found.isDirectory()) return { files: () => unpacked(path), [Symbol.asyncDispose]: async () => undefined };
  const file = await open(path);
  return { files: () => zipped(path, new FileReader(file, found.size)), [Symbol.asyncDispose]: () => file.close() };
}
