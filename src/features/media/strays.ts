import { and, eq, gt, inArray, isNotNull, lte, sql } from "drizzle-orm";
import { files } from "../../../drizzle/files.ts";
import { media, mediaStrays } from "../../../drizzle/media.ts";
import type { App, DbContext } from "../../core/app.ts";
import { purgeTags } from "../../core/cache/purge.ts";
import { randomToken } from "../../core/crypto.ts";
import type { Database } from "../../core/database/index.ts";
import { generalPhrase, unavailable } from "../../core/errors.ts";
import { MINUTE } from "../../core/time.ts";
import { cacheTag, fileKey, keyOf, originalKey } from "./bucket.ts";
import { listBackupFolder, releaseUnneeded, retain } from "./retained.ts";

// An image's files are in R2 and its row is in MySQL, and no transaction spans both. So whoever works on the files
// first claims the image's row in `media_strays`. That keeps an upload and a removal of the same image apart without
// the site lock, and leaves a note for cron if either is cut off. features/files keeps its uploads in the same way.

/** Longer than any upload takes. */
const UPLOAD_CLAIM_MS = 10 * MINUTE;
/** Longer than the 30 seconds that a Worker may go on after its request. */
const REMOVAL_CLAIM_MS = MINUTE;
const REMOVAL_WAIT = { polls: 20, milliseconds: 250 };
/** Each takes about five subrequests, and one purge serves them all. */
const STRAYS_A_RUN = 20;

/** In place of a claim, once the files are gone and only the purge is owed. */
const REMOVED = "removed";

const { claim, sweepAt } = mediaStrays;

/** Call it before storing an image's file. Uploads of the same image share a claim, and a removal is waited for. */
export async function claimForUpload({ db, clock }: App, hash: string): Promise<string> {
  for (let polls = 0; polls < REMOVAL_WAIT.polls; polls++) {
    const now = clock.now();
    const own = { claim: `upload:${randomToken(12)}`, sweepAt: now + UPLOAD_CLAIM_MS };
    const isHeld = and(isNotNull(claim), gt(sweepAt, now));
    await db
      .insert(mediaStrays)
      .values({ hash, ...own })
      // These are set in the order of the schema's columns, so `sweepAt` sees the new claim.
      .onDuplicateKeyUpdate({
        set: {
          claim: sql`if(${isHeld}, ${claim}, ${own.claim})`,
          sweepAt: sql`if(${claim} like 'upload:%', ${own.sweepAt}, ${sweepAt})`,
        },
      });
    const [row] = await db.select({ claim }).from(mediaStrays).where(eq(mediaStrays.hash, hash));
    if (row?.claim?.startsWith("upload:")) return row.claim;
    await clock.sleep(REMOVAL_WAIT.milliseconds);
  }
  throw unavailable(
    generalPhrase(
      "picture.notStored",
      "An earlier copy of this image is still being deleted. Please try again in a minute.",
    ),
  );
}

/** Part of the change that adds the image. Only if the claim still held is the file sure to be there. */
export async function endUploadClaim(tx: Database, hash: string, held: string): Promise<boolean> {
  const { rowsAffected } = await tx.delete(mediaStrays).where(and(eq(mediaStrays.hash, hash), eq(claim, held)));
  return rowsAffected > 0;
}

/** Part of the change that deletes the image. It ends any claim, so an upload under way stores its file again. */
export async function noteDeletion({ tx, now }: DbContext, hash: string): Promise<void> {
  const due = { claim: null, sweepAt: now };
  await tx
    .insert(mediaStrays)
    .values({ hash, ...due })
    .onDuplicateKeyUpdate({ set: due });
}

/** Takes strays out of R2 and the edge. Their notes go last, so that cron finishes whatever fails here. */
export async function clearStrays(app: App, hashes: string[]): Promise<void> {
  const hasBackups = (await listBackupFolder(app.env.MEDIA)).ids.length > 0;
  for (const hash of hashes) await removeFiles(app, hash, hasBackups);
  await purgeTags(app, hashes.map(cacheTag));
  const dropNotes = async (): Promise<void> => {
    await app.db.delete(mediaStrays).where(and(inArray(mediaStrays.hash, hashes), eq(claim, REMOVED)));
  };
  // Finding out which of them a backup needs is slow, so all were retained, and nobody waits for the answer.
  if (hasBackups) app.defer(releaseUnneeded(app.env.MEDIA, hashes).then(dropNotes));
  else await dropNotes();
}

async function removeFiles({ db, clock, env }: App, hash: string, hasBackups: boolean): Promise<void> {
  const now = clock.now();
  const own = `removal:${randomToken(12)}`;
  const isNote = eq(mediaStrays.hash, hash);
  const isOwn = and(isNote, eq(claim, own));
  await db
    .update(mediaStrays)
    .set({ claim: own, sweepAt: now + REMOVAL_CLAIM_MS })
    .where(and(isNote, lte(sweepAt, now)));
  // One statement reads both, so that no upload can add the image between them.
  const [held] = await db
    .select({ imageId: media.id, fileId: files.id })
    .from(mediaStrays)
    .leftJoin(media, eq(media.hash, mediaStrays.hash))
    .leftJoin(files, eq(files.hash, mediaStrays.hash))
    .where(isOwn);
  if (!held) return;
  const isStray = held.imageId === null && held.fileId === null;
  let outcome: string | null = null;
  try {
    if (isStray && hasBackups) await retain(env.MEDIA, hash, [originalKey(hash), fileKey(hash)]);
    // The original goes first, since no variant is kept without it.
    if (isStray) await env.MEDIA.delete(originalKey(hash));
    for (let more = isStray; more; ) {
      const { objects, truncated } = await env.MEDIA.list({ prefix: keyOf(hash, "") });
      if (objects.length > 0) await env.MEDIA.delete(objects.map(({ key }) => key));
      more = truncated;
    }
    outcome = REMOVED;
  } finally {
    await db.update(mediaStrays).set({ claim: outcome, sweepAt: now }).where(isOwn);
  }
}

export async function sweepMedia(app: App): Promise<void> {
  const due = await app.db
    .select({ hash: mediaStrays.hash })
    .from(mediaStrays)
    .where(lte(sweepAt, app.clock.now()))
    .orderBy(sweepAt)
    .limit(STRAYS_A_RUN);
  const hashes = due.map(({ hash }) => hash);
  if (hashes.length > 0) await clearStrays(app, hashes);
}
