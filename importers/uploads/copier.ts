import { createHash } from "node:crypto";
import { basename } from "node:path";
import { type Api, Refused } from "../../cli/api.ts";
import { download, fileInUploads, openLocal } from "../../cli/import/fetch.ts";
import { Spool, TooLarge } from "../../cli/import/spool.ts";
import { MAX_FILE_BYTES } from "../../src/features/files/formats/table.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import type { Attachment, Found } from "../entry.ts";
import { Failure } from "../failure.ts";
import type { Report } from "../report.ts";
import type { Receipt } from "../send.ts";
import { Allowance } from "./allowance.ts";
import { familyOf, fullSize, hostOf, isFile, isImage, keyOf } from "./urls.ts";

export interface UploadOptions {
  media: boolean;
  dryRun: boolean;
  uploads?: string;
  from?: string;
}

const AT_ONCE = 4;
/** The site holds about three copies of an upload, and one isolate of 128 MB may get them all. */
const BYTES_AT_ONCE = 20 * 2 ** 20;
/** Stands for the old site while its address is not known. */
const NOWHERE = "http://old-site.invalid";
const ABOUT_THE_FILE = [413, 415, 422];

/** The site's two libraries. It streams a file, and so holds only a piece of it. */
const LIBRARIES = {
  media: { route: "/import/media", row: "Media", limit: 20 * 2 ** 20, held: Infinity },
  files: { route: "/import/files", row: "Files", limit: MAX_FILE_BYTES, held: 5 * 2 ** 20 },
} as const;

type Library = (typeof LIBRARIES)[keyof typeof LIBRARIES];
/** Its path on the new site, if it got there. */
type Copied = Promise<string | undefined>;
type Original = { source: string; open(spool: Spool): Promise<Blob> };

/** There was nowhere to look, which no second run would change. */
class Unplaced extends Failure {}

/** Its size or its type keeps it out, whatever is tried. */
const isUnfit = (error: Failure): boolean => error instanceof TooLarge || error instanceof Refused;

/** Copies each image and file once, from the export, a folder or the old site. */
export class UploadCopier {
  /** Of the old site. */
  readonly hosts = new Set([hostOf(new URL(NOWHERE))]);
  readonly #copies = new Map<string, Copied>();
  /** The library's images, under the name that their resized copies share. */
  readonly #families = new Map<string, Copied>();
  readonly #running = new Set<Promise<unknown>>();
  readonly #uploads = new Allowance(BYTES_AT_ONCE);
  readonly #api: Api;
  readonly #report: Report;
  readonly #options: UploadOptions;
  #base: string;
  #failure?: unknown;

  constructor(api: Api, report: Report, options: UploadOptions) {
    this.#api = api;
    this.#report = report;
    this.#options = options;
    this.#base = NOWHERE;
    if (options.from) this.learn([options.from]);
  }

