import type { App } from "../../core/app.ts";
import type { Job } from "../../core/jobs/run.ts";
import { backupFolder, RETAINED, releaseUnneeded } from "../../features/media/retained.ts";
import { expired } from "./calendar.ts";
import { readState, type State } from "./state.ts";
import { type Backup, contentsKey, readStock } from "./store.ts";

/** Makes those of a site's backups that have expired stop counting, which leaves them to the job. Says whether any had. */
export async function prune({ env, clock }: App, { timeZone, restore }: State, own: Backup[]): Promise<boolean> {
  const old = expired(own, clock.now(), timeZone).filter(({ id }) => id !== restore?.data.id);
  if (old.length > 0) await env.MEDIA.delete(old.map(({ id }) => contentsKey(id)));
  return old.length > 0;
}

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
    await releaseUnneeded(
      bucket,
      objects.map(({ key }) => key.slice(RETAINED.length)),
    );
    return truncated ? { startAfter: objects.at(-1)?.key ?? startAfter } : undefined;
  },
};
