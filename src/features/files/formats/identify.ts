// biome-ignore-all lint/suspicious/noControlCharactersInRegex: these patterns match bytes, and not text.
import { Refusal } from "../../../core/errors.ts";
import { Reader } from "../../media/formats/bytes.ts";
import { recognise } from "../../media/formats/recognise.ts";
import { inspectCompound, inspectZip } from "./documents.ts";
import { AAC_FRAME, inspectMatroska, inspectMp4, inspectOgg, inspectTagged } from "./recordings.ts";
import type { Facts, Inspector, Source } from "./source.ts";
import type { Extension } from "./table.ts";

const OPENING_BYTES = 1024;

/** A tar begins with the name of its first file, which could look like any other signature. */
const SIGNATURES: [RegExp, Extension | Inspector][] = [
  [/^.{257}ustar(\x0000| {2}\0)/s, "tar"],
  [/^(\xef\xbb\xbf)?\s*%PDF-/, "pdf"],
  [/^\{\\rtf/, "rtf"],
  [/^PK(\x03\x04|\x05\x06)/, inspectZip],
  [/^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/, inspectCompound],
  [/^ID3[\x02-\x04]/, inspectTagged],
  // A frame of layer III. Text in UTF-16 begins like one of layer I.
  [/^\0*\xff[\xe2\xe3\xf2\xf3\xfa\xfb][\0-\xef]/, "mp3"],
  [AAC_FRAME, "aac"],
  [/^fLaC/, "flac"],
  [/^(RIFF|RF64).{4}WAVE/s, "wav"],
  [/^RIFF.{4}AVI /s, "avi"],
  [/^OggS\0/, inspectOgg],
  [/^\0\0.{2}ftyp(?!crx )/s, inspectMp4],
  // QuickTime from before it had brands.
  [/^[\0-\x05].{3}(moov|mdat|wide)/s, inspectMp4],
  [/^\x1aE\xdf\xa3/, inspectMatroska],
  [/^\x1f\x8b\x08/, "gz"],
  [/^BZh[1-9](1AY&SY|\x17rE8P\x90)/, "bz2"],
  [/^\xfd7zXZ\0/, "xz"],
  [/^\(\xb5\/\xfd/, "zst"],
  [/^7z\xbc\xaf'\x1c/, "7z"],
  [/^Rar!\x1a\x07/, "rar"],
];

const NOT_ACCEPTED =
  "Its content does not show this to be a PDF, audio, video, an archive or an office document. To share it, put it in a zip.";
const CAN_RUN =
  "Web pages and SVG files are not accepted, because they can carry scripts. To share it, put it in a zip.";

const refusal = (file: string): Refusal => new Refusal(415, file, { file });

/** Refuses what the first bytes already rule out, so that the rest need not be stored. */
export function checkOpening(bytes: Uint8Array): Extension | Inspector {
  const opening = new Reader(bytes).text(0, OPENING_BYTES);
  const image = recognise(bytes);
  // Images lose their location and camera details on the way in, which they would keep as files.
  if (image && image !== "PDF" && image !== "SVG") throw refusal("This is an image. Upload it under Images.");
  const known = SIGNATURES.find(([signature]) => signature.test(opening));
  if (known) return known[1];
  throw refusal(/<(svg|html|script|!doctype html)\b/i.test(opening) ? CAN_RUN : NOT_ACCEPTED);
}

/** By the bytes alone: a file's name and declared type are whatever the sender liked. */
export async function identify(source: Source): Promise<Facts> {
  if (source.size === 0) throw new Refusal(422, "This file is empty.", { file: "This file is empty." });
  const known = checkOpening((await source.read(0, OPENING_BYTES)).bytes);
  if (typeof known === "string") return { extension: known };
  const facts = await known(source).catch((error: unknown) => {
    throw error instanceof RangeError ? refusal("This file is cut off or damaged.") : error;
  });
  if (!facts) throw refusal(NOT_ACCEPTED);
  return facts;
}
