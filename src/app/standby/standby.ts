import type { App } from "../../core/app.ts";
import { Checked, READER } from "../../core/cache/checked.ts";
import { PageCache } from "../../core/cache/page-cache.ts";
import { type Hidden, hiddenBy, listTakedowns, type Takedown } from "../../core/cache/takedowns.ts";
import { isAfter } from "../../core/cache/version.ts";
import { within } from "../../core/clock.ts";
import { found } from "../../core/errors.ts";
import { mapInTurns, readObject } from "../../core/stored-objects.ts";
import { readManifest } from "./bucket.ts";
import { type IndexEntry, type Manifest, type Parts, partKey, type Table, type TableRows } from "./format.ts";
import { type Mask, maskOf, type OpenCopy, openCopy } from "./open-copy.ts";

const BUCKET_TIMEOUT_MS = 4000;

async function inTime<T extends object>(work: Promise<T>): Promise<T> {
  const result = await within(BUCKET_TIMEOUT_MS, work);
  if (!result) throw new Error("R2 failed, or did not answer in time.");
  return result;
}

/** What R2 holds, without the bulk of it. */
interface Overview {
  /** Absent unless the copy has been filled, and it can be told what it must hide. */
  copy?: { manifest: Manifest; mask: Mask };
  /** Equal for two overviews of the same copy under the same takedowns. */
  signature: string;
}

interface Opened {
  copy?: OpenCopy;
  pages: PageCache;
  signature: string;
  changesAt: number;
}

/** What one isolate knows of the standby copy. It is read only while the database is away. */
export class Standby {
  /** By their keys. An object is read again only when the manifest gives it another checksum. */
  readonly #parts = new Map<string, { checksum: string; rows: unknown[] }>();
  readonly #notices = new Map<string, Hidden[]>();

  readonly #takedowns = new Checked<Takedown[]>((app) => inTime(listTakedowns(app)));
  readonly #overview = new Checked<Overview>((app) => inTime(this.#readOverview(app)));
  readonly #opened = new Checked<Opened>((app, earlier) => this.#open(app, earlier));

  takedowns(app: App): Promise<Takedown[]> {
    return this.#takedowns.current(app, READER);
  }

  overview(app: App): Promise<Overview> {
    return this.#overview.current(app, READER);
  }

  opened(app: App): Promise<Opened> {
    return this.#opened.current(app);
  }

  async #readOverview(app: App): Promise<Overview> {
    // In this order, since the job writes the manifest before it drops the notices that it has caught up with.
    const takedowns = await this.takedowns(app);
    const manifest = await readManifest(app);
    const { complete } = manifest ?? {};
    if (!manifest || !complete) return { signature: "" };

    const pending = takedowns.filter((takedown) => isAfter(takedown, complete));
    const notices = await mapInTurns(pending, (takedown) => this.#notice(app, takedown));
    if (notices.includes(undefined)) return { signature: "" };
    const mask = maskOf(notices.flat() as Hidden[], pending.at(-1)?.at ?? 0);
    const signature = JSON.stringify([manifest.edition, manifest.index, complete, pending]);
    return { copy: { manifest, mask }, signature };
  }

  async #notice(app: App, takedown: Takedown): Promise<Hidden[] | undefined> {
    const hidden = this.#notices.get(takedown.key) ?? (await hiddenBy(app, takedown));
    if (hidden) this.#notices.set(takedown.key, hidden);
    return hidden;
  }

  async #open(app: App, earlier: Opened | undefined): Promise<Opened> {
    const at = app.clock.now();
    const { copy: stored, signature } = await this.overview(app);
    if (earlier?.signature === signature && at < earlier.changesAt) return earlier;
    const pages = new PageCache({ edition: stored?.manifest.edition ?? 0, at }, app.env.PAGE_CACHE_MB);
    if (!stored) return { pages, signature, changesAt: Infinity };

    const { index, shared } = stored.manifest;
    const [entries, terms] = await Promise.all([
      this.#rows<IndexEntry>(app, "index", index),
      this.#rows<TableRows["terms"]>(app, "terms", shared.tables.terms),
    ]);
    const redirects: OpenCopy["redirects"] = (asking, digit) => {
      const checksum = shared.tables.redirects[digit];
      return this.#rows(asking, "redirects", checksum ? { [digit]: checksum } : {});
    };
    const copy = await openCopy(app, { ...stored, index: entries, terms, redirects });
    return { copy, pages, signature, changesAt: copy.site.changesAt };
  }

  async #rows<Row>(app: App, table: Table | "index", parts: Parts): Promise<Row[]> {
    const all = await mapInTurns(Object.entries(parts), async ([part, checksum]) => {
      const key = partKey(table, part);
      const known = this.#parts.get(key);
      const rows = known?.checksum === checksum ? known.rows : found(await readObject<unknown[]>(app, key));
      this.#parts.set(key, { checksum, rows });
      return rows;
    });
    return all.flat() as Row[];
  }
}
