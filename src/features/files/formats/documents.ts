import { type Inspector, latin1 } from "./source.ts";
import { EXTENSIONS, type Extension, FORMATS } from "./table.ts";

/** A zip ends with a record of 22 bytes, and a comment of up to 65,535. */
const ZIP_END_BYTES = 22 + 0xffff;
const ZIP_ENTRY_BYTES = 46;
const MAX_LISTING_BYTES = 2 ** 20;
const MAIN_PARTS = new Map<string, Extension>([
  ["word/document.xml", "docx"],
  ["word/document2.xml", "docx"],
  ["xl/workbook.xml", "xlsx"],
  ["ppt/presentation.xml", "pptx"],
]);

/** OpenDocument and EPUB begin with their type, and Microsoft's formats are known by the names of their parts. */
export const inspectZip: Inspector = async (source) => {
  const opening = await source.read(0, 256);
  if (opening.text(30, 8) === "mimetype") {
    const declared = opening.text(38 + opening.getUint16(28, true), 100);
    const extension = EXTENSIONS.find(
      (each) => /^(od.|epub)$/.test(each) && declared.startsWith(`${FORMATS[each].type}PK`),
    );
    if (extension) return { extension };
  }

  const ending = await source.read(Math.max(0, source.size - ZIP_END_BYTES), ZIP_END_BYTES);
  const end = latin1(ending).lastIndexOf("PK\x05\x06", ending.byteLength - 22);
  if (end < 0) return { extension: "zip" };
  const listing = await source.read(ending.getUint32(end + 16, true), MAX_LISTING_BYTES);
  const names: string[] = [];
  for (let at = 0; at + ZIP_ENTRY_BYTES <= listing.byteLength && listing.text(at, 4) === "PK\x01\x02"; ) {
    const length = (field: number): number => listing.getUint16(at + field, true);
    names.push(listing.text(at + ZIP_ENTRY_BYTES, Math.min(length(28), 100)));
    at += ZIP_ENTRY_BYTES + length(28) + length(30) + length(32);
  }
  // Office refuses to open a document with macros under the name of one without.
  const hasMacros = names.some((name) => name.endsWith("/vbaProject.bin"));
  return { extension: (!hasMacros && names.map((name) => MAIN_PARTS.get(name)).find(Boolean)) || "zip" };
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
