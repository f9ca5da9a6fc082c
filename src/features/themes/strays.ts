import { themes } from "../../../drizzle/themes.ts";
import type { App } from "../../core/app.ts";
import { randomToken } from "../../core/crypto.ts";
import { DAY } from "../../core/time.ts";
import { neededByBackups, retain } from "../media/retained.ts";
import { folderOf, storageFailed, zipKey } from "./store.ts";

// A theme's files are in R2 and its row is in MySQL, and no transaction spans both. So a write first leaves a note in
// the bucket for each folder that it may leave without a row, and cron later removes those that have none. Each upload
// has a new folder, so a removal cannot meet one. Only what is noted is removed, so a restored or mistaken database
// cannot make cron empty the bucket.

const NOTES = "theme-strays/";
/** As long as the edge may show a page that links to the old assets. */
const KEPT_MS = DAY;
/** Each takes about four subrequests. */
const FOLDERS_A_RUN = 50;

export async function noteStray({ env, clock }: App, hash: string): Promise<void> {
  await env.MEDIA.put(`${NOTES}${hash}/${clock.now() + KEPT_MS}/${randomToken(6)}`, "").catch(storageFailed);
}

export async function sweepThemes({ env, db, clock }: App): Promise<void> {
  const { objects } = await env.MEDIA.list({ prefix: NOTES });
  const notes = objects.map(({ key }) => {
    const [, hash = "", dueAt] = key.split("/");
    return { key, hash, isDue: Number(dueAt) <= clock.now() };
  });
  const due = [...Map.groupBy(notes, ({ hash }) => hash)]
    .filter(([, own]) => own.every(({ isDue }) => isDue))
    .slice(0, FOLDERS_A_RUN);
  if (due.length === 0) return;
  const kept = await db.select({ hash: themes.hash }).from(themes);
  const strays = due.map(([hash]) => hash).filter((hash) => !kept.some((row) => row.hash === hash));
  const needed = await neededByBackups(env.MEDIA, strays);
  for (const [hash, own] of due) {
    if (needed.has(hash)) await retain(env.MEDIA, hash, [zipKey(hash)]);
    // Restoring a backup does write a folder again, and leaves a new note first.
    const isWrittenAgain = (await env.MEDIA.list({ prefix: `${NOTES}${hash}/` })).objects.length > own.length;
    if (strays.includes(hash) && !isWrittenAgain) await removeFolder(env.MEDIA, hash);
    await env.MEDIA.delete(own.map(({ key }) => key));
  }
}

async function removeFolder(bucket: R2Bucket, hash: string): Promise<void> {
  for (let more = true; more; ) {
    const { objects, truncated } = await bucket.list({ prefix: folderOf(hash) });
    if (objects.length > 0) await bucket.delete(objects.map(({ key }) => key));
    more = truncated;
  }
}
