import { parse, stringify } from "yaml";

export const FORMAT_VERSION = 1;
export const MANIFEST = "flyleaf.json";
export const POST_FILE = /^posts\/[^/]+\.(?:md|html)$/;

/** Each is a file of one JSON record a line. Images are listed last, so that none that a post shows is missed. */
export const LISTS = [
  "comments",
  "revisions",
  "messages",
  "redirects",
  "menu",
  "settings",
  "terms",
  "people",
  "media",
] as const;

export type List = (typeof LISTS)[number];
export type ExportedRecord = { source: string } & Record<string, unknown>;

export interface Manifest {
  format: "flyleaf";
  version: number;
  exportedAt: string;
  site: string;
  counts: Record<string, number>;
}

export const listFile = (list: List): string => `${list}.jsonl`;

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
