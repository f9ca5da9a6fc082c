import { createHash } from "node:crypto";
import type { App } from "../../core/app.ts";
import { Refusal } from "../../core/errors.ts";
import { keyOf } from "../media/bucket.ts";
import { Reader } from "../media/formats/bytes.ts";
import { claimForUpload, endUploadClaim } from "../media/strays.ts";
import { storageFailed } from "./bucket.ts";
import { checkOpening } from "./formats/identify.ts";
import type { Source } from "./formats/source.ts";
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from "./formats/table.ts";

/** The most of a file that is in memory at once. */
export const PIECE_BYTES = 4 * 2 ** 20;

export const tooLarge = (): Refusal => new Refusal(413, FILE_TOO_LARGE, { file: FILE_TOO_LARGE });

/**
 * A file on its way in. Its key comes from its hash and R2 wants its length, and neither is known before its end. So
 * each full piece waits in R2, under a made-up hash that is noted as a stray: if the upload is cut off, cron clears it.
 */
export class IncomingFile implements Source {
  size = 0;
  hash = "";
  readonly #app: App;
  readonly #folder = crypto.getRandomValues(new Uint8Array(16)).toHex();
  /** The keys of the pieces that are in R2. The last piece stays in the buffer. */
  readonly #pieces: string[] = [];
  readonly #buffer = new Uint8Array(PIECE_BYTES);
  #claim?: string;

  constructor(app: App) {
    this.#app = app;
  }

  get #lastPiece(): Uint8Array {
    return this.#buffer.subarray(0, this.size - this.#pieces.length * PIECE_BYTES);
  }

  async receive(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const digest = createHash("sha256");
    for await (const chunk of chunks) {
      if (this.size + chunk.length > MAX_FILE_BYTES) throw tooLarge();
      digest.update(chunk);
      for (let rest = chunk; rest.length > 0; ) {
        if (this.#lastPiece.length === PIECE_BYTES) await this.#storePiece();
        const filled = this.#lastPiece.length;
        const fitting = rest.subarray(0, PIECE_BYTES - filled);
        this.#buffer.set(fitting, filled);
        this.size += fitting.length;
        rest = rest.subarray(fitting.length);
      }
    }
    this.hash = digest.digest("hex").slice(0, 32);
  }

  async read(offset: number, length: number): Promise<Reader> {
    const end = Math.min(this.size, offset + length);
    const bytes = new Uint8Array(Math.max(0, end - offset));
    for (let at = offset; at < end; ) {
      const key = this.#pieces[Math.floor(at / PIECE_BYTES)];
      const range = { offset: at % PIECE_BYTES, length: Math.min(end - at, PIECE_BYTES - (at % PIECE_BYTES)) };
      const part = key
        ? await (await this.#fetchPiece(key, range)).bytes()
        : this.#buffer.subarray(range.offset, range.offset + range.length);
      bytes.set(part, at - offset);
      at += range.length;
    }
    return new Reader(bytes);
  }

  /** Joins the pieces into one object. They flow from R2 to R2 without passing through JavaScript. */
  async storeAs(key: string, contentType: string): Promise<void> {
    const { MEDIA } = this.#app.env;
    if (await MEDIA.head(key).catch(storageFailed)) return;
    const { readable, writable } = new FixedLengthStream(this.size);
    const write = async (): Promise<void> => {
      for (const piece of this.#pieces)
        await (await this.#fetchPiece(piece)).body.pipeTo(writable, { preventClose: true });
      const writer = writable.getWriter();
      await writer.write(this.#lastPiece);
      await writer.close();
    };
    const writing = write().catch((error: unknown) => writable.abort(error));
    try {
      await Promise.all([MEDIA.put(key, readable, { httpMetadata: { contentType } }), writing]);
    } catch (error) {
      // A key's content never changes, so it does not matter whose write arrives.
      if (!(await MEDIA.head(key).catch(storageFailed))) storageFailed(error);
    }
  }

  async discard(): Promise<void> {
    if (!this.#claim) return;
    // A piece whose write went unanswered may be there too.
    await this.#app.env.MEDIA.delete([...this.#pieces, this.#nextKey]);
    await endUploadClaim(this.#app.db, this.#folder, this.#claim);
  }

  get #nextKey(): string {
    return keyOf(this.#folder, `piece-${this.#pieces.length}`);
  }

  async #storePiece(): Promise<void> {
    if (this.#pieces.length === 0) checkOpening(this.#buffer);
    // Claiming again renews the claim, since a slow upload can outlast one.
    this.#claim = await claimForUpload(this.#app, this.#folder);
    await this.#app.env.MEDIA.put(this.#nextKey, this.#buffer).catch(storageFailed);
    this.#pieces.push(this.#nextKey);
  }

  async #fetchPiece(key: string, range?: R2Range): Promise<R2ObjectBody> {
    const piece = await this.#app.env.MEDIA.get(key, { range }).catch(storageFailed);
    return piece ?? storageFailed(new Error("A piece of an upload was cleared before its end."));
  }
}