  learn(siteUrls: string[]): void {
    for (const url of siteUrls.flatMap((each) => URL.parse(each) ?? [])) {
      if (!/^https?:$/.test(url.protocol)) continue;
      this.hosts.add(hostOf(url));
      if (this.#base === NOWHERE) this.#base = url.origin;
    }
  }

  /** Starts on an image or a file of the old library, as soon as there is room. */
  async attach({ kind, record, place, open }: Found<"media" | "files">): Promise<void> {
    const url = URL.parse(record.source, this.#base);
    const library = LIBRARIES[kind];
    const skip = (reason: string): void => this.#report.skip({ row: library.row, place, reason, failed: false });
    if (!url || (kind === "media" && !isImage(url.pathname)))
      return skip("Only JPEG, PNG, GIF, WebP and HEIC images are stored; links to others stay as they are.");
    if (!this.#options.media) return skip("Left out by --no-media.");
    const key = keyOf(url);
    if (this.#copies.has(key)) return this.#report.count(library.row, "present");
    this.hosts.add(hostOf(url));
    await this.#room();
    const details = open ? record : { ...record, aliases: [url.pathname, ...(record.aliases ?? [])] };
    const copied = this.#start(library, key, place, details, async () =>
      open ? { source: record.source, open } : this.#original(url, library),
    );
    if (kind === "files") return;
    if (familyOf(key) === key || !/\dx\d/.test(basename(key))) this.#families.set(familyOf(key), copied);
  }

  /** Those on other sites stay there, unless the address is one that only the library can hold. */
  async copy(href: string, { fileOf }: Pick<Found<"posts">, "fileOf">, fromAnywhere = false): Copied {
    const url = URL.parse(href.replaceAll("&amp;", "&"), this.#base);
    if (!this.#options.media || !url || !/^https?:$/.test(url.protocol)) return undefined;
    const file = fileOf?.(href);
    if (!file && !fromAnywhere && !this.hosts.has(hostOf(url))) return undefined;
    const library = isFile(url.pathname) ? LIBRARIES.files : LIBRARIES.media;
    const key = file ?? keyOf(url);
    const isRooted = /^(?:https?:)?\//i.test(href);
    const known = (): Copied | undefined => this.#copies.get(key) ?? this.#families.get(familyOf(key));
    if (!known()) await this.#room();
    const details = {
      source: key,
      name: percentDecoded(basename(url.pathname)),
      aliases: isRooted && this.hosts.has(hostOf(url)) ? [url.pathname] : [],
    };
    return (
      known() ??
      this.#start(library, key, href, details, async () => {
        if (file) return localOriginal(file, library);
        if (!isRooted) throw new Unplaced("There is no such file beside the post.");
        return this.#original(url, library);
      })
    );
  }

  async settle(): Promise<void> {
    await Promise.all(this.#running);
    if (this.#failure) throw this.#failure;
  }

  async #room(): Promise<void> {
    while (this.#running.size >= AT_ONCE) await Promise.race(this.#running);
    if (this.#failure) throw this.#failure;
  }

  #start(library: Library, key: string, place: string, details: Attachment, find: () => Promise<Original>): Copied {
    const copied = find()
      .then((original) => this.#store(library, original, details, place))
      .catch((error: unknown) => {
        const isOwn =
          error instanceof Failure && (!(error instanceof Refused) || ABOUT_THE_FILE.includes(error.status));
        if (!isOwn) this.#failure = error;
        else
          this.#report.skip({
            row: library.row,
            place,
            reason: `${error.message} Posts keep its old address.`,
            failed: !(error instanceof Unplaced || (library === LIBRARIES.files && isUnfit(error))),
          });
        return undefined;
      })
      .finally(() => this.#running.delete(copied));
    this.#running.add(copied);
    this.#copies.set(key, copied);
    return copied;
  }

  async #original(url: URL, library: Library): Promise<Original> {
    const { uploads, from } = this.#options;
    // The resized name is tried first, since `cat.jpg` may be another picture unless the old library lists it.
    const full = library === LIBRARIES.media ? fullSize(url) : url;
    const sizes = full.pathname === url.pathname ? [url] : [url, full];
    for (const size of sizes) {
      const file = uploads && (await fileInUploads(uploads, size));
      if (file) return localOriginal(file, library);
    }
    if (url.origin === NOWHERE)
      throw new Unplaced("It was not found: give the old site's address as --from, or its files as --uploads.");
    const at = (size: URL): URL => (from && this.hosts.has(hostOf(size)) ? new URL(size.pathname, from) : size);
    const open = (spool: Spool): Promise<Blob> =>
      download(at(url), spool).catch((error: unknown) =>
        sizes.length > 1 ? download(at(full), spool) : Promise.reject(error),
      );
    return { source: keyOf(url), open };
  }

  async #store(
    { route, row, limit, held }: Library,
    { source, open }: Original,
    details: Attachment,
    place: string,
  ): Copied {
    const { url } = await this.#api.get<{ url: string | null }>(route, { source });
    if (url || this.#options.dryRun) {
      this.#report.count(row, url ? "present" : "imported");
      return url ?? undefined;
    }
    await using spool = new Spool(limit);
    const file = await open(spool);
    const form = new FormData();
    form.set("record", JSON.stringify({ ...details, source }));
    form.set("file", file, details.name || percentDecoded(basename(details.source)));
    const receipt = await this.#uploads.spend(Math.min(file.size, held), () => this.#api.post<Receipt>(route, form));
    this.#report.count(row, "imported");
    this.#report.note(place, receipt.notes);
    return receipt.url;
  }
}

/** Named by its bytes, since two blogs may each have a `cover.jpg`. */
async function localOriginal(path: string, { limit }: Library): Promise<Original> {
  const file = await openLocal(path, limit);
  const digest = createHash("sha256");
  for await (const chunk of file.stream()) digest.update(chunk);
  return { source: `file:${digest.digest("hex")}`, open: async () => file };
}
