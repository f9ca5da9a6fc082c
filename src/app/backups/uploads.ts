import type { App } from "../../core/app.ts";
import { fileKey, originalKey } from "../../features/media/bucket.ts";
import { retainedKey, uploadListKey } from "../../features/media/retained.ts";
import { zipKey } from "../../features/themes/store.ts";
import type { Kind } from "../transfer/catalog.ts";
import { recordsIn } from "./store.ts";

const LIVE_KEYS = { media: originalKey, files: fileKey, themes: zipKey };

/** The kinds whose records each have an object in the bucket. */
export type UploadKind = keyof typeof LIVE_KEYS;

export const isUploadKind = (kind: Kind): kind is UploadKind => kind in LIVE_KEYS;

/** An image, a file or a theme's zip that a backup needs. */
export interface Upload {
  kind: UploadKind;
  hash: string;
  /** Its path in the zip. */
  name: string;
  size: number;
  crc: number;
}

/** Where to look for it. Deleting it moves it from the first to the second, so in this order it is never missed. */
export const keysOf = ({ kind, hash }: Pick<Upload, "kind" | "hash">): string[] => [
  LIVE_KEYS[kind](hash),
  retainedKey(hash),
];

export async function readUploads({ env }: App, id: string): Promise<Upload[]> {
  return recordsIn((await (await env.MEDIA.get(uploadListKey(id)))?.text()) ?? "");
}
