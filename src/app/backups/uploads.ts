import type { App } from "../../core/app.ts";
import { fileKey, originalKey } from "../../features/media/bucket.ts";
import { retainedKey, uploadListKey } from "../../features/media/retained.ts";
import { zipKey } from "../../features/themes/store.ts";
import type { Kind } from "../transfer/catalog.ts";
import type { Contents } from "./store.ts";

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

/** Asks without reading it. */
export async function isInBucket({ env }: App, upload: Pick<Upload, "kind" | "hash" | "size">): Promise<boolean> {
  for (const key of keysOf(upload)) {
    const object = await env.MEDIA.head(key);
    if (object) return object.size === upload.size;
  }
  return false;
}

/** Those that a backup has. The list can be long, so its text is never held whole. */
export async function readUploads({ env }: App, { id, lost }: Pick<Contents, "id" | "lost">): Promise<Upload[]> {
  const list = await env.MEDIA.get(uploadListKey(id));
  const [uploads, leftOut]: [Upload[], Set<string>] = [[], new Set(lost)];
  let rest = "";
  for await (const text of list?.body.pipeThrough(new TextDecoderStream()) ?? []) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) uploads.push(JSON.parse(line));
  }
  return uploads.filter(({ name }) => !leftOut.has(name));
}
