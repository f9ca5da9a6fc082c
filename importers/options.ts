import type { Api } from "./api.ts";
import type { OldBlog } from "./detect.ts";
import type { ReadOptions } from "./entry.ts";
import { Question } from "./failure.ts";
import type { Folder, SourceFile } from "./files/folder.ts";
import type { Spool } from "./files/spool.ts";

/** What the user chooses. */
export interface ImportOptions extends ReadOptions {
  dryRun: boolean;
  /** Whether images and files are copied. */
  media: boolean;
  /** A copy of the old site's uploads, in place of one beside the export. */
  uploads?: Folder;
  /** The old site's address, where the export does not name it or the site has moved. */
  from?: string;
}

/** What the command and the browser each bring to an import. */
export interface Host {
  api: Api;
  signal?: AbortSignal;
  /** How much has been read, from 0 to 1. */
  onProgress?(share: number): void;
  /** Fetches from the old site. A browser cannot, and without this the new site is asked to. */
  download?(url: URL, limit: number, spool: Spool): Promise<Blob>;
  spool?(): Spool;
  /** In hex. The web's own needs the whole file in memory. */
  sha256?(file: SourceFile): Promise<string>;
}

/** The options as an import uses them. It throws a `Question` about one that cannot be meant. */
export function checkedOptions(blog: OldBlog, given: ImportOptions): ImportOptions {
  return {
    ...given,
    permalink: given.permalink === undefined ? undefined : permalinkFor(blog, given.permalink),
    uploads: given.uploads ?? blog.uploads,
    from: given.from && oldOrigin(given.from),
  };
}

function permalinkFor({ format, name }: OldBlog, given: string): string {
  if (!format.options?.includes("permalink"))
    throw new Question("permalink", `This is for Markdown: an export such as ${name} names its own addresses.`);
  if (!/:[a-z]/.test(given))
    throw new Question("permalink", `This needs a pattern such as /blog/:year/:slug/, but got "${given}".`);
  return given.trim();
}

function oldOrigin(given: string): string {
  const url = URL.parse(given.includes("://") ? given.trim() : `https://${given.trim()}`);
  if (url && /^https?:$/.test(url.protocol)) return url.origin;
  throw new Question("from", `This needs the old site's web address, but got "${given}".`);
}
