import { type App, dbContextOf } from "../../../core/app.ts";
import { found } from "../../../core/errors.ts";
import { sendToQueue, storeJobs } from "../../../core/jobs/queue.ts";
import { writeObject } from "../../../core/stored-objects.ts";
import { uploadListKey } from "../../../features/media/retained.ts";
import { FORMAT_VERSION } from "../../transfer/format.ts";
import { writeContents } from "../layout.ts";
import { type BackupData, readState, TIDY_JOB } from "../state.ts";
import { type Contents, EMPTY_TRACK, hasAllParts, readStock, type Track } from "../store.ts";
import { prune } from "../tidy.ts";

/** Makes the backup count, and prunes the older ones. Says whether it could: a part may have been deleted meanwhile. */
export async function finishBackup(
  app: App,
  { id, startedAt, isNightly }: BackupData,
  { tracks: written, missing, lost }: Pick<Contents, "tracks" | "missing" | "lost">,
): Promise<boolean> {
  if (!(await hasAllParts(app, id, written))) return false;
  const { uploads = EMPTY_TRACK, ...tracks } = written;
  await writeObject(app, uploadListKey(id), await uploadList(app, uploads));

  const [state, { url, settings }] = await Promise.all([readState(app.db), app.site()]);
  const facts = { id, setUpAt: state.setUpAt, startedAt, isNightly, title: settings.title, missing, lost };
  await writeContents(app, { ...facts, version: FORMAT_VERSION, url, tracks });

  await prune(app, state, (await readStock(app, state.setUpAt)).own);
  await sendToQueue(app, await storeJobs(dbContextOf(app), [TIDY_JOB]));
  return true;
}

/** With each upload once: one that was deleted and uploaded again during the backup has been read twice. */
async function uploadList({ env }: App, { pieces }: Track): Promise<string> {
  const byName = new Map<string, string>();
  for (const { key } of pieces)
    for (const [line] of (await found(await env.MEDIA.get(key)).text()).matchAll(/[^\n]+\n/g))
      byName.set(JSON.parse(line).name, line);
  return [...byName.values()].join("");
}
