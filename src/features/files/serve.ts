import type { Handler } from "hono";
import type { Public } from "../../core/app.ts";
import { found, notFound } from "../../core/errors.ts";
import { fileKey } from "../media/bucket.ts";
import { FOREVER, sendFile } from "../media/send.ts";
import { storageFailed } from "./bucket.ts";
import { parseFileUrl } from "./file.ts";
import { formatOf, isExtension } from "./formats/table.ts";

/** Were a browser to take a file for a page after all, it would have no script and not the site's origin. */
const FILE_POLICY = "default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'self'; sandbox";

/** Anyone can make up the name in an address, so only letters and digits reach the header, and the true extension. */
function disposition(name: string, isInline = false): string {
  const safe = name
    .replace(/[^\p{L}\p{N}\p{M}_.-]+/gu, "-")
    .replace(/^[.-]+(?=.*\.)/, "")
    .slice(-150)
    .toWellFormed();
  const plain = safe.replace(/[^\w.-]/g, "_");
  return `${isInline ? "inline" : "attachment"}; filename="${plain}"; filename*=UTF-8''${encodeURIComponent(safe)}`;
}

/** It asks only R2, so files are there even while the database is not. */
export const serveFile: Handler<Public> = async (c) => {
  const { hash, name, extension } = found(parseFileUrl(c.req.path), "file");
  if (!isExtension(extension)) throw notFound("file");
  const { type, isInline } = formatOf(extension);
  const headers = {
    "Content-Security-Policy": FILE_POLICY,
    "Content-Disposition": disposition(name, isInline),
    // Podcast players on other sites read the audio with scripts.
    "Access-Control-Allow-Origin": "*",
  };
  const wanted = { hash, key: fileKey(hash), lifetime: FOREVER, type, headers };
  return found(await sendFile(c.env.app.env.MEDIA, c.req.raw, wanted).catch(storageFailed), "file");
};
