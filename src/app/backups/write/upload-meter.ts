import { crc32 } from "node:zlib";
import { gt } from "drizzle-orm";
import { files } from "../../../../drizzle/files.ts";
import { media } from "../../../../drizzle/media.ts";
import { themes } from "../../../../drizzle/themes.ts";
import type { App } from "../../../core/app.ts";
import type { Database } from "../../../core/database/index.ts";
import { mapInTurns } from "../../../core/stored-objects.ts";
import { DAY } from "../../../core/time.ts";
import { filePath } from "../../../features/files/file.ts";
import { originalPath } from "../../../features/media/image.ts";
import { firstObject } from "../../../features/media/retained.ts";
import { THEME_LIMITS } from "../../../features/themes/folder.ts";
import { themeFile, uploadFile } from "../../transfer/format.ts";
import { readContents, readStock } from "../store.ts";
import { isInBucket, keysOf, readUploads, type Upload, type UploadKind } from "../uploads.ts";

/** How much of the uploads that are new since the last backup one step reads. */
const READ_LIMITS = { objects: 100, bytes: 200 * 2 ** 20 };

/** Each of the others is looked for on one night in so many. */
const CHECK_DAYS = 7;

type Listed = Omit<Upload, "crc">;
type Facts = Pick<Upload, "size" | "crc">;

async function listUploads(tx: Database, kind: UploadKind, cursor: number, rows: number): Promise<Listed[]> {
  if (kind === "themes") {
    const own = await tx.select().from(themes).where(gt(themes.id, cursor)).orderBy(themes.id).limit(rows);
    const size = THEME_LIMITS.zipMegabytes * 2 ** 20;
    return own.map(({ hash, name }) => ({ kind, hash, name: themeFile(name), size }));
  }
  const table = kind === "media" ? media : files;
  const { id, hash, name, extension, bytes } = table;
  const own = await tx
    .select({ hash, name, extension, bytes })
    .from(table)
    .where(gt(id, cursor))
    .orderBy(id)
    .limit(rows);
  return own.map((row) => {
    const path = kind === "media" ? originalPath(row as typeof media.$inferSelect) : filePath(row);
    return { kind, hash: row.hash, name: uploadFile(path), size: row.bytes };
  });
}

/** Those of the newest backup. Any database's will do. */
export async function lastUploads(app: App): Promise<Upload[]> {
  const [last] = (await readStock(app, 0)).earlier;
  const contents = last && (await readContents(app, last.id));
  return contents ? readUploads(app, contents) : [];
}

/**
 * Finds the size and checksum of one step's uploads, which a zip gives before an entry's bytes. An upload never changes,
 * so each is read once, and later backups take both from the one before.
 */
export class UploadMeter {
  readonly #app: App;
  readonly #taken: Listed[] = [];
  readonly #room = { ...READ_LIMITS };
  readonly #known = new Map<string, Upload>();
  readonly #day: number;

  constructor(app: App, startedAt: number, known: Upload[]) {
    this.#app = app;
    this.#day = Math.floor(startedAt / DAY);
    for (const upload of known) this.#known.set(upload.hash, upload);
  }

  /** Takes as many of the next `rows` as the step has time for, and says how many. It asks only the database. */
  async take(tx: Database, kind: UploadKind, cursor: number, rows: number): Promise<number> {
    const room = this.#room;
    const before = this.#taken.length;
    for (const upload of await listUploads(tx, kind, cursor, rows)) {
      if (room.objects <= 0 || room.bytes <= 0) break;
      this.#taken.push(upload);
      if (this.#known.has(upload.hash)) continue;
      room.objects--;
      room.bytes -= upload.size;
    }
    return this.#taken.length - before;
  }

  /** Call it once the transaction has ended. `lost` names those that the bucket does not have. */
  async measure(): Promise<{ uploads: Upload[]; lost: string[] }> {
    const [uploads, lost]: [Upload[], string[]] = [[], []];
    const measured = await mapInTurns(this.#taken, (upload) => this.#factsOf(upload));
    for (const [index, upload] of this.#taken.entries()) {
      const facts = measured[index];
      if (facts) uploads.push({ ...upload, size: facts.size, crc: facts.crc });
      else lost.push(upload.name);
    }
    return { uploads, lost };
  }

  async #factsOf(upload: Listed): Promise<Facts | undefined> {
    const known = this.#known.get(upload.hash);
    if (!known) return this.#read(upload);
    const isDue = (Number.parseInt(upload.hash.slice(0, 4), 16) + this.#day) % CHECK_DAYS === 0;
    return !isDue || (await isInBucket(this.#app, known)) ? known : undefined;
  }

  async #read(upload: Listed): Promise<Facts | undefined> {
    const object = await firstObject(this.#app.env.MEDIA, keysOf(upload));
    if (!object) return undefined;
    let crc = 0;
    for await (const chunk of object.body) crc = crc32(chunk, crc);
    return { size: object.size, crc };
  }
}
