import type { Media } from "../../../drizzle/media.ts";
import { generalPhrase, unavailable } from "../../core/errors.ts";

export const CONTENT_TYPES = { jpg: "image/jpeg", png: "image/png", gif: "image/gif", webp: "image/webp" } as const;

/** An image's files share a folder, so that one listing finds them all. */
export const keyOf = (hash: string, name: string): string => `media/${hash}/${name}`;
export const originalKey = (hash: string): string => keyOf(hash, "original");
/** Any other upload lies beside the images, so that strays.ts clears up after both. No image's address leads to it. */
export const fileKey = (hash: string): string => keyOf(hash, "file");

/** Pages carry another tag, so that a new post leaves the images at the edge. */
export const cacheTag = (hash: string): string => `media-${hash}`;

export function storageFailed(cause: unknown): never {
  throw unavailable(
    generalPhrase("picture.notStored", "The image storage is not answering. Please try again in a moment."),
    cause,
  );
}

/** A key's content never changes, so it does not matter whose write arrives. R2 refuses the second in a second. */
export async function putOnce(
  bucket: R2Bucket,
  key: string,
  content: Uint8Array,
  extension: Media["extension"],
): Promise<void> {
  if (await bucket.head(key)) return;
  try {
    await bucket.put(key, content, { httpMetadata: { contentType: CONTENT_TYPES[extension] } });
  } catch (error) {
    if (!(await bucket.head(key))) throw error;
  }
}
