import { and, eq, gt, ne, or } from "drizzle-orm";
import { EVERY_POST, postChanges } from "../../../drizzle/cache.ts";
import { jobs } from "../../../drizzle/jobs.ts";
import { posts } from "../../../drizzle/posts.ts";
import { site } from "../../../drizzle/site.ts";
import { type App, dbContextOf } from "../../core/app.ts";
import { clearTakedowns, listTakedowns } from "../../core/cache/takedowns.ts";
import { isAfter } from "../../core/cache/version.ts";
import { changeSite } from "../../core/change.ts";
import { hasFailed } from "../../core/jobs/manage.ts";
import { sendToQueue, storeJobs } from "../../core/jobs/queue.ts";
import type { Job } from "../../core/jobs/run.ts";
import { writeObject } from "../../core/stored-objects.ts";
import { MINUTE } from "../../core/time.ts";
import { STANDBY } from "../effects.ts";
import { clearSome, readManifest } from "./bucket.ts";
import { copyPosts } from "./copy-posts.ts";
import { copyShared } from "./copy-shared.ts";
import { FORMAT, MANIFEST_KEY, type Manifest } from "./format.ts";
import { PostIndex } from "./post-index.ts";
import { isCopyOf, isUpToDate, needsPass, type Original, type Pass, readOriginal } from "./progress.ts";

const POSTS_A_STEP = 200;
/** Each batch of an import calls for a new pass, so none begins until they have stopped for this long. */
const QUIET_MS = 3000;
/** Longer than a runner's lease, so that a step under way is left alone. */
const LONGEST_PAUSE_MS = 5 * MINUTE;

export interface StandbyData {
  pass?: Pass;
}

async function blankManifest(app: App, { setUpAt, edition }: Original): Promise<Manifest> {
  const followed = { edition, postId: Number.MAX_SAFE_INTEGER };
  return { format: FORMAT, setUpAt, shared: await copyShared(app), index: {}, followed, edition };
}

/** Copies the posts that writes have named. Says whether those were the last. */
async function followChanges(app: App, manifest: Manifest, index: PostIndex): Promise<boolean> {
  const { postId, edition } = postChanges;
  const { followed } = manifest;
  const isLater = or(gt(edition, followed.edition), and(eq(edition, followed.edition), gt(postId, followed.postId)));
  const changes = await app.db
    .select({ edition, postId })
    .from(postChanges)
    .where(and(isLater, ne(postId, EVERY_POST)))
    .orderBy(edition, postId)
    .limit(POSTS_A_STEP);
  const ids = changes.map((change) => change.postId);
  const done = await copyPosts(app, index, ids);
  manifest.followed = changes[done - 1] ?? followed;
  return done === changes.length && done < POSTS_A_STEP;
}

/** Takes the next posts, with those between them that only the copy still has. Gives nothing at the end. */
async function continuePass(app: App, pass: Pass, index: PostIndex): Promise<Pass | undefined> {
  const rows = await app.db
    .select({ id: posts.id })
    .from(posts, { forceIndex: "posts_mapped" })
    .where(and(eq(posts.status, "published"), gt(posts.id, pass.after)))
    .orderBy(posts.id)
    .limit(POSTS_A_STEP);
  const last = rows[POSTS_A_STEP - 1]?.id ?? Infinity;
  const ids = [...new Set([...rows.map(({ id }) => id), ...(await index.idsBetween(pass.after, last))])];
  const done = await copyPosts(app, index, ids.sort((a, b) => a - b).slice(0, POSTS_A_STEP), { trustsIndex: true });
  return done === ids.length && last === Infinity ? undefined : { ...pass, after: ids[done - 1] ?? last };
}

/**
 * A write adds no job while this one's row is there, so the row goes under the site lock: each write has then either
 * been seen here, or comes later and adds the job again.
 */
async function finish(app: App, manifest: Manifest): Promise<void> {
  const { complete } = manifest;
  if (complete) await clearTakedowns(app, await listTakedowns(app), complete);
  const again = await changeSite(app, async (change) => {
    await change.tx.delete(jobs).where(eq(jobs.id, STANDBY.id));
    const isLevel = complete && (await change.tx.$count(site, eq(site.edition, complete.edition))) > 0;
    return isLevel ? [] : storeJobs(change, [STANDBY]);
  });
  await sendToQueue(app, again);
}

/**
 * One step's work on the posts, which it notes in the manifest. Single posts come before a pass, so that the copy follows
 * writers even while it is being filled. Gives nothing when there is no more to do for now.
 */
async function advance(
  app: App,
  original: Original,
  manifest: Manifest,
  index: PostIndex,
  pass?: Pass,
): Promise<StandbyData | undefined> {
  const { edition, at, untrackedEditions, sweeping } = original;
  const present = { edition, at, untrackedEditions };
  if (!(await followChanges(app, manifest, index))) return { pass };
  manifest.edition = edition;
  if (!needsPass(manifest, original)) {
    manifest.complete = present;
    return undefined;
  }
  if (!pass && sweeping && sweeping.changedAt > at - QUIET_MS) return undefined;

  const current = pass ?? { began: present, after: 0 };
  const rest = await continuePass(app, current, index);
  if (!rest) manifest.complete = current.began;
  return { pass: rest };
}

export const standbyJob: Job<StandbyData> = {
  label: "Keeping the standby copy",
  async run(app, { pass }) {
    const stored = await readManifest(app);
    const original = await readOriginal(app);
    const earlier = stored && isCopyOf(stored, original) ? stored : undefined;
    if (!earlier && (await clearSome(app))) return {};

    const manifest = earlier ? { ...earlier } : await blankManifest(app, original);
    if (manifest.shared.editorialEdition !== original.editorialEdition) manifest.shared = await copyShared(app);
    const index = new PostIndex(app, manifest.index);
    const next = await advance(app, original, manifest, index, earlier && pass);
    manifest.index = await index.save();

    const json = JSON.stringify(manifest);
    if (json !== JSON.stringify(earlier)) await writeObject(app, MANIFEST_KEY, json);
    if (!next) await finish(app, manifest);
    return next;
  },
};

/** For cron: after an upgrade, in a new bucket, or for the notice of a takedown whose commit never landed. */
export async function startStandbyIfNeeded(app: App): Promise<void> {
  const [manifest, takedowns] = await Promise.all([readManifest(app), listTakedowns(app)]);
  const complete = manifest?.complete;
  const isMasked = complete && takedowns.some((takedown) => isAfter(takedown, complete));
  if (isMasked || !isUpToDate(manifest, await readOriginal(app)))
    await sendToQueue(app, await storeJobs(dbContextOf(app), [{ ...STANDBY, delayMs: 0 }]));
}

/** For cron. No write adds the job while its row is there, so it must not stay failed, or in a long pause. */
export async function reviveStandbyJob({ db, clock }: App): Promise<void> {
  const now = clock.now();
  await db
    .update(jobs)
    .set({ failedAt: null, attempts: 0, runAt: now })
    .where(and(eq(jobs.id, STANDBY.id), or(hasFailed, gt(jobs.runAt, now + LONGEST_PAUSE_MS))));
}
