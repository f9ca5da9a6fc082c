// biome-ignore-all lint/suspicious/noControlCharactersInRegex: these patterns match bytes, and not text.
import type { Reader } from "../../media/formats/bytes.ts";
import { type Facts, type Inspector, latin1, type Source } from "./source.ts";

const MAX_BOXES = 32;
const MAX_SIDE = 20_000;

interface Box {
  type: string;
  /** Of its content. */
  start: number;
  end: number;
}

async function* boxesIn(source: Source, { start, end }: Omit<Box, "type">): AsyncGenerator<Box> {
  for (let at = start, count = 0; count < MAX_BOXES && at + 8 <= Math.min(end, source.size); count++) {
    const header = await source.read(at, 16);
    const isLarge = header.getUint32(0) === 1;
    const size = isLarge ? Number(header.getBigUint64(8)) : header.getUint32(0) || end - at;
    if (size < 8) return;
    yield { type: header.text(4, 4), start: at + (isLarge ? 16 : 8), end: at + size };
    at += size;
  }
}

function sized(width: number, height: number): Omit<Facts, "extension"> {
  return Math.min(width, height) > 0 && Math.max(width, height) <= MAX_SIDE ? { width, height } : {};
}

/** A track's header ends with its matrix and its size. A phone held upright stores a quarter turn in the matrix. */
function shownSize(track: Reader): Omit<Facts, "extension"> {
  const end = track.getUint32(0);
  if (track.text(4, 4) !== "tkhd" || end < 52 || end > track.byteLength) return {};
  const [width, height] = [track.getUint16(end - 8), track.getUint16(end - 4)];
  return track.getInt32(end - 44) === 0 ? sized(height, width) : sized(width, height);
}

/** MP4 and QuickTime. The list of tracks may come before or after the recording itself. */
export const inspectMp4: Inspector = async (source) => {
  const opening = await source.read(0, 12);
  const brand = opening.text(4, 4) === "ftyp" ? opening.text(8, 4) : "qt  ";
  // A podcast's chapter pictures are a video track, so the brand decides first.
  if (/^M4[AB] /.test(brand)) return { extension: "m4a" };
  const extension = brand === "qt  " ? "mov" : "mp4";
  let hasSound = false;
  for await (const movie of boxesIn(source, { start: 0, end: source.size })) {
    if (movie.type !== "moov") continue;
    for await (const { type, start, end } of boxesIn(source, movie)) {
      if (type !== "trak") continue;
      const track = await source.read(start, Math.min(end - start, 4096));
      const handler = /hdlr.{8}(vide|soun)/s.exec(latin1(track))?.[1];
      if (handler === "vide") return { extension, ...shownSize(track) };
      hasSound ||= handler === "soun";
    }
    break;
  }
  return { extension: hasSound && extension === "mp4" ? "m4a" : extension };
};

const numberOf = (bytes = ""): number => [...bytes].reduce((sum, byte) => sum * 256 + byte.charCodeAt(0), 0);

/** WebM and Matroska, which name each track's codec, and a picture's size, near the start. */
export const inspectMatroska: Inspector = async (source) => {
  const [opening = ""] = latin1(await source.read(0, 2 ** 16)).split(/\x1fC\xb6u(?!S\xac)/);
  if (!/B\x82.{1,8}webm/s.test(opening)) return opening.includes("matroska") ? { extension: "mkv" } : undefined;
  if (/A_(OPUS|VORBIS)/.test(opening) && !/V_(VP[89]|AV1|MPEG)/.test(opening)) return { extension: "weba" };
  const [, width, height] = /\xb0(\x81.|\x82..)\xba(\x81.|\x82..)/s.exec(opening) ?? [];
  return { extension: "webm", ...sized(numberOf(width?.slice(1)), numberOf(height?.slice(1))) };
};

export const inspectOgg: Inspector = async (source) => ({
  extension: latin1(await source.read(0, 1024)).includes("\x80theora") ? "ogv" : "ogg",
});

export const AAC_FRAME = /^\xff[\xf0\xf1\xf8\xf9]/;

/** ID3 tags are MP3's, but some programs put them before other audio too. */
export const inspectTagged: Inspector = async (source) => {
  const length = (await source.read(6, 4)).bytes.reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
  const sound = (await source.read(10 + length, 4)).text(0, 4);
  if (sound === "fLaC") return { extension: "flac" };
  return { extension: AAC_FRAME.test(sound) ? "aac" : "mp3" };
};
