import { inflateRawSync } from "node:zlib";
import { type Inspector, latin1, type Source } from "./source.ts";
import { EXTENSIONS, type Extension, FORMATS } from "./table.ts";

/** A zip ends with a record of 22 bytes, and a comment of up to 65,535. */
const ZIP_END_BYTES = 22 + 0xffff;
const ZIP_ENTRY_BYTES = 46;
const MAX_READ_BYTES = 2 ** 20;

/** The text of the first entry with one of these names. A zip's list of entries is at its end. */
async function entryText(source: Source, names: string[]): Promise<string | undefined> {
  const ending = await source.read(Math.max(0, source.size - ZIP_END_BYTES), ZIP_END_BYTES);
  const end = latin1(ending).lastIndexOf("PK\x05\x06", ending.byteLength - 22);
  if (end < 0) return undefined;
  const listing = await source.read(ending.getUint32(end + 16, true), MAX_READ_BYTES);
  for (let at = 0; at + ZIP_ENTRY_BYTES <= listing.byteLength && listing.text(at, 4) === "PK\x01\x02"; ) {
    const short = (field: number): number => listing.getUint16(at + field, true);
    if (names.includes(listing.text(at + ZIP_ENTRY_BYTES, Math.min(short(28), 100)))) {
      const offset = listing.getUint32(at + 42, true);
      const header = await source.read(offset, 30);
      const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
      const { bytes } = await source.read(start, Math.min(listing.getUint32(at + 20, true), MAX_READ_BYTES));
      return short(10) === 0 ? Buffer.from(bytes).toString() : inflated(bytes);
    }
    at += ZIP_ENTRY_BYTES + short(28) + short(30) + short(32);
  }
  return undefined;
}

/** Nothing for what is encrypted, damaged or vast. It is still a zip. */
function inflated(bytes: Uint8Array): string | undefined {
  try {
    return inflateRawSync(bytes, { maxOutputLength: MAX_READ_BYTES }).toString();
  } catch {
    return undefined;
  }
}

/**
 * Documents that are zips declare their type in one entry. Templates and documents with macros declare other types, and
 * stay zips, since Office would not open them under the name of a plain document.
 */
export const inspectZip: Inspector = async (source) => {
  const declared = (await entryText(source, ["mimetype", "[Content_Types].xml"]))?.trim() ?? "";
  const isDeclared = (type: string): boolean => declared === type || declared.includes(`${type}.main+xml`);
  const documents = EXTENSIONS.filter((each) => /^(?:od.|epub|\w{3}x)$/.test(each));
  return { extension: documents.find((each) => isDeclared(FORMATS[each].type)) ?? "zip" };
};

const MAIN_STREAMS = new Map<string, Extension>([
  ["WordDocument", "doc"],
  ["Workbook", "xls"],
  ["Book", "xls"],
  ["PowerPoint Document", "ppt"],
]);
const DIRECTORY_ENTRY_BYTES = 128;
const MAX_DIRECTORY_SECTORS = 32;
/** How many sectors of the allocation table the header lists itself. Further sectors continue that list. */
const LISTED_IN_HEADER = 109;
const END_OF_CHAIN = 0xfffffffa;

/** Office's formats from before 2007. Windows installers have the same container, and lack these streams. */
export const inspectCompound: Inspector = async (source) => {
  const header = await source.read(0, 512);
  const sectorBytes = header.getUint16(30, true) === 12 ? 4096 : 512;
  const perSector = sectorBytes / 4;
  const numberIn = async (sector: number, index: number): Promise<number> =>
    (await source.read((sector + 1) * sectorBytes + 4 * index, 4)).getUint32(0, true);

  async function tableSector(index: number): Promise<number> {
    if (index < LISTED_IN_HEADER) return header.getUint32(76 + 4 * index, true);
    let [sector, rest] = [header.getUint32(68, true), index - LISTED_IN_HEADER];
    for (; rest >= perSector - 1; rest -= perSector - 1) sector = await numberIn(sector, perSector - 1);
    return numberIn(sector, rest);
  }

  let sector = header.getUint32(48, true);
  for (
    let step = 0;
    step < MAX_DIRECTORY_SECTORS && sector < Math.min(END_OF_CHAIN, source.size / sectorBytes);
    step++
  ) {
    const entries = await source.read((sector + 1) * sectorBytes, sectorBytes);
    for (let at = 0; at + DIRECTORY_ENTRY_BYTES <= entries.byteLength; at += DIRECTORY_ENTRY_BYTES) {
      const name = Buffer.from(entries.part(at, at + 64)).toString("utf16le");
      const extension = MAIN_STREAMS.get(name.split("\0")[0] ?? "");
      if (extension) return { extension };
    }
    sector = await numberIn(await tableSector(Math.floor(sector / perSector)), sector % perSector);
  }
  return undefined;
};
