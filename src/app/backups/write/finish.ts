import { type App, dbContextOf } from "../../../core/app.ts";
import { found } from "../../../core/errors.ts";
import { sendToQueue, storeJobs } from "../../../core/jobs/queue.ts";
import { listObjects } from "../../../core/list-objects.ts";
import { writeObject } from "../../../core/stored-objects.ts";
import { backupFolder, uploadListKey } from "../../../features/media/retained.ts";
import { FORMAT_VERSION } from "../../transfer/format.ts";
import { expired } from "../calendar.ts";
import { lengthOf, zipLayout } from "../layout.ts";
import { type BackupData, readState, TIDY_JOB } from "../state.ts";
import {
  type Contents,
  contentsKey,
  EMPTY_TRACK,
  linesOf,
  readStock,
  recordsIn,
  type Track,
  writeContents,
} from "../store.ts";
import type { Upload } from "../uploads.ts";

/** Makes the backup count, and prunes the older ones. Says whether it could: a part may have been deleted meanwhile. */
export async function finishBackup(
  app: App,
  { id, startedAt, isNightly }: BackupData,
  written: Pick<Contents, "tracks" | "missing">,
): Promise<boolean> {
  const stored = new Set((await listObjects(app.env.MEDIA, { prefix: backupFolder(id) })).map(({ key }) => key));
  if (!Object.values(written.tracks).every(({ pieces }) => pieces.every(({ key }) => stored.has(key)))) return false;

  const { uploads: uploadTrack = EMPTY_TRACK, ...tracks } = written.tracks;
  const uploads = await distinctUploads(app, uploadTrack);
  await writeObject(app, uploadListKey(id), linesOf(uploads).toString());

  const [{ setUpAt, timeZone, restore }, { url, settings }] = await Promise.all([readState(app.db), app.site()]);
  const facts = { id, setUpAt, startedAt, isNightly, title: settings.title, missing: written.missing };
  const contents = { ...facts, version: FORMAT_VERSION, url, tracks };
  await writeContents(app, contents, lengthOf(zipLayout(contents, uploads, false)));

  const { own } = await readStock(app, setUpAt);
  const old = expired(own, app.clock.now(), timeZone).filter((backup) => backup.id !== restore?.data.id);
  if (old.length > 0) await app.env.MEDIA.delete(old.map((backup) => contentsKey(backup.id)));
  await sendToQueue(app, await storeJobs(dbContextOf(app), [TIDY_JOB]));
  return true;
}

/** One that was deleted and uploaded again during the backup has been read twice. */
async function distinctUploads({ env }: App, { pieces }: Track): Promise<Upload[]> {
  const byName = new Map<string, Upload>();
  for (const { key } of pieces)
    for (const upload of recordsIn<Upload>(await found(await env.MEDIA.get(key)).text()))
      byName.set(upload.name, upload);
  return [...byName.values()];
}
