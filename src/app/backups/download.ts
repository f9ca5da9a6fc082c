import type { Actor } from "../../core/access/permissions.ts";
import { type App, dbContextOf } from "../../core/app.ts";
import { logError } from "../../core/log.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { firstObject } from "../../features/media/retained.ts";
import { rangeIn } from "../../features/media/send.ts";
import type { Segment } from "./layout.ts";
import { findBackup } from "./manage.ts";
import { readUploads } from "./uploads.ts";

const FILLER = new Uint8Array(2 ** 16);

type Range = { offset: number; length: number };

/** A backup as an ordinary export. The objects flow from R2 to the reader without passing through JavaScript. */
export async function downloadBackup(
  app: App,
  user: Actor,
  { id, passwords }: { id: string; passwords: boolean },
  request: Request,
): Promise<Response> {
  const contents = await findBackup(app, user, id);
  const [{ lengthOf, zipLayout }, uploads] = await Promise.all([import("./layout.ts"), readUploads(app, id)]);
  const size = lengthOf(zipLayout(contents, uploads, passwords));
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
  send(app.env.MEDIA, zipLayout(contents, uploads, passwords), range, writable).catch((error: unknown) => {
    logError(app, "backup.download.failed", error);
    return writable.abort(error).catch(() => undefined);
  });
  return new Response(readable, init);
}

async function send(bucket: R2Bucket, layout: Iterable<Segment>, range: Range, output: WritableStream): Promise<void> {
  let start = 0;
  for (const segment of layout) {
    const offset = Math.max(0, range.offset - start);
    const length = Math.min(segment.length, range.offset + range.length - start) - offset;
    start += segment.length;
    if (length <= 0) continue;
    if (segment instanceof Uint8Array) await write(output, segment.subarray(offset, offset + length));
    else await sendObject(bucket, segment.keys, { offset, length }, output);
  }
  await output.close();
}

async function sendObject(bucket: R2Bucket, keys: string[], range: Range, output: WritableStream): Promise<void> {
  const object = await firstObject(bucket, keys, range);
  if (object) return object.body.pipeTo(output, { preventClose: true });
  // It has gone from the bucket since. With zeros in its place, that entry fails its checksum and the others still open.
  for (let left = range.length; left > 0; left -= FILLER.length) await write(output, FILLER.subarray(0, left));
}

async function write(output: WritableStream, bytes: Uint8Array): Promise<void> {
  const writer = output.getWriter();
  await writer.write(bytes).finally(() => writer.releaseLock());
}
