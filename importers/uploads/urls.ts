import { FILE_ENDINGS } from "../../src/features/files/formats/table.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";

const IMAGE = /\.(?:jpe?g|png|gif|webp|heic)(?:[?#]|$)/i;
const FILE = new RegExp(`^[^?#]*[^/?#]\\.(?:${FILE_ENDINGS.join("|")})(?:[?#]|$)`, "i");
const IN_MARKUP =
  /\b(?:src|href|poster)=(?:"([^"<>]{1,2000})"|'([^'<>]{1,2000})')|\](?:\(|: ) ?(?:<([^<>\n]{1,2000})>|((?:[^\s()<>]|\([^\s()]*\)){1,2000}))/gi;
/** WordPress names a resized copy `cat-300x200.jpg`, and Ghost keeps one under `size/w600/`. */
const RESIZED = /-\d+x\d+(?=\.\w+$)|(?<=\/content\/images\/)size\/w\d+(?:h\d+)?\/(?:format\/\w+\/)?/;
const SCALED = /-(?:scaled|rotated)(?=\.\w+$)/;

export const isImage = (url: string): boolean => IMAGE.test(url);

/** Whether it ends like a PDF, a recording, an archive or a document. A host such as `example.zip` does not. */
export const isFile = (url: string): boolean => FILE.test(url.replace(/^(?:[a-z]+:)?\/\/[^/]*/i, ""));

/** The images and files that a body shows or links to, as written there. A file's fragment, such as a page, stays. */
export function uploadsIn(body: string): string[] {
  const urls = Array.from(body.matchAll(IN_MARKUP), (match) => match.slice(1).find(Boolean) ?? "");
  return [...new Set(urls.flatMap((url) => (isFile(url) ? url.replace(/#.*/s, "") : isImage(url) ? url : [])))];
}

export const hostOf = (url: URL): string => url.host.replace(/^www\./, "");

/** One name for every spelling of an address. */
export const keyOf = (url: URL): string => hostOf(url) + percentDecoded(url.pathname).normalize();

/** The name that all sizes of one upload share. */
export const familyOf = (key: string): string => key.replace(RESIZED, "").replace(SCALED, "");

export function fullSize(url: URL): URL {
  return new URL(url.pathname.replace(RESIZED, ""), url.origin);
}
