import { Failure } from "../failure.ts";
import type { SourceFile } from "./folder.ts";

const MEGABYTE = 2 ** 20;

/** Real exports pack at most twenty to one, and one with many images hardly at all, however large it is. */
export const ARCHIVE_LIMITS = { ratio: 100, anyRatioMegabytes: 256, entries: 500_000 };

/** How many bytes a zip or gzip file may unpack to. */
export const unpackedLimit = ({ size }: SourceFile): number =>
  Math.max(size * ARCHIVE_LIMITS.ratio, ARCHIVE_LIMITS.anyRatioMegabytes * MEGABYTE);

export function unpacksTooFar({ name }: SourceFile): Failure {
  const { ratio, anyRatioMegabytes } = ARCHIVE_LIMITS;
  return new Failure(
    `${name} unpacks past the limit, which is ${anyRatioMegabytes} MB or ${ratio} times its own size: if you trust it, unpack it and import what is inside.`,
  );
}
