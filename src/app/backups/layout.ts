import { crc32 } from "node:zlib";
import { KINDS } from "../transfer/catalog.ts";
import { LISTS, listFile, MANIFEST, type Manifest } from "../transfer/format.ts";
import { type Contents, EMPTY_TRACK, type Track } from "./store.ts";
import { keysOf, type Upload } from "./uploads.ts";
import { directoryLine, type Entry, ending, entryHeader } from "./zip.ts";

/** A stretch of a download: bytes, or an object that is under one of these keys. */
export type Segment = Buffer | { keys: string[]; length: number; upload?: Upload };

const segmentsOf = ({ pieces }: Track = EMPTY_TRACK): Segment[] =>
  pieces.map(({ key, size }) => ({ keys: [key], length: size }));

function manifestOf({ version, startedAt, url, tracks }: Contents): Buffer {
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, tracks[kind]?.count ?? 0]));
  const exportedAt = new Date(startedAt).toISOString();
  const manifest: Manifest = { format: "flyleaf", version, exportedAt, site: url, counts };
  return Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`);
}

/** All but the posts. */
function* entriesOf(contents: Contents, uploads: Upload[], passwords: boolean): Generator<[Entry, Segment[]]> {
  for (const list of LISTS) {
    const track = contents.tracks[list === "people" && passwords ? "peopleWithPasswords" : list] ?? EMPTY_TRACK;
    yield [{ ...track, name: listFile(list) }, segmentsOf(track)];
  }
  for (const upload of uploads) yield [upload, [{ keys: keysOf(upload), length: upload.size, upload }]];
  const manifest = manifestOf(contents);
  yield [{ name: MANIFEST, size: manifest.length, crc: crc32(manifest) }, [manifest]];
}

/** A backup as an export's zip, from its first byte to its last. It is the same each time, so a download can resume. */
export function* zipLayout(contents: Contents, uploads: Upload[], passwords: boolean): Generator<Segment> {
  const { startedAt } = contents;
  const { posts = EMPTY_TRACK, postDirectory = EMPTY_TRACK } = contents.tracks;
  // The posts come first, so that their offsets were known when their part of the directory was written.
  yield* segmentsOf(posts);
  for (const [entry, segments] of entriesOf(contents, uploads, passwords)) {
    yield entryHeader(entry, startedAt);
    yield* segments;
  }

  yield* segmentsOf(postDirectory);
  const directory = { count: posts.count, offset: posts.size, size: postDirectory.size };
  for (const [entry] of entriesOf(contents, uploads, passwords)) {
    const line = directoryLine(entry, startedAt, directory.offset);
    yield line;
    directory.count++;
    directory.size += line.length;
    directory.offset += entryHeader(entry, startedAt).length + entry.size;
  }
  yield ending(directory);
}

export const lengthOf = (layout: Generator<Segment>): number => layout.reduce((sum, { length }) => sum + length, 0);
