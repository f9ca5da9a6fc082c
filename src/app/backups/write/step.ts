import { crc32 } from "node:zlib";
import type { App } from "../../../core/app.ts";
import { mapInTurns, readObject } from "../../../core/stored-objects.ts";
import type { Kind } from "../../transfer/catalog.ts";
import { postFile } from "../../transfer/format.ts";
import type { Exported } from "../../transfer/kind.ts";
import { type BackupData, newBackup } from "../state.ts";
import { EMPTY_TRACK, LOST_NAMED, linesOf, putPart, type TrackName, type Tracks } from "../store.ts";
import { directoryLine, entryHeader } from "../zip.ts";
import { finishBackup } from "./finish.ts";
import { type Position, readSnapshot } from "./snapshot.ts";
import { lastUploads, UploadMeter } from "./upload-meter.ts";

interface Progress {
  position: Position;
  tracks: Tracks;
  missing: number;
  lost?: string[];
  isRead: boolean;
}

type Piece = [track: TrackName, bytes: Buffer, count: number];

const BEGINNING: Progress = { position: { cursors: {} }, tracks: {}, missing: 0, isRead: false };

export async function continueBackup(app: App, data: BackupData): Promise<BackupData | undefined> {
  const { id, startedAt } = data;
  const afresh = (): BackupData => newBackup(app.clock.now(), data.isNightly);
  // From here on, an upload that is deleted is retained. The folder must be there before the first row is read.
  if (!data.progress) await putPart(app, id, "");
  const progress = data.progress ? await readObject<Progress>(app, data.progress) : BEGINNING;
  if (!progress) return afresh();
  if (progress.isRead) return (await finishBackup(app, data, progress)) ? undefined : afresh();

  const meter = new UploadMeter(app, startedAt, progress.position.isPastUploads ? [] : await lastUploads(app));
  const begun = { startedAt, tracks: progress.tracks };
  const snapshot = await app.db.transaction((tx) => readSnapshot(tx, progress.position, begun, meter));
  if (!snapshot) return afresh();

  const { uploads, lost } = await meter.measure();
  const pieces = [...snapshot.records].flatMap(([kind, records]) =>
    kind === "posts" ? postPieces(records, startedAt, progress.tracks.posts?.size ?? 0) : listPieces(kind, records),
  );
  const next: Progress = {
    position: snapshot.position,
    tracks: await append(app, id, progress.tracks, [...pieces, ["uploads", linesOf(uploads), uploads.length]]),
    missing: progress.missing + lost.length,
    lost: [...(progress.lost ?? []), ...lost].slice(0, LOST_NAMED),
    isRead: snapshot.isLast,
  };
  return { ...data, progress: await putPart(app, id, JSON.stringify(next)), share: snapshot.share };
}

function listPieces(kind: Kind, records: Exported[]): Piece[] {
  if (kind !== "people") return [[kind, linesOf(records), records.length]];
  return [
    [kind, linesOf(records.map(({ passwordHash: _hash, ...person }) => person)), records.length],
    ["peopleWithPasswords", linesOf(records), records.length],
  ];
}

/** `start` is how many bytes of posts the zip has before these. */
function postPieces(records: Exported[], time: number, start: number): Piece[] {
  const [entries, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = start;
  for (const { name, text } of records.map(postFile)) {
    const bytes = Buffer.from(text);
    const entry = { name, size: bytes.length, crc: crc32(bytes) };
    const header = entryHeader(entry, time);
    entries.push(header, bytes);
    directory.push(directoryLine(entry, time, offset));
    offset += header.length + bytes.length;
  }
  return [
    ["posts", Buffer.concat(entries), records.length],
    ["postDirectory", Buffer.concat(directory), records.length],
  ];
}

async function append(app: App, id: string, tracks: Tracks, pieces: Piece[]): Promise<Tracks> {
  const filled = pieces.filter(([, , count]) => count > 0);
  const longer = await mapInTurns(filled, async ([name, bytes, count]) => {
    const track = tracks[name] ?? EMPTY_TRACK;
    const piece = { key: await putPart(app, id, bytes), size: bytes.length };
    const totals = { size: track.size + piece.size, crc: crc32(bytes, track.crc), count: track.count + count };
    return [name, { pieces: [...track.pieces, piece], ...totals }];
  });
  return { ...tracks, ...Object.fromEntries(longer) };
}
