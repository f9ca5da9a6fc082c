import { cleanText, type Decoded, decode, mixedText, wideEncoding } from "./decode.ts";
import { Failure } from "./failure.ts";
import type { SourceFile } from "./files/folder.ts";
import { type Bytes, chunksOf, joined } from "./files/streams.ts";

const CHUNK_BYTES = 2 ** 16;
const DECLARED = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)/i;
/** Files often claim these and hold another of them, so their bytes decide. */
const UNRELIABLE = /^(?:utf-|windows-1252$)/;
/** A line end or a terminal's colour code that the next chunk may complete. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNFINISHED = /(?:\r{1,9}|\x1b(?:\[[\d;]{0,20})?)$/;

export interface Chunk {
  text: string;
  /** How much of the file has been read, from 0 to 1. */
  share: number;
}

type Decode = (bytes?: Bytes) => string;

function declaredEncoding(head: Bytes): string | undefined {
  try {
    const { encoding } = new TextDecoder(DECLARED.exec(String.fromCharCode(...head.subarray(0, 200)))?.[1]);
    return UNRELIABLE.test(encoding) ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function decoderFor(head: Bytes): Decode {
  const encoding = wideEncoding(head) ?? declaredEncoding(head);
  if (encoding) {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  let held = new Uint8Array();
  return (bytes) => {
    const all = bytes ? joined([held, bytes]) : held;
    const end = bytes ? all.findLastIndex((byte) => byte < 0x80) + 1 : all.length;
    held = all.subarray(end);
    return mixedText(all.subarray(0, end));
  };
}

/** A disk, a zip and a browser each cut a file their own way. Pieces of one size make them all read alike. */
async function* piecesOf(file: SourceFile): AsyncGenerator<Bytes> {
  let held = new Uint8Array();
  for await (const chunk of chunksOf(file.stream())) {
    held = joined([held, chunk]);
    for (; held.length >= CHUNK_BYTES; held = held.subarray(CHUNK_BYTES)) yield held.subarray(0, CHUNK_BYTES);
  }
  if (held.length > 0) yield held;
}

/** What `decode` makes of a file, a piece at a time. */
export async function* readText(file: SourceFile): AsyncGenerator<Chunk> {
  let decode: Decode | undefined;
  let read = 0;
  let held = "";
  for await (const bytes of piecesOf(file)) {
    decode ??= decoderFor(bytes);
    read += bytes.length;
    const text = held + decode(bytes);
    held = UNFINISHED.exec(text.slice(-30))?.[0] ?? "";
    yield { text: cleanText(text.slice(0, text.length - held.length)), share: read / file.size };
  }
  yield { text: cleanText(held + (decode?.() ?? "")), share: 1 };
}

/** The first piece that is not blank, or else nothing. */
export async function headOf(file: SourceFile): Promise<string> {
  for await (const { text } of readText(file)) if (text.trim()) return text;
  return "";
}

export async function readWhole(file: SourceFile, maxBytes = 32 * 2 ** 20): Promise<Decoded> {
  if (file.size > maxBytes) throw new Failure(`It is larger than the limit of ${Math.round(maxBytes / 2 ** 20)} MB.`);
  return decode(await file.bytes());
}
