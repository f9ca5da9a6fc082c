// This entry point has neither web workers nor WebAssembly, which a page's policy forbids.
import { TextReader, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";
import {
  type ExportedRecord,
  FORMAT_VERSION,
  LISTS,
  listFile,
  MANIFEST,
  type Manifest,
  postFile,
  themeFile,
  uploadFile,
} from "../../src/app/transfer/format.ts";
import { type Api, Refused } from "../api.ts";
import { blobSpool, type Spool } from "../files/spool.ts";
import { type Bytes, chunksOf, streamOf } from "../files/streams.ts";

export interface ExportOptions {
  passwords: boolean;
  signal?: AbortSignal;
  onProgress?(progress: ExportProgress): void;
  spool?: Spool;
}

export interface ExportProgress {
  label: string;
  /** From 0 to 1. It is known only once the records are written and the images and files have been counted. */
  share?: number;
}

export interface Outcome {
  counts: Record<string, number>;
  /** Images, files and themes that the site lists and the bucket does not have. */
  missing: string[];
}

/** A restore sends several uploads at once, so their ids fall in no fixed order. */
function inUploadOrder(images: ExportedRecord[]): ExportedRecord[] {
  const keyOf = ({ createdAt, source }: ExportedRecord): string => `${createdAt} ${source}`;
  return images.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

type Download = () => Promise<ReadableStream<Bytes>>;

/** A zip cannot take back half a file, so each is fetched whole first, and again if its connection breaks. */
async function fetchWhole(download: Download, spool: Spool, retries = 3): Promise<Blob> {
  return spool.keep(chunksOf(await download())).catch((error: unknown) => {
    if (retries === 0 || !(error instanceof Refused)) throw error;
    return fetchWhole(download, spool, retries - 1);
  });
}

/** Writes all of a site to `output` as a zip, holding one part of its records or one file at a time. */
export async function writeExport(api: Api, output: WritableStream, options: ExportOptions): Promise<Outcome> {
  const spool = options.spool ?? blobSpool();
  try {
    return await writeZip(api, output, { ...options, spool });
  } finally {
    await spool.discard();
  }
}

async function writeZip(api: Api, output: WritableStream, options: ExportOptions & { spool: Spool }): Promise<Outcome> {
  const { passwords, signal, onProgress, spool } = options;
  const zip = new ZipWriter(output, { useWebWorkers: false, signal });
  const { counts, missing }: Outcome = { counts: {}, missing: [] };
  const uploads: string[] = [];
  const themes: string[] = [];

  async function* parts(kind: string): AsyncGenerator<ExportedRecord[]> {
    counts[kind] = 0;
    for (let cursor: string | null = "0"; cursor !== null; ) {
      const part: { items: ExportedRecord[]; nextCursor: string | null } = await api.get("/export", {
        kind,
        cursor,
        passwords: String(passwords),
      });
      counts[kind] += part.items.length;
      onProgress?.({ label: `${counts[kind]} ${kind}` });
      cursor = part.nextCursor;
      yield part.items;
    }
  }

  async function* lines(kind: string): AsyncGenerator<Uint8Array> {
    const isUpload = kind === "media" || kind === "files";
    const batches = isUpload ? [inUploadOrder((await Array.fromAsync(parts(kind))).flat())] : parts(kind);
    for await (const records of batches) {
      if (isUpload) for (const { source } of records) uploads.push(source);
      if (kind === "themes") themes.push(...records.map(({ name }) => String(name)));
      yield new TextEncoder().encode(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
    }
  }

  async function addFile(name: string, download: Download, place: string): Promise<void> {
    try {
      await zip.add(name, (await fetchWhole(download, spool)).stream(), { level: 0 });
    } catch (error) {
      if (!(error instanceof Refused) || error.status !== 404) throw error;
      missing.push(place);
    }
  }

  for await (const posts of parts("posts")) {
    for (const { name, text } of posts.map(postFile)) await zip.add(name, new TextReader(text));
  }
  for (const list of LISTS) await zip.add(listFile(list), streamOf(lines(list)));
  for (const [index, path] of uploads.entries()) {
    onProgress?.({ label: `${index} of ${uploads.length} images and files`, share: index / uploads.length });
    await addFile(uploadFile(path), () => api.download(path), path);
  }
  for (const name of themes)
    await addFile(themeFile(name), () => api.getFile(`/themes/${encodeURIComponent(name)}/zip`), themeFile(name));
  const manifest: Manifest = {
    format: "flyleaf",
    version: FORMAT_VERSION,
    exportedAt: new Date().toISOString(),
    site: api.origin,
    counts,
  };
  await zip.add(MANIFEST, new TextReader(`${JSON.stringify(manifest, null, 2)}\n`));
  await zip.close();
  return { counts, missing };
}
