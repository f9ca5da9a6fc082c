import { Refusal } from "../../core/errors.ts";

const MAX_HEADER_BYTES = 2 ** 14;
const BOUNDARY = /^multipart\/form-data\s*;(?:.*;)?\s*boundary=(?:"([^"]{1,200})"|([^\s;"]{1,200}))/i;
const BLANK_LINE = Buffer.from("\r\n\r\n");

export interface Part {
  field: string;
  /** Only a file has one. It is empty if none was chosen. */
  fileName?: string;
}

/** Of the whole request. */
interface Limit {
  bytes: number;
  refusal(): Refusal;
}

const unreadable = (why: string): Refusal => new Refusal(400, `The form could not be read: ${why}.`);

/** Browsers send the name as UTF-8 with three characters escaped, and some programs spell it as RFC 5987 does. */
function partOf(headers: string): Part {
  const disposition = /^content-disposition:(.*)$/im.exec(headers.replace(/[\u2028\u2029]/g, " "))?.[1] ?? "";
  const values = new Map<string, string>();
  for (const [, name = "", quoted, bare] of disposition.matchAll(
    /;\s*([\w*]+)=(?:"((?:\\"(?!;|$)|[^"])*)"|([^;\s]*))/g,
  )) {
    values.set(name.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare ?? "");
  }
  const encoded = /^utf-8'[^']*'(.*)/i.exec(values.get("filename*") ?? "")?.[1];
  const fileName = encoded
    ? (new URLSearchParams(`name=${encoded.replace(/[+&]/g, encodeURIComponent)}`).get("name") ?? "")
    : values.get("filename")?.replace(/%(22|0D|0A)/g, decodeURIComponent);
  return { field: values.get("name") ?? "", fileName };
}

/** Reads a multipart form as it arrives. The runtime's `formData()` would hold all of it. */
export class MultipartReader {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #delimiter: Buffer;
  readonly #limit: Limit;
  /** With this line break before it, the first boundary looks like the others. */
  #unread = Buffer.from("\r\n");
  #received = 0;
  #isInPart = true;

  /** Gives nothing for a request of another type. */
  static of(request: Request, limit: Limit): MultipartReader | undefined {
    if (Number(request.headers.get("Content-Length")) > limit.bytes) throw limit.refusal();
    const [, quoted, bare] = BOUNDARY.exec(request.headers.get("Content-Type") ?? "") ?? [];
    const boundary = quoted ?? bare;
    return boundary && request.body ? new MultipartReader(request.body, boundary, limit) : undefined;
  }

  private constructor(body: ReadableStream<Uint8Array>, boundary: string, limit: Limit) {
    this.#reader = body.getReader();
    this.#delimiter = Buffer.from(`\r\n--${boundary}`);
    this.#limit = limit;
  }

  /** Passes over what is left of the part before. It gives nothing at the form's end. */
  async nextPart(): Promise<Part | undefined> {
    await this.skipContent();
    while (this.#unread.length < 2) await this.#receive();
    if (this.#unread.toString("latin1", 0, 2) === "--") return undefined;
    while (!this.#unread.includes(BLANK_LINE) && this.#unread.length <= MAX_HEADER_BYTES) await this.#receive();
    const end = this.#unread.indexOf(BLANK_LINE);
    if (end < 0 || end > MAX_HEADER_BYTES) throw unreadable("a field's headers are too long");
    this.#isInPart = true;
    return partOf(this.#take(end, BLANK_LINE.length).toString());
  }

  /** The rest of the present part, in the pieces in which it comes. */
  async *content(): AsyncGenerator<Uint8Array> {
    while (this.#isInPart) {
      const end = this.#unread.indexOf(this.#delimiter);
      if (end >= 0) {
        this.#isInPart = false;
        yield this.#take(end, this.#delimiter.length);
      } else {
        // The last bytes may be the start of a boundary.
        yield this.#take(Math.max(0, this.#unread.length - this.#delimiter.length), 0);
        await this.#receive();
      }
    }
  }

  async skipContent(): Promise<void> {
    for await (const _ of this.content());
  }

  #take(length: number, skipped: number): Buffer {
    const taken = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length + skipped);
    return taken;
  }

  async #receive(): Promise<void> {
    const { value } = await this.#reader.read().catch(() => ({ value: undefined }));
    if (!value) throw unreadable("it was cut off before its end");
    this.#received += value.length;
    if (this.#received > this.#limit.bytes) throw this.#limit.refusal();
    this.#unread = Buffer.concat([this.#unread, value]);
  }
}
