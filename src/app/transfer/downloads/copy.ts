import { and, desc, eq, gte, inArray, lte, notInArray, or, type SQL, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { type Download, downloads } from "../../../../drizzle/transfer.ts";
import type { App } from "../../../core/app.ts";
import type { Change } from "../../../core/change.ts";
import { updateAll } from "../../../core/database/batches.ts";
import { found, Refusal } from "../../../core/errors.ts";
import { HOUR, MINUTE } from "../../../core/time.ts";
import { filePath } from "../../../features/files/file.ts";
import { MAX_FILE_BYTES } from "../../../features/files/formats/table.ts";
import { IncomingFile } from "../../../features/files/incoming.ts";
import { storeFile } from "../../../features/files/upload.ts";
import { originalPath } from "../../../features/media/image.ts";
import { storeImage } from "../../../features/media/upload.ts";
import { percentDecoded } from "../../../features/redirects/source.ts";
import { timeOf } from "../import/lookups.ts";
import { markUpload } from "../import/uploads.ts";
import { contentOf, FETCH_TIME_MS, NotFetched, openFirst, TOO_SLOW } from "./fetch.ts";
import { whyNotFetched } from "./hosts.ts";
import { requestOf } from "./manage.ts";

/** They are asked for together, but read and stored in turn, so that only one is in memory. */
const AT_ONCE = 4;
const MAX_IMAGE_BYTES = 20 * 2 ** 20;
/** After each failed attempt. The attempt after the last pause is the last. */
const PAUSES_MS = [MINUTE, 10 * MINUTE, HOUR];
/** Puts one that was tried behind those that were not, in case the fault was its own and not the host's. */
const BEHIND_MS = 1;
const CUT_OFF = "It was cut off before it could finish.";
const ABOUT_THE_FILE = [413, 415, 422];

export const isDue = (now: number): SQL | undefined => and(eq(downloads.status, "waiting"), lte(downloads.runAt, now));

/** One that needs all of a step's time, or may take the isolate down, must not cost the others an attempt. */
const goesAlone = ({ kind, cause }: Download): boolean => kind === "files" || cause === CUT_OFF || cause === TOO_SLOW;

/** Brings the next few downloads into the library. Says whether any was due. */
export async function copySome(app: App): Promise<boolean> {
  const { db, clock } = app;
  const due = await db
    .select()
    .from(downloads)
    .where(isDue(clock.now()))
    .orderBy(downloads.runAt, downloads.id)
    .limit(AT_ONCE);
  const [first] = due;
  if (!first) return false;
  if (first.attempts > PAUSES_MS.length) {
    await noteFailure(app, eq(downloads.id, first.id), first.attempts, new NotFetched(CUT_OFF, "file"));
    return true;
  }
  const batch = goesAlone(first) ? [first] : due.filter((download) => !goesAlone(download));
  const ids = batch.map(({ id }) => id);
  // The attempt is counted first, in case it never ends.
  await db
    .update(downloads)
    .set({ attempts: sql`${downloads.attempts} + 1`, cause: CUT_OFF })
    .where(inArray(downloads.id, ids));

  const failures = await fetchAndStore(app, batch);
  for (const [host, asked] of Map.groupBy(batch, ({ host }) => host)) {
    const isDown = asked.every((each) => failures.get(each)?.scope === "host");
    for (const download of asked) {
      const failure = failures.get(download);
      if (!failure) continue;
      // A host that gives so many at a time is not given up on, however often it asks for a pause.
      const isRationing = failure.scope === "host" && (await hasDelivered(app, host, download.runAt));
      if (isDown && download === asked[0]) await pauseAlike(app, download, failure, isRationing);
      await noteFailure(app, eq(downloads.id, download.id), isRationing ? 0 : download.attempts, failure, BEHIND_MS);
    }
  }
  return true;
}

async function hasDelivered({ db }: App, host: string, since: number): Promise<boolean> {
  const rows = await db
    .select({ id: downloads.id })
    .from(downloads)
    .where(and(inArray(downloads.status, ["arrived", "copied"]), gte(downloads.runAt, since), eq(downloads.host, host)))
    .limit(1);
  return rows.length > 0;
}

/**
 * Thousands of files on a host that is down must not each wait for it in turn. They are charged an attempt only if
 * nothing has come from there since the last pause. Images and files are judged apart, as either may redirect elsewhere.
 */
async function pauseAlike(app: App, tried: Download, failure: NotFetched, isRationing: boolean): Promise<void> {
  const now = app.clock.now();
  const untried = and(
    isDue(now),
    eq(downloads.host, tried.host),
    eq(downloads.kind, tried.kind),
    // The batch itself is marked as cut off until its failures are noted.
    notInArray(downloads.cause, [CUT_OFF, TOO_SLOW]),
  );
  if (!isRationing)
    return noteFailure(app, and(untried, eq(downloads.attempts, tried.attempts)), tried.attempts, failure);
  await updateAll(app.db, downloads, { runAt: now + MINUTE, attempts: 0, cause: causeOf(failure) }, untried);
}

const causeOf = ({ message }: NotFetched): string => message.slice(0, 500).toWellFormed();

async function noteFailure(
  { db, clock }: App,
  which: SQL | undefined,
  attemptsBefore: number,
  failure: NotFetched,
  extraMs = 0,
): Promise<void> {
  const pause = failure.scope === "file" ? undefined : PAUSES_MS[attemptsBefore];
  const next = pause === undefined ? ({ status: "failed" } as const) : { runAt: clock.now() + pause + extraMs };
  const changes = { ...next, attempts: attemptsBefore + 1, cause: causeOf(failure) };
  await updateAll(db, downloads, changes, and(which, eq(downloads.status, "waiting")));
}

/** Gives those that failed. A failure of this site's own database or bucket is the job's, and is thrown. */
async function fetchAndStore(app: App, batch: Download[]): Promise<Map<Download, NotFetched>> {
  const here = (await app.site()).url;
  const failures = new Map<Download, NotFetched>();
  const deadline = new AbortController();
  const { signal } = deadline;
  const timer = setTimeout(() => deadline.abort(), FETCH_TIME_MS);
  const opened = batch.map((download) => {
    const request = requestOf(download);
    const response = openFirst(request.urls, { signal, whyNot: (address) => whyNotFetched(address, request, here) });
    // It is awaited when its turn comes.
    response.catch(() => undefined);
    return { download, response };
  });
  try {
    for (const { download, response } of opened) {
      try {
        await store(app, download, await response, signal);
      } catch (error) {
        const isUnfit = error instanceof Refusal && ABOUT_THE_FILE.includes(error.status);
        if (!isUnfit && !(error instanceof NotFetched)) throw error;
        failures.set(download, error instanceof NotFetched ? error : new NotFetched(error.message, "file"));
      }
    }
    return failures;
  } finally {
    clearTimeout(timer);
    deadline.abort();
  }
}

/** Whoever asked for it, unless their account has gone since. */
async function uploaderFor({ db }: App, id: number): Promise<number> {
  const [user] = await db
    .select({ id: users.id })
    .from(users)
    .where(or(eq(users.id, id), eq(users.role, "owner")))
    .orderBy(desc(eq(users.id, id)), users.id)
    .limit(1);
  return found(user, "owner").id;
}

async function store(app: App, download: Download, response: Response, signal: AbortSignal): Promise<void> {
  const { source, aliases, urls, alt, caption, ...request } = requestOf(download);
  const name = request.name || percentDecoded(URL.parse(urls[0] ?? "")?.pathname ?? "");
  const details = {
    uploaderId: await uploaderFor(app, request.uploaderId),
    createdAt: timeOf(await app.site(), request.createdAt),
  };
  // Its old addresses come later, with those of others, since a new redirect outdates every page.
  const arrive = async (change: Change, id: number, url: string): Promise<object> => {
    const arrived = { status: "arrived", path: url, cause: "", runAt: change.now } as const;
    const { rowsAffected } = await change.tx.update(downloads).set(arrived).where(eq(downloads.id, download.id));
    // Without its row there is no later: the list was cleared while it was on its way.
    return markUpload(change, download.kind, { source, aliases: rowsAffected > 0 ? [] : aliases }, { id, url });
  };

  if (download.kind === "media") {
    const file = new File(await Array.fromAsync(contentOf(response, MAX_IMAGE_BYTES, signal)), name);
    await storeImage(app, file, { ...details, alt, caption }, (change, image) =>
      arrive(change, image.id, originalPath(image)),
    );
    return;
  }
  const content = new IncomingFile(app);
  try {
    await content.receive(contentOf(response, MAX_FILE_BYTES, signal));
    await storeFile(app, { content, name }, details, (change, file) => arrive(change, file.id, filePath(file)));
  } finally {
    await content.discard();
  }
}
