import { parse, stringify } from "yaml";
import { KINDS, type Kind } from "./catalog.ts";

export const FORMAT_VERSION = 1;
export const MANIFEST = "flyleaf.json";
export const POST_FILE = /^posts\/[^/]+\.(?:md|html)$/;

export type List = Exclude<Kind, "posts">;

const POSTS_AT = KINDS.indexOf("posts");

/**
 * Each is a file of one JSON record a line. They are written after the posts, and what others refer to goes last, so
 * that no image or person is missed that was added meanwhile.
 */
export const LISTS = [...KINDS.slice(POSTS_AT + 1), ...KINDS.slice(0, POSTS_AT).reverse()] as List[];
export type ExportedRecord = { source: string } & Record<string, unknown>;

export interface Manifest {
  format: "flyleaf";
  version: number;
  exportedAt: string;
  site: string;
  counts: Record<string, number>;
}

export const listFile = (list: List): string => `${list}.jsonl`;

export const themeFile = (name: string): string => `themes/${name}.zip`;

/** Where the export holds the image or the file that the site serves at `path`. */
export const uploadFile = (path: string): string => path.replace(/^\/-(\/files\/\w+)\/.*(\.\w+)$/, "$1$2").slice(1);

export function postFile({ body, source, ...fields }: ExportedRecord): { name: string; text: string } {
  const name = `${String(fields.id).padStart(6, "0")}-${[...String(fields.slug)].slice(0, 50).join("")}`;
  const given = Object.entries({ ...fields, source }).filter(([, value]) => value !== null && value !== "");
  return {
    name: `posts/${name}.${fields.format === "html" ? "html" : "md"}`,
    text: `---\n${stringify(Object.fromEntries(given), { lineWidth: 0, blockQuote: false })}---\n${body}`,
  };
}

/** The body is all that follows the front matter, byte for byte. */
export function readPostFile(text: string): ExportedRecord {
  const match = /^\uFEFF?---\r?\n(.*?\n)---\r?\n/s.exec(text);
  if (!match) throw new Error("it has no front matter between two --- lines");
  return { tags: [], categories: [], ...parse(match[1] ?? ""), body: text.slice(match[0].length) };
}
