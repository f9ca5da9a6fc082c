import type { StoredFile } from "../../../drizzle/files.ts";
import { slugify } from "../../core/text/slug.ts";
import { FILE_ENDINGS } from "./formats/table.ts";

/** What the renderer needs to give a file of the library its player or its download block. */
export type KnownFile = Pick<StoredFile, "hash" | "extension" | "bytes" | "width" | "height" | "name">;

/** A file's path, with or without a host: a site's own changes when it moves. */
const FILE_URL = /^(?:https?:\/\/[^/]+)?(\/-\/files\/([0-9a-f]{32})\/([^/?#]+\.([a-z0-9]{2,4})))([?#].*)?$/;
const USUAL_ENDING = new RegExp(`\\.(?:${FILE_ENDINGS.join("|")})$`, "i");
const MAX_STEM_LENGTH = 60;

/** "Annual report.pdf" gives "Annual report". */
export const titleOf = (name: string): string => name.replace(/\.tar(?=\.\w+$)/i, "").replace(USUAL_ENDING, "") || name;

/** The hash finds the file. The rest is the name under which readers save it, so renaming breaks no link. */
export function filePath({ hash, name, extension }: Pick<StoredFile, "hash" | "name" | "extension">): string {
  const parts = name
    .replace(/\.tgz$/i, ".tar.gz")
    .replace(USUAL_ENDING, "")
    .split(".");
  const stem = [...parts.map(slugify).filter(Boolean).join(".")].slice(0, MAX_STEM_LENGTH).join("");
  return `/-/files/${hash}/${encodeURIComponent(stem.replace(/[.-]$/, "") || "file")}.${extension}`;
}

export interface FileUrl {
  path: string;
  hash: string;
  /** As the path spells it. */
  name: string;
  extension: string;
  /** A query or a fragment, such as `#t=90`. */
  suffix: string;
}

export function parseFileUrl(url: string): FileUrl | undefined {
  const [, path, hash = "", name = "", extension = "", suffix = ""] = FILE_URL.exec(url) ?? [];
  return path ? { path, hash, name, extension, suffix } : undefined;
}

/** Alone in a paragraph, this link is the file's player or its download block. */
export function fileMarkdown({ name, path }: { name: string; path: string }): string {
  return `[${titleOf(name).replace(/[\\[\]*_`<&$~]/g, "\\$&")}](${path})`;
}
