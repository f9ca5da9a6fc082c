import { limited, type Spool, TooLarge } from "../../importers/files/spool.ts";
import type { Bytes } from "../../importers/files/streams.ts";
import { causeOf } from "../../importers/network-errors.ts";
import { Failure } from "../failure.ts";

const SILENCE_MS = 30_000;

/** It may take as long as it needs, as long as bytes keep coming. */
export async function download(url: URL, limit: number, spool: Spool): Promise<Blob> {
  const request = new AbortController();
  const silence = setTimeout(() => request.abort(new DOMException("It fell silent.", "TimeoutError")), SILENCE_MS);
  async function* watched(chunks: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
    for await (const chunk of chunks) {
      silence.refresh();
      yield chunk;
    }
  }
  try {
    const response = await fetch(url, { signal: request.signal, headers: { "User-Agent": "Flyleaf importer" } });
    if (!response.ok) throw new Failure(`${url.host} answered ${response.status}.`);
    if (Number(response.headers.get("Content-Length")) > limit) throw new TooLarge(limit);
    return await spool.keep(watched(limited(response.body, limit)));
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`${url.host} could not be reached (${causeOf(error)}).`);
  } finally {
    clearTimeout(silence);
    request.abort();
  }
}
