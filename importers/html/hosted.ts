import { decodeHTMLAttribute } from "entities";
import { isPlatformHost } from "../../src/app/transfer/downloads/hosts.ts";
import type { Found } from "../entry.ts";
import { isFile, isImage } from "../uploads/urls.ts";

const REFERENCE = /<(img|audio|a)\b[^<>]*?\s(?:src|href)="([^"]+)"/g;

/** The images, recordings and files in a stored body that are the blog's own, though its platform serves them. */
export function hostedIn(html: string, platform: string): Found<"posts">["hosted"] {
  const hosted: Found<"posts">["hosted"] = new Map();
  for (const [, tag, href = ""] of html.matchAll(REFERENCE)) {
    const url = URL.parse(decodeHTMLAttribute(href));
    if (!url || !isPlatformHost(platform, url.host)) continue;
    if (isFile(url.pathname)) hosted.set(href, { kind: "files" });
    else if (tag === "img" || isImage(url.pathname)) hosted.set(href, { kind: "media" });
    // Substack serves every episode as MP3, at an address that ends in "/src".
    else if (tag === "audio") hosted.set(href, { kind: "files", name: "episode.mp3" });
  }
  return hosted;
}
