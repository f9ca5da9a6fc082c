import { isUtf8 } from "node:buffer";
import { stripVTControlCharacters } from "node:util";
import { Failure } from "./failure.ts";

const CONTROL = /[^\P{Cc}\t\n]|\uFEFF/gu;
const SAMPLE_BYTES = 1000;

export interface Decoded {
  text: string;
  /** Set when the file did not say how it is encoded, and the encoding is a guess. */
  warning?: string;
}

/** Turns a file into text with LF line ends and no control characters, whichever program saved it. */
export function decode(bytes: Buffer): Decoded {
  const wide = wideEncoding(bytes);
  const lines = unifyLines(wide ? new TextDecoder(wide).decode(bytes) : mixedText(bytes));
  const text = lines.replace(CONTROL, "");
  if (lines.length - text.length > 8 + lines.length / 20) throw new Failure("It is not a text file.");
  if (wide || isUtf8(bytes)) return { text };
  return { text, warning: "Not UTF-8, so read as Windows-1252; check the accented letters." };
}

const unifyLines = (text: string): string =>
  stripVTControlCharacters(text).replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));

export const cleanText = (text: string): string => unifyLines(text).replace(CONTROL, "");

/** Run by run, so that one pasted Windows-1252 character does not garble a file that is otherwise UTF-8. */
export function mixedText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const legacy = new TextDecoder("windows-1252");
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (characters) => {
    const run = Buffer.from(characters, "latin1");
    return isUtf8(run) ? run.toString() : legacy.decode(run);
  });
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
export function wideEncoding(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > sample.length / 8 && zeros(1) > 4 * zeros(0)) return "utf-16le";
  if (zeros(0) > sample.length / 8 && zeros(0) > 4 * zeros(1)) return "utf-16be";
}
