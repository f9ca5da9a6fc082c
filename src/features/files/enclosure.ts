export interface Enclosure {
  url: string;
  type: string;
  bytes: number;
}

/** Stored HTML is the renderer's own output, where every attribute is double-quoted and text holds no `<`. */
const AUDIO_TAG = /<(?:audio|source)\s(?:[^">]|"[^"]*")*>/g;

/** The first audio of the library that a post plays. The renderer wrote its type and length on the player. */
export function enclosureOf(html: string): Enclosure | undefined {
  if (!html.includes("data-bytes=")) return undefined;
  for (const [tag] of html.matchAll(AUDIO_TAG)) {
    const attributes = Array.from(tag.matchAll(/([\w-]+)="([^"]*)"/g), ([, name, value]) => [name, value]);
    const { src, "data-type": type, "data-bytes": bytes } = Object.fromEntries(attributes);
    if (src && type) return { url: src.replace(/[?#].*/, ""), type, bytes: Number(bytes) };
  }
  return undefined;
}
