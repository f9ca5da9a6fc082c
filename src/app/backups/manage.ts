import { type Actor, authorize } from "../../core/access/permissions.ts";
import { type App, type DbContext, dbContextOf } from "../../core/app.ts";
import { found, Refusal } from "../../core/errors.ts";
import { type DueJob, sendToQueue, storeJobs } from "../../core/jobs/queue.ts";
import { readObject, writeObject } from "../../core/stored-objects.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { storeInPlaceOfFailed } from "./schedule.ts";
import {
  backupRequest,
  isUnderWay,
  RESTORE_JOB,
  type Report,
  type RestoreData,
  readState,
  type State,
  TIDY_JOB,
} from "./state.ts";
import { type Contents, contentsKey, offKey, readContents, readStock, reportKey, type Stock } from "./store.ts";

export type Overview = State & Stock & { report?: Report };

export async function listBackups(app: App, user: Actor): Promise<Overview> {
  authorize(user, "move the site");
  const state = await readState(app.db);
  const stock = await readStock(app, state.setUpAt);
  const report = stock.hasRestored ? await readObject<Report>(app, reportKey(state.setUpAt)) : undefined;
  return { ...state, ...stock, report };
}

export async function findBackup(app: App, user: Actor, id: string): Promise<Contents> {
  authorize(user, "move the site");
  return found(await readContents(app, id), "backup");
}

// None of these changes content, so none takes the site lock. A change to the bucket follows its entry in the audit log,
// so that none goes unrecorded.

/** Gives the jobs that `work` has stored. */
function transact(app: App, work: (context: DbContext, state: State) => Promise<DueJob[]>): Promise<DueJob[]> {
  return app.db.transaction(async (tx) => work({ tx, now: app.clock.now() }, await readState(tx)));
}

const restoring = (): Refusal => new Refusal(409, "A backup is being restored. Wait until that has finished.");

/** Asking while one is being made adds nothing. */
export async function backUpNow(app: App, user: Actor): Promise<void> {
  authorize(user, "move the site");
  const started = await transact(app, async (context, { restore }) => {
    if (isUnderWay(restore)) throw restoring();
    const due = await storeInPlaceOfFailed(context, backupRequest(context.now, false));
    if (due.length > 0) await audit(context, user, "started a backup");
    return due;
  });
  app.defer(sendToQueue(app, started));
}

export async function switchNightlyBackups(app: App, user: Actor, isOn: boolean): Promise<void> {
  authorize(user, "move the site");
  const bucket = app.env.MEDIA;
  const key = offKey((await readState(app.db)).setUpAt);
  if (isOn === !(await bucket.head(key))) return;
  await audit(dbContextOf(app), user, `switched nightly backups ${isOn ? "on" : "off"}`);
  await (isOn ? bucket.delete(key) : writeObject(app, key, ""));
}

/** It is gone at once. A job then removes its parts, and the deleted uploads that no other backup needs. */
export async function deleteBackup(app: App, user: Actor, id: string): Promise<void> {
  await findBackup(app, user, id);
  const due = await transact(app, async (context, { restore }) => {
    if (isUnderWay(restore) && restore?.data.id === id) throw restoring();
    await audit(context, user, "deleted a backup", id);
    return storeJobs(context, [TIDY_JOB]);
  });
  await app.env.MEDIA.delete(contentsKey(id));
  app.defer(sendToQueue(app, due));
}

/** Asking again for the backup that is being restored adds nothing. */
export async function restoreBackup(app: App, user: Actor, id: string): Promise<void> {
  authorize(user, "add code to the site");
  const [{ startedAt, version }, { FORMAT_VERSION }] = await Promise.all([
    findBackup(app, user, id),
    import("../transfer/format.ts"),
  ]);
  if (version > FORMAT_VERSION) throw new Refusal(409, "A later Flyleaf made this backup. Upgrade this one first.");
  const report = { id, startedAt, added: {}, skipped: 0, notes: [] };
  const start = { stage: "avatars", piece: 0, offset: 0, share: 0 } as const;
  const data: RestoreData = { ...report, ...start, userId: user.id, renamed: [] };
  const started = await transact(app, async (context, { restore }) => {
    if (isUnderWay(restore) && restore?.data.id !== id) throw restoring();
    const due = await storeInPlaceOfFailed(context, { id: RESTORE_JOB, kind: RESTORE_JOB, data });
    if (due.length > 0) await audit(context, user, "started to restore a backup", id);
    return due;
  });
  app.defer(sendToQueue(app, started));
}
