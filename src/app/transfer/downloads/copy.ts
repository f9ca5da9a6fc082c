import { and, desc, eq, inArray, lte, or, type SQL, sql } from "drizzle-orm";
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
    await noteFailure(app, eq(downloads.id, first.id), first, new NotFetched(CUT_OFF, "file"));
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
  for (const [download, failure] of failures) await noteFailure(app, eq(downloads.id, download.id), download, failure);

  // Thousands of files on a host that is down must not each wait for it in turn.
  const failure = failures.get(first);
  const isHostDown = batch.every((each) => each.host === first.host && failures.get(each)?.scope === "host");
  if (failure && isHostDown && batch.length === AT_ONCE) {
    const alike = and(isDue(clock.now()), eq(downloads.host, first.host), eq(downloads.attempts, first.attempts));
    await noteFailure(app, alike, first, failure);
  }
  return true;
}

async function noteFailure(
  { db, clock }: App,
  which: SQL | undefined,
  before: Download,
  { message, scope }: NotFetched,
): Promise<void> {
  const pause = scope === "file" ? undefined : PAUSES_MS[before.attempts];
  const next = pause === undefined ? ({ status: "failed" } as const) : { runAt: clock.now() + pause };
  const changes = { ...next, attempts: before.attempts + 1, cause: message.slice(0, 500).toWellFormed() };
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
  const { source, urls, alt, caption, ...request } = requestOf(download);
  const name = request.name || percentDecoded(URL.parse(urls[0] ?? "")?.pathname ?? "");
  const details = {
    uploaderId: await uploaderFor(app, request.uploaderId),
    createdAt: timeOf(await app.site(), request.createdAt),
  };
  // Its old addresses come later, with those of others, since a new redirect outdates every page.
  const arrive = async (change: Change, id: number, url: string): Promise<object> => {
    const arrived = { status: "arrived", path: url, cause: "" } as const;
    await change.tx.update(downloads).set(arrived).where(eq(downloads.id, download.id));
    return markUpload(change, download.kind, { source, aliases: [] }, { id, url });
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
