import { basename } from "pathe";
import { MAX_FILE_BYTES } from "../../src/features/files/formats/table.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import { Refused, Undeliverable } from "../api.ts";
import type { Attachment, Found, Receipt } from "../entry.ts";
import { Failure } from "../failure.ts";
import { TooLarge } from "../files/spool.ts";
import { HINTS } from "../hints.ts";
import type { Host, ImportOptions } from "../options.ts";
import type { Report } from "../report.ts";
import { Allowance } from "./allowance.ts";
import { fileInUploads, localOriginal, type Original, withBlob } from "./originals.ts";
import { familyOf, fullSize, hostOf, isFile, isImage, keyOf } from "./urls.ts";

/** What became of an image or a file. */
export interface Copy {
  /** Where it is on the new site. */
  path?: string;
  /** Or the source under which the site has yet to fetch it. */
  awaited?: string;
}

const AT_ONCE = 4;
/** The site holds about three copies of an upload, and one isolate of 128 MB may get them all. */
const BYTES_AT_ONCE = 20 * 2 ** 20;
/** Stands for the old site while its address is not known. */
const NOWHERE = "http://old-site.invalid";
const ABOUT_THE_FILE = [413, 415, 422];

/** The site's two libraries. It streams a file, and so holds only a piece of it. */
const LIBRARIES = {
  media: { kind: "media", route: "/import/media", row: "Media", limit: 20 * 2 ** 20, held: Infinity },
  files: { kind: "files", route: "/import/files", row: "Files", limit: MAX_FILE_BYTES, held: 5 * 2 ** 20 },
} as const;

type Library = (typeof LIBRARIES)[keyof typeof LIBRARIES];
/** Undefined where it stays on the old site. */
type Copied = Promise<Copy | undefined>;

/** There was nowhere that it could be looked for, which no second run would change. */
class Unplaced extends Failure {}

/** Its size or its type keeps it out, whatever is tried. */
const isUnfit = (error: Failure): boolean =>
  error instanceof TooLarge || (error instanceof Refused && ABOUT_THE_FILE.includes(error.status));

/** Any other would meet every file alike, and ends the import. */
const isOwn = (error: unknown): error is Failure =>
  error instanceof Failure && (!(error instanceof Refused) || error instanceof Undeliverable || isUnfit(error));

/** Copies each image and file once, from the export, a folder or the old site. */
export class UploadCopier {
  /** Of the old site. */
  readonly hosts = new Set([hostOf(new URL(NOWHERE))]);
  readonly #copies = new Map<string, Copied>();
  /** The library's images, under the name that their resized copies share. */
  readonly #families = new Map<string, Copied>();
  readonly #running = new Set<Promise<unknown>>();
  readonly #uploads = new Allowance(BYTES_AT_ONCE);
  /** Of the old site itself, without the hosts that its attachments name. */
  readonly #origins = new Set<string>();
  readonly #host: Host;
  readonly #report: Report;
  readonly #options: ImportOptions;
  readonly #platform: string;
  #base = NOWHERE;
  #failure?: unknown;

  constructor(host: Host, report: Report, options: ImportOptions, platform: string) {
    this.#host = host;
    this.#report = report;
    this.#options = options;
    this.#platform = platform;
    if (options.from) this.learn([options.from]);
  }

  learn(siteUrls: string[]): void {
    for (const url of siteUrls.flatMap((each) => URL.parse(each) ?? [])) {
      if (!/^https?:$/.test(url.protocol)) continue;
      this.hosts.add(hostOf(url));
      this.#origins.add(url.origin);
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
    if (!this.#options.media) return skip(HINTS.media);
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
  async copy(
    href: string,
    { fileOf, hosted }: Pick<Found<"posts">, "fileOf" | "hosted">,
    fromAnywhere = false,
  ): Copied {
    const url = URL.parse(href.replaceAll("&amp;", "&"), this.#base);
    if (!this.#options.media || !url || !/^https?:$/.test(url.protocol)) return undefined;
    const file = fileOf?.(href);
    const onPlatform = hosted?.get(href);
    if (!file && !fromAnywhere && !onPlatform && !this.hosts.has(hostOf(url))) return undefined;
    const library = LIBRARIES[onPlatform?.kind ?? (isFile(url.pathname) ? "files" : "media")];
    const key = file?.path ?? keyOf(url);
    const isRooted = /^(?:https?:)?\//i.test(href);
    const known = (): Copied | undefined => this.#copies.get(key) ?? this.#families.get(familyOf(key));
    if (!known()) await this.#room();
    const details = {
      source: key,
      name: onPlatform?.name ?? percentDecoded(basename(url.pathname)),
      aliases: isRooted && this.hosts.has(hostOf(url)) ? [url.pathname] : [],
    };
    return (
      known() ??
      this.#start(library, key, href, details, async () => {
        if (file) return localOriginal(file, library.limit, this.#host);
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
        if (!isOwn(error)) this.#failure = error;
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
      const file = uploads && fileInUploads(uploads, size);
      if (file) return localOriginal(file, library.limit, this.#host);
    }
    if (url.origin === NOWHERE) throw new Unplaced(HINTS.from);
    const at = (size: URL): URL => (from && this.hosts.has(hostOf(size)) ? new URL(size.pathname, from) : size);
    return { source: keyOf(url), urls: sizes.map(at) };
  }

  async #store(library: Library, original: Original, details: Attachment, place: string): Copied {
    const { route, row, limit, held } = library;
    const { api, download } = this.#host;
    const { source } = original;
    const { url } = await api.get<{ url: string | null }>(route, { source });
    if (url || this.#options.dryRun) {
      this.#report.count(row, url ? "present" : "imported");
      return url ? { path: url } : undefined;
    }
    const name = details.name || percentDecoded(basename(details.source));
    if ("urls" in original && !download) return this.#leaveToSite(library, { ...details, source, name }, original.urls);
    const receipt = await withBlob(original, limit, this.#host, (file) => {
      const form = new FormData();
      form.set("record", JSON.stringify({ ...details, source }));
      form.set("file", file, name);
      return this.#uploads.spend(Math.min(file.size, held), () => api.post<Receipt>(route, form));
    });
    this.#report.count(row, "imported");
    this.#report.note({ name: place }, receipt.notes);
    return { path: receipt.url };
  }

  /** The site's jobs fetch it, and then change the posts that await it. */
  async #leaveToSite({ kind, row }: Library, record: Attachment, urls: URL[]): Copied {
    const request = { site: [...this.#origins], platform: this.#platform, items: [{ ...record, kind, urls }] };
    const [receipt] = (await this.#host.api.post<{ items: Receipt[] }>("/import/downloads", request)).items;
    if (!receipt || receipt.outcome === "skipped")
      throw new Unplaced(receipt?.reason ?? "The site did not confirm it.");
    this.#report.count(row, receipt.outcome === "present" ? "present" : "imported");
    return { awaited: record.source };
  }
}
