import type { App } from "../../core/app.ts";
import { randomToken } from "../../core/crypto.ts";
import { listObjects } from "../../core/list-objects.ts";
import { readObject } from "../../core/stored-objects.ts";
import { BACKUPS, backupFolder, listBackupFolder } from "../../features/media/retained.ts";
import type { Kind } from "../transfer/catalog.ts";

// All that is known of the backups is in the bucket, since they are for the day when the database is gone.

/** What a listing of the bucket tells of a whole backup. */
export interface Backup {
  id: string;
  /** Tells one database from another. A site prunes only the backups of its own. */
  setUpAt: number;
  startedAt: number;
  isNightly: boolean;
  title: string;
  posts: number;
  comments: number;
  /** How many uploads the site listed and the bucket does not have. */
  missing: number;
  /** Of its download, without password hashes. */
  bytes: number;
}

/** A run of bytes that is written a piece at a time. */
export interface Track {
  pieces: { key: string; size: number }[];
  size: number;
  crc: number;
  /** How many records it holds. */
  count: number;
}

/**
 * A kind's track holds the very bytes that a download sends: its list, or for posts the zip's entries, whose part of the
 * zip's directory is a track too.
 */
export type TrackName = Kind | "postDirectory" | "peopleWithPasswords" | "uploads";
export type Tracks = Partial<Record<TrackName, Track>>;

export const EMPTY_TRACK: Track = { pieces: [], size: 0, crc: 0, count: 0 };

/** A backup counts from the moment that this is written. */
export interface Contents extends Omit<Backup, "bytes" | "posts" | "comments"> {
  /** Of the export format that its records are in. */
  version: number;
  url: string;
  tracks: Tracks;
  /** Of the missing uploads, the names of the first few that it was made without, and of all that were lost since. */
  lost?: string[];
}

/** People have their password hashes unless `passwords` is false. */
export const trackOf = ({ tracks }: Contents, kind: Kind, passwords = true): Track =>
  tracks[kind === "people" && passwords ? "peopleWithPasswords" : kind] ?? EMPTY_TRACK;

/** How many of its missing uploads a backup names to its owner. */
export const LOST_NAMED = 20;

const ID = /^\d{8}T\d{6}Z-[0-9a-f]{8}$/;

/** Ids sort by time. */
export function newBackupId(now: number): string {
  const time = new Date(now).toISOString().replace(/[-:]|\.\d+/g, "");
  return `${time}-${crypto.getRandomValues(new Uint8Array(4)).toHex()}`;
}

export const contentsKey = (id: string): string => `${BACKUPS}${id}.json`;
/** While this is there, the site with that database makes no nightly backup. */
export const offKey = (setUpAt: number): string => `${BACKUPS}off-${setUpAt}`;
export const reportKey = (setUpAt: number): string => `${BACKUPS}restored-${setUpAt}`;

/** What the bucket holds, as the site that was set up at that time sees it. Backups are newest first. */
export interface Stock {
  own: Backup[];
  /** Those of other databases. */
  earlier: Backup[];
  /** The ids of the folders that hold no whole backup. */
  unfinished: string[];
  isOn: boolean;
  hasRestored: boolean;
}

export async function readStock({ env }: App, setUpAt: number): Promise<Stock> {
  const { objects, ids } = await listBackupFolder(env.MEDIA);
  const keys = new Set(objects.map(({ key }) => key));
  const backups = objects
    .flatMap(({ customMetadata }): Backup[] => (customMetadata?.backup ? [JSON.parse(customMetadata.backup)] : []))
    .sort((a, b) => b.startedAt - a.startedAt);
  return {
    own: backups.filter((backup) => backup.setUpAt === setUpAt),
    earlier: backups.filter((backup) => backup.setUpAt !== setUpAt),
    unfinished: ids.filter((id) => !keys.has(contentsKey(id))),
    isOn: !keys.has(offKey(setUpAt)),
    hasRestored: keys.has(reportKey(setUpAt)),
  };
}

export async function readContents(app: App, id: string): Promise<Contents | undefined> {
  return ID.test(id) ? readObject<Contents>(app, contentsKey(id)) : undefined;
}

export const PART_GONE = "A part of this backup is gone from the bucket. Use another one.";

export async function hasAllParts({ env }: App, id: string, tracks: Tracks): Promise<boolean> {
  const stored = new Set((await listObjects(env.MEDIA, { prefix: backupFolder(id) })).map(({ key }) => key));
  return Object.values(tracks).every(({ pieces }) => pieces.every(({ key }) => stored.has(key)));
}

/** Under a new key each time, so that a step that runs twice cannot overwrite what its other run has saved. */
export async function putPart({ env }: App, id: string, content: Uint8Array | string): Promise<string> {
  const key = backupFolder(id) + randomToken(9);
  await env.MEDIA.put(key, content);
  return key;
}

export const linesOf = (records: object[]): Buffer =>
  Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
