import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { cleanText, mixedText, wideEncoding } from "./decode.ts";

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

type Decode = (bytes?: Buffer) => string;

function declaredEncoding(head: Buffer): string | undefined {
  try {
    const { encoding } = new TextDecoder(DECLARED.exec(head.toString("latin1", 0, 200))?.[1]);
    return UNRELIABLE.test(encoding) ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function decoderFor(head: Buffer): Decode {
  const encoding = wideEncoding(head) ?? declaredEncoding(head);
  if (encoding) {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  let held: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const all = bytes ? Buffer.concat([held, bytes]) : held;
    const end = bytes ? all.findLastIndex((byte) => byte < 0x80) + 1 : all.length;
    held = all.subarray(end);
    return mixedText(all.subarray(0, end));
  };
}

/** What `decode` makes of a file, a piece at a time. */
export async function* readText(path: string): AsyncGenerator<Chunk> {
  const { size } = await stat(path);
  let decode: Decode | undefined;
  let read = 0;
  let held = "";
  for await (const bytes of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
    decode ??= decoderFor(bytes);
    read += bytes.length;
    const text = held + decode(bytes);
    held = UNFINISHED.exec(text.slice(-30))?.[0] ?? "";
    yield { text: cleanText(text.slice(0, text.length - held.length)), share: read / size };
  }
  yield { text: cleanText(held + (decode?.() ?? "")), share: 1 };
}
