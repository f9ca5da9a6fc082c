import { generalPhrase, unavailable } from "../../core/errors.ts";
import { keyOf } from "../media/bucket.ts";

/** Beside the images, so that media/strays.ts clears up after both. No image's address leads to this name. */
export const fileKey = (hash: string): string => keyOf(hash, "file");

export function storageFailed(cause: unknown): never {
  throw unavailable(
    generalPhrase("error.unexpected", "The file storage is not answering. Please try again in a moment."),
    cause,
  );
}
