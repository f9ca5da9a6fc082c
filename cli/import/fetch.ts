import { openAsBlob } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import { Failure } from "../failure.ts";
import { causeOf } from "../network-errors.ts";
import { type Spool, TooLarge } from "./spool.ts";

const SILENCE_MS = 30_000;

/** It may take as long as it needs, as long as bytes keep coming. */
export async function download(url: URL, spool: Spool): Promise<Blob> {
  const request = new AbortController();
  const silence = setTimeout(() => request.abort(new DOMException("It fell silent.", "TimeoutError")), SILENCE_MS);
  async function* watched(body: AsyncIterable<Uint8Array> | Uint8Array[]): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      silence.refresh();
      yield chunk;
    }
  }
  try {
    const response = await fetch(url, { signal: request.signal, headers: { "User-Agent": "Flyleaf importer" } });
    if (!response.ok) throw new Failure(`${url.host} answered ${response.status}.`);
    if (Number(response.headers.get("Content-Length")) > spool.limit) throw new TooLarge(spool.limit);
    return await spool.keep(watched(response.body ?? []));
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`${url.host} could not be reached (${causeOf(error)}).`);
  } finally {
    clearTimeout(silence);
    request.abort();
  }
}

export async function openLocal(path: string, limit: number): Promise<Blob> {
  const file = await openAsBlob(path).catch(() => {
    throw new Failure("The file could not be read.");
  });
  if (file.size > limit) throw new TooLarge(limit);
  return file;
}

/** The folder may be the site's root, its uploads or anything between. No address or link leads outside it. */
export async function fileInUploads(folder: string, url: URL): Promise<string | undefined> {
  const root = await realpath(folder);
  const segments = percentDecoded(url.pathname).split("/").filter(Boolean);
  const year = segments.findLastIndex((segment) => /^\d{4}$/.test(segment));
  for (let start = 0; start <= (year < 0 ? segments.length - 1 : year); start++) {
    const path = await realpath(join(root, ...segments.slice(start))).catch(() => "");
    if (path.startsWith(root + sep) && (await stat(path)).isFile()) return path;
  }
  return undefined;
}
