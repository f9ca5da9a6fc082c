import { SECURITY_HEADERS } from "../../core/http/security-headers.ts";
import { cacheTag } from "./bucket.ts";

export const FOREVER = "public, max-age=31536000, immutable";
/** For an answer that stands in for the right one. */
export const BRIEFLY = "public, max-age=300";

export interface Wanted {
  hash: string;
  key: string;
  lifetime: string;
  /** What the address promises. A file of another type is not the one asked for. */
  type?: string;
  /** Added to the usual ones, or in their place. */
  headers?: Record<string, string>;
}

/** One range of bytes. Anything else in the header may be disregarded, and is. */
export function rangeIn(
  headers: Headers,
  { size, httpEtag }: Pick<R2Object, "size" | "httpEtag">,
): { offset: number; length: number } | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/i.exec(headers.get("Range") ?? "") ?? [];
  if (!from && !to) return undefined;
  if ((headers.get("If-Range") ?? httpEtag) !== httpEtag || (from && to && Number(to) < Number(from))) return undefined;
  const offset = from ? Number(from) : Math.max(0, size - Number(to));
  const end = from && to ? Math.min(size, Number(to) + 1) : size;
  return { offset, length: end - offset };
}

/** Answers with a file of the bucket, if it is there. */
export async function sendFile(bucket: R2Bucket, request: Request, wanted: Wanted): Promise<Response | undefined> {
  const known = request.headers.get("If-None-Match");
  const plain = request.method === "GET" && known === null && !request.headers.has("Range");
  const whole = plain ? await bucket.get(wanted.key) : undefined;
  const object = plain ? whole : await bucket.head(wanted.key);
  const type = object?.httpMetadata?.contentType;
  if (!object || !type || type !== (wanted.type ?? type)) return undefined;

  const headers = new Headers({
    ...SECURITY_HEADERS,
    ...wanted.headers,
    "Content-Type": type,
    "Cache-Control": wanted.lifetime,
    "Cache-Tag": `media,${cacheTag(wanted.hash)}`,
    "Accept-Ranges": "bytes",
    ETag: object.httpEtag,
  });
  if (known === "*" || known?.includes(object.httpEtag)) return new Response(null, { status: 304, headers });

  const range = rangeIn(request.headers, object);
  if (range && range.length <= 0) {
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${object.size}` } });
  }
  if (range) headers.set("Content-Range", `bytes ${range.offset}-${range.offset + range.length - 1}/${object.size}`);
  headers.set("Content-Length", String(range?.length ?? object.size));
  const init = { status: range ? 206 : 200, headers };
  if (request.method === "HEAD") return new Response(null, init);
  const content = whole ?? (await bucket.get(wanted.key, { range }));
  return content ? new Response(content.body, init) : undefined;
}
