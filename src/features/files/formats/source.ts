import type { Reader } from "../../media/formats/bytes.ts";
import type { Extension } from "./table.ts";

/** A file that is too large to hold. Each read may be a call to R2, so whatever walks it counts its steps. */
export interface Source {
  size: number;
  /** Fewer bytes than asked for at the file's end, and none past it. */
  read(offset: number, length: number): Promise<Reader>;
}

export interface Facts {
  extension: Extension;
  width?: number;
  height?: number;
}

/** Tells apart the formats that begin alike. It gives nothing for one that is not accepted, and may throw a RangeError. */
export type Inspector = (source: Source) => Promise<Facts | undefined>;

/** Each byte as one character, for patterns to search. */
export const latin1 = ({ bytes }: Reader): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1");
