import { percentDecoded } from "../../src/features/redirects/source.ts";
import type { Folder, SourceFile } from "../files/folder.ts";
import { blobSpool, limited, type Spool, TooLarge } from "../files/spool.ts";
import type { Host } from "../options.ts";

/** Where the bytes of an image or a file are to be had. Its `source` names it across runs. */
export type Original = { source: string } & ({ open(): SourceFile } | { urls: URL[] });

/** The folder may be the site's root, its uploads or anything between. */
export function fileInUploads(folder: Folder, url: URL): SourceFile | undefined {
  const segments = percentDecoded(url.pathname).split("/").filter(Boolean);
  const year = segments.findLastIndex((segment) => /^\d{4}$/.test(segment));
  for (let start = 0; start <= (year < 0 ? segments.length - 1 : year); start++) {
    const file = folder.file(segments.slice(start).join("/"));
    if (file) return file;
  }
}

/** Named by its bytes, since two blogs may each have a `cover.jpg`. */
export async function localOriginal(
  file: SourceFile,
  limit: number,
  { sha256 = wholeSha256 }: Host,
): Promise<Original> {
  if (file.size > limit) throw new TooLarge(limit);
  return { source: `file:${await sha256(file)}`, open: () => file };
}

async function wholeSha256(file: SourceFile): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.bytes()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Holds its bytes for as long as `use` takes. */
export async function withBlob<Result>(
  original: Original,
  limit: number,
  host: Host,
  use: (blob: Blob) => Promise<Result>,
): Promise<Result> {
  const spool = (host.spool ?? blobSpool)();
  try {
    return await use(
      "open" in original
        ? await blobOf(original.open(), limit, spool)
        : await firstOf(original.urls, limit, spool, host),
    );
  } finally {
    await spool.discard();
  }
}

async function blobOf(file: SourceFile, limit: number, spool: Spool): Promise<Blob> {
  if (file.size > limit) throw new TooLarge(limit);
  return file.blob?.() ?? spool.keep(limited(file.stream(), limit));
}

async function firstOf([url, ...others]: URL[], limit: number, spool: Spool, host: Host): Promise<Blob> {
  if (!url || !host.download) throw new Error("There is nothing to download, or no way to.");
  return host
    .download(url, limit, spool)
    .catch((error: unknown) => (others.length > 0 ? firstOf(others, limit, spool, host) : Promise.reject(error)));
}
