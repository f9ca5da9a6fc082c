import type { Actor } from "../../core/access/permissions.ts";
import { type App, dbContextOf } from "../../core/app.ts";
import { Refusal } from "../../core/errors.ts";
import { logError } from "../../core/log.ts";
import { mapInTurns } from "../../core/stored-objects.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { firstObject } from "../../features/media/retained.ts";
import { rangeIn } from "../../features/media/send.ts";
import type { Segment } from "./layout.ts";
import { findBackup } from "./manage.ts";
import { hasAllParts, PART_GONE, readContents } from "./store.ts";
import { isInBucket, readUploads, type Upload } from "./uploads.ts";

type Range = { offset: number; length: number };

/** A backup as an ordinary export. The objects flow from R2 to the reader without passing through JavaScript. */
export async function downloadBackup(
  app: App,
  user: Actor,
  { id, passwords }: { id: string; passwords: boolean },
  request: Request,
): Promise<Response> {
  const contents = await findBackup(app, user, id);
  if (!(await hasAllParts(app, id, contents.tracks))) throw new Refusal(422, PART_GONE);
  const [{ zipLayout, zipLength }, uploads] = await Promise.all([import("./layout.ts"), readUploads(app, contents)]);
  const size = zipLength(contents, uploads, passwords);
  const httpEtag = `"${id}-${size}"`;
  const asked = rangeIn(request.headers, { size, httpEtag });
  if (asked && asked.length <= 0)
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${size}` } });

  const range = asked ?? { offset: 0, length: size };
  const headers = {
    "Content-Type": "application/zip",
    "Content-Disposition": `attachment; filename="flyleaf-backup-${id}.zip"`,
    "Content-Length": String(range.length),
    "Accept-Ranges": "bytes",
    ETag: httpEtag,
    ...(asked && { "Content-Range": `bytes ${asked.offset}-${asked.offset + asked.length - 1}/${size}` }),
  };
  const init = { status: asked ? 206 : 200, headers };
  if (request.method === "HEAD") return new Response(null, init);

  await audit(dbContextOf(app), user, `downloaded a backup${passwords ? " with password hashes" : ""}`, id);
  const { readable, writable } = new FixedLengthStream(range.length);
  // Not deferred: it lasts as long as the answer is being read, which may be longer than deferred work is given.
  const onLost = (upload: Upload): Promise<void> => leaveOutLost(app, id, uploads.slice(uploads.indexOf(upload)));
  send(app.env.MEDIA, zipLayout(contents, uploads, passwords), range, writable, onLost).catch((error: unknown) => {
    logError(app, "backup.download.failed", error);
    return writable.abort(error).catch(() => undefined);
  });
  return new Response(readable, init);
}

/** Breaks off at an object that is gone, since the length and checksum of the zip's entry promise its bytes. */
async function send(
  bucket: R2Bucket,
  layout: Iterable<Segment>,
  range: Range,
  output: WritableStream,
  onLost: (upload: Upload) => Promise<void>,
): Promise<void> {
  let start = 0;
  // An entry's header waits until its object is found. What was sent is then also the start of the zip without it.
  let held: Uint8Array | undefined;
  for (const segment of layout) {
    const offset = Math.max(0, range.offset - start);
    const length = Math.min(segment.length, range.offset + range.length - start) - offset;
    start += segment.length;
    if (length <= 0) continue;
    if (segment instanceof Uint8Array) {
      await write(output, held);
      held = segment.subarray(offset, offset + length);
      continue;
    }
    const object = await firstObject(bucket, segment.keys, { offset, length });
    if (object?.size !== segment.length) {
      if (segment.upload) await onLost(segment.upload);
      throw new Error(`The bucket has lost ${segment.keys[0]}.`);
    }
    await write(output, held);
    held = undefined;
    await object.body.pipeTo(output, { preventClose: true });
  }
  await write(output, held);
  await output.close();
}

/** Notes which of these uploads are gone, so that the backup says that it lacks them, and its next download is whole. */
async function leaveOutLost(app: App, id: string, suspects: Upload[]): Promise<void> {
  const areThere = await mapInTurns(suspects, (upload) => isInBucket(app, upload));
  // Read again, since it may have been deleted, or another download may have got here first.
  const before = await readContents(app, id);
  if (!before) return;
  const { missing, lost = [] } = before;
  const all = [...new Set([...lost, ...suspects.flatMap(({ name }, index) => (areThere[index] ? [] : name))])];
  const { writeContents } = await import("./layout.ts");
  await writeContents(app, { ...before, missing: missing + all.length - lost.length, lost: all });
}

async function write(output: WritableStream, bytes?: Uint8Array): Promise<void> {
  if (!bytes) return;
  const writer = output.getWriter();
  await writer.write(bytes).finally(() => writer.releaseLock());
}
