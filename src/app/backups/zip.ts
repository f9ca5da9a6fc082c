// The records of a zip whose entries are stored as they are (PKWARE's APPNOTE, 4.3). A library writes a zip in one go,
// whereas a backup's is written over many steps, and sent later without being read.

export interface Entry {
  name: string;
  size: number;
  crc: number;
}

type Field = [bytes: 2 | 4 | 8, value: number];

const MAX_16 = 0xffff;
/** A field with this value stands for a longer one in a zip64 record. */
const MAX_32 = 0xffffffff;
const VERSIONS = { plain: 20, zip64: 45 };
const UTF8_NAMES = 0x800;
const HEADER_LENGTH = 30;

function packed(fields: Field[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((sum, [length]) => sum + length, 0));
  let at = 0;
  for (const [length, value] of fields)
    at = length === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, length);
  return bytes;
}

function dosTime(instant: number): number {
  const date = new Date(instant);
  const day = ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return day * 2 ** 16 + ((date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1));
}

/** What an entry's header and its line in the directory share, with `large` as the zip64 values that follow its name. */
function described({ name, size, crc }: Entry, time: number, large: number[]): { fields: Field[]; end: Buffer } {
  const values = large.map((value): Field => [8, value]);
  const extra = packed(large.length > 0 ? [[2, 1], [2, 8 * large.length], ...values] : []);
  const fields: Field[] = [
    [2, large.length > 0 ? VERSIONS.zip64 : VERSIONS.plain],
    [2, UTF8_NAMES],
    [2, 0],
    [4, dosTime(time)],
    [4, crc],
    [4, Math.min(size, MAX_32)],
    [4, Math.min(size, MAX_32)],
    [2, Buffer.byteLength(name)],
    [2, extra.length],
  ];
  return { fields, end: Buffer.concat([Buffer.from(name), extra]) };
}

const largeSizes = ({ size }: Entry): number[] => (size >= MAX_32 ? [size, size] : []);

/** Goes before the entry's bytes. */
export function entryHeader(entry: Entry, time: number): Buffer {
  const { fields, end } = described(entry, time, largeSizes(entry));
  return Buffer.concat([packed([[4, 0x04034b50], ...fields]), end]);
}

/** `offset` is where the entry's header starts in the zip. */
export function directoryLine(entry: Entry, time: number, offset: number): Buffer {
  const { fields, end } = described(entry, time, [...largeSizes(entry), ...(offset >= MAX_32 ? [offset] : [])]);
  // No comment, the first disk, and no attributes.
  const blank = Buffer.alloc(10);
  const opening = packed([[4, 0x02014b50], [2, VERSIONS.zip64], ...fields]);
  return Buffer.concat([opening, blank, packed([[4, Math.min(offset, MAX_32)]]), end]);
}

/** Follows the directory. */
export function ending({ count, offset, size }: { count: number; offset: number; size: number }): Buffer {
  const plain: Field[] = [
    [4, 0x06054b50],
    [4, 0],
    [2, Math.min(count, MAX_16)],
    [2, Math.min(count, MAX_16)],
    [4, Math.min(size, MAX_32)],
    [4, Math.min(offset, MAX_32)],
    [2, 0],
  ];
  if (count < MAX_16 && offset + size < MAX_32) return packed(plain);
  const long: Field[] = [
    [4, 0x06064b50],
    [8, 44],
    [2, VERSIONS.zip64],
    [2, VERSIONS.zip64],
    [8, 0],
    [8, count],
    [8, count],
    [8, size],
    [8, offset],
  ];
  const locator: Field[] = [
    [4, 0x07064b50],
    [4, 0],
    [8, offset + size],
    [4, 1],
  ];
  return packed([...long, ...locator, ...plain]);
}

/** Where the bytes lie of the entry whose header is at `at`. */
export function entryAt(bytes: Buffer, at: number): { start: number; end: number } {
  const start = at + HEADER_LENGTH + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28);
  return { start, end: start + bytes.readUInt32LE(at + 22) };
}
