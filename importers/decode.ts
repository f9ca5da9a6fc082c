import { Failure } from "./failure.ts";

const CONTROL = /[^\P{Cc}\t\n]|\uFEFF/gu;
/** A terminal's colour codes and links, which come with text that was pasted from one. */
const TERMINAL_CODE =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
  /\x1b\][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|[\x1b\x9b][[\]()#;?]*(?:\d{1,4}(?:[;:]\d{0,4})*)?[\dA-PR-TZcf-nq-uy=><~]/g;
const SAMPLE_BYTES = 1000;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const strictUtf8 = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
const legacy = new TextDecoder("windows-1252");

export interface Decoded {
  text: string;
  /** Set when the file did not say how it is encoded, and the encoding is a guess. */
  warning?: string;
}

/** Turns a file into text with LF line ends and no control characters, whichever program saved it. */
export function decode(bytes: Uint8Array): Decoded {
  const wide = wideEncoding(bytes);
  const certain = wide ? new TextDecoder(wide).decode(bytes) : asUtf8(bytes);
  const lines = unifyLines(certain ?? mixedText(bytes));
  const text = lines.replace(CONTROL, "");
  if (lines.length - text.length > 8 + lines.length / 20) throw new Failure("It is not a text file.");
  if (certain !== undefined) return { text };
  return { text, warning: "Not UTF-8, so read as Windows-1252; check the accented letters." };
}

const unifyLines = (text: string): string =>
  text.replace(TERMINAL_CODE, "").replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));

export const cleanText = (text: string): string => unifyLines(text).replace(CONTROL, "");

/** A failed decoding is slow to throw, so the strict one is only asked about text that shows a fault's mark. */
function asUtf8(bytes: Uint8Array): string | undefined {
  const text = utf8.decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  if (!bytes.includes(0xef)) return undefined;
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Run by run, so that one pasted Windows-1252 character does not garble a file that is otherwise UTF-8. */
export function mixedText(bytes: Uint8Array): string {
  const whole = asUtf8(bytes);
  if (whole !== undefined) return whole;
  // Windows-1252 has one character for each byte, so a place in the text is the same place in the bytes.
  return legacy
    .decode(bytes)
    .replace(/\P{ASCII}{2,}/gu, (run, at) => asUtf8(bytes.subarray(at, at + run.length)) ?? run);
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
export function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > sample.length / 8 && zeros(1) > 4 * zeros(0)) return "utf-16le";
  if (zeros(0) > sample.length / 8 && zeros(0) > 4 * zeros(1)) return "utf-16be";
}
