import type { App } from "../../core/app.ts";
import type { Job } from "../../core/jobs/run.ts";
import { backupFolder, neededByBackups, RETAINED } from "../../features/media/retained.ts";
import { readState } from "./state.ts";
import { contentsKey, readStock } from "./store.ts";

/** Deletes some of a backup that was pruned, deleted or given up. Says whether there was one. */
async function removeAbandoned(app: App): Promise<boolean> {
  const bucket = app.env.MEDIA;
  const { unfinished } = await readStock(app, 0);
  // In this order: a job names its folder before it writes there, and is deleted only once its backup is whole.
  const { backup } = await readState(app.db);
  for (const id of unfinished) {
    if (id === backup?.data.id || (await bucket.head(contentsKey(id)))) continue;
    const { objects } = await bucket.list({ prefix: backupFolder(id) });
    if (objects.length === 0) continue;
    await bucket.delete(objects.map(({ key }) => key));
    return true;
  }
  return false;
}

export const tidyJob: Job<{ startAfter?: string }> = {
  label: "Removing what no backup needs",
  async run(app, { startAfter }) {
    if (await removeAbandoned(app)) return {};
    const bucket = app.env.MEDIA;
    const { objects, truncated } = await bucket.list({ prefix: RETAINED, startAfter });
    const hashOf = ({ key }: R2Object): string => key.slice(RETAINED.length);
    const needed = await neededByBackups(bucket, objects.map(hashOf));
    const spare = objects.filter((object) => !needed.has(hashOf(object)));
    if (spare.length > 0) await bucket.delete(spare.map(({ key }) => key));
    return truncated ? { startAfter: objects.at(-1)?.key ?? startAfter } : undefined;
  },
};
