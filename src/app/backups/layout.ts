import { crc32 } from "node:zlib";
import type { App } from "../../core/app.ts";
import { writeObject } from "../../core/stored-objects.ts";
import { KINDS } from "../transfer/catalog.ts";
import { LISTS, listFile, MANIFEST, type Manifest } from "../transfer/format.ts";
import { type Backup, type Contents, contentsKey, EMPTY_TRACK, type Track, trackOf } from "./store.ts";
import { keysOf, readUploads, type Upload } from "./uploads.ts";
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
    const track = trackOf(contents, list, passwords);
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

export const zipLength = (contents: Contents, uploads: Upload[], passwords: boolean): number =>
  zipLayout(contents, uploads, passwords).reduce((sum, { length }) => sum + length, 0);

/** Makes the backup count, and puts what the list of backups shows of it where a listing of the bucket gives it. */
export async function writeContents(app: App, contents: Contents): Promise<void> {
  const { version: _version, url: _url, lost: _lost, tracks, ...facts } = contents;
  const bytes = zipLength(contents, await readUploads(app, contents), false);
  const backup: Backup = { ...facts, posts: tracks.posts?.count ?? 0, comments: tracks.comments?.count ?? 0, bytes };
  await writeObject(app, contentsKey(contents.id), JSON.stringify(contents), { backup: JSON.stringify(backup) });
}
