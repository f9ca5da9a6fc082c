import type { App } from "../../core/app.ts";
import { listObjects } from "../../core/list-objects.ts";
import { readObject } from "../../core/stored-objects.ts";
import { FOLDER, FORMAT, MANIFEST_KEY, type Manifest } from "./format.ts";

/** The checksum that was stored with each key in a folder. */
export async function storedChecksums({ env }: App, prefix: string): Promise<Map<string, string | undefined>> {
  const objects = await listObjects(env.MEDIA, { prefix, include: ["customMetadata"] });
  return new Map(objects.map(({ key, customMetadata }) => [key, customMetadata?.checksum]));
}

export async function readManifest(app: App): Promise<Manifest | undefined> {
  const manifest = await readObject<Manifest>(app, MANIFEST_KEY);
  return manifest?.format === FORMAT ? manifest : undefined;
}

/** Deletes some of a copy that is of no use, the manifest first. Says whether more is left. */
export async function clearSome({ env }: App): Promise<boolean> {
  const { objects, truncated } = await env.MEDIA.list({ prefix: FOLDER });
  if (objects.length === 0) return false;
  await env.MEDIA.delete(MANIFEST_KEY);
  await env.MEDIA.delete(objects.map(({ key }) => key));
  return truncated;
}
