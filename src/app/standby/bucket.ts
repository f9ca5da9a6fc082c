import type { App } from "../../core/app.ts";
import { listObjects } from "../../core/list-objects.ts";
import { FOLDER, FORMAT, MANIFEST_KEY, type Manifest } from "./format.ts";

/** A Worker has six connections at once. */
const AT_ONCE = 6;
/** R2 takes one write a second to a key. */
const REWRITE_PAUSE_MS = 1100;

/** `map`, a few at a time. */
export async function mapInTurns<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of waiting) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}

export async function readObject<T>({ env }: App, key: string): Promise<T | undefined> {
  return (await env.MEDIA.get(key))?.json<T>();
}

export async function writeObject({ env, clock }: App, key: string, json: string, checksum?: string): Promise<void> {
  const put = () => env.MEDIA.put(key, json, checksum ? { customMetadata: { checksum } } : {});
  await put().catch(() => clock.sleep(REWRITE_PAUSE_MS).then(put));
}

/** What `writeObject` was given for each key in a folder. */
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
