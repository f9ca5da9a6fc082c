import { listPages } from "../../core/list-objects.ts";

// A backup names the images, files and themes that it needs, and holds no copy of them. Whatever lies under `media/` or
// `themes/` is served without asking the database, so one that is deleted while a backup needs it moves to a folder that
// no route reads. Only the bucket is asked what is needed, since the backups may be those of a database that was lost.

export const BACKUPS = "backups/";
export const RETAINED = "retained/";

export const backupFolder = (id: string): string => `${BACKUPS}${id}/`;
/** Names the hash of each upload that the backup needs. It is written once all are known. */
export const uploadListKey = (id: string): string => `${backupFolder(id)}uploads.jsonl`;
export const retainedKey = (hash: string): string => `${RETAINED}${hash}`;

/** The objects directly under `backups/`, and the id of each backup that has a folder there, whole or not. */
export async function listBackupFolder(bucket: R2Bucket): Promise<{ objects: R2Object[]; ids: string[] }> {
  const pages = await listPages(bucket, { prefix: BACKUPS, delimiter: "/", include: ["customMetadata"] });
  const folders = new Set(pages.flatMap(({ delimitedPrefixes }) => delimitedPrefixes));
  return {
    objects: pages.flatMap(({ objects }) => objects),
    ids: [...folders].map((folder) => folder.slice(BACKUPS.length, -1)),
  };
}

/** Those of `hashes` that some backup needs. One that is still being written may turn out to need any. */
export async function neededByBackups(bucket: R2Bucket, hashes: string[]): Promise<Set<string>> {
  const needed = new Set<string>();
  const wanted = new Set(hashes);
  const { ids } = wanted.size > 0 ? await listBackupFolder(bucket) : { ids: [] };
  for (const id of ids.toReversed()) {
    const list = await bucket.get(uploadListKey(id));
    if (!list) return wanted;
    for (const [hash] of (await list.text()).matchAll(/[0-9a-f]{32}/g)) if (wanted.has(hash)) needed.add(hash);
    if (needed.size === wanted.size) break;
  }
  return needed;
}

/** Deletes those of these retained uploads that no backup needs. It reads the list of every backup. */
export async function releaseUnneeded(bucket: R2Bucket, hashes: string[]): Promise<void> {
  const needed = await neededByBackups(bucket, hashes);
  const spare = hashes.filter((hash) => !needed.has(hash));
  if (spare.length > 0) await bucket.delete(spare.map(retainedKey));
}

/** The first of these objects that is there. */
export async function firstObject(bucket: R2Bucket, keys: string[], range?: R2Range): Promise<R2ObjectBody | null> {
  for (const key of keys) {
    const object = await bucket.get(key, { range });
    if (object) return object;
  }
  return null;
}

/** Call it before deleting an upload, with the keys that it may have. */
export async function retain(bucket: R2Bucket, hash: string, keys: string[]): Promise<void> {
  const object = await firstObject(bucket, keys);
  if (object) await bucket.put(retainedKey(hash), object.body);
}
