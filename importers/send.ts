import { CATALOG, KINDS, type Kind } from "../src/app/transfer/catalog.ts";
import { type Api, Refused, Undeliverable } from "./api.ts";
import type { Found, Receipt } from "./entry.ts";
import { type Report, rowOf } from "./report.ts";

/** Keeps a batch's transaction short. A larger record travels alone. */
const BATCH_CHARACTERS = 1_000_000;

export type Sendable = Found<Exclude<Kind, "media" | "files">>;

interface Lane {
  waiting: Sendable[];
  characters: number;
  sent: Promise<void>;
}

const isAboutTheBatch = (error: unknown): error is Refused =>
  error instanceof Undeliverable || (error instanceof Refused && [413, 422].includes(error.status));

/** Sends findings in batches. Each kind has one batch under way while the next is read, and no more. */
export class Sender {
  /** What each person of the export is called on the site. */
  readonly usernames = new Map<string, string>();
  readonly #lanes = new Map<Kind, Lane>(
    KINDS.map((kind) => [kind, { waiting: [], characters: 0, sent: Promise.resolve() }]),
  );
  readonly #api: Api;
  readonly #report: Report;
  readonly #dryRun: boolean;

  constructor(api: Api, report: Report, dryRun: boolean) {
    this.#api = api;
    this.#report = report;
    this.#dryRun = dryRun;
  }

  async add(found: Sendable): Promise<void> {
    const lane = this.#lanes.get(found.kind) as Lane;
    const characters = "body" in found.record ? found.record.body.length : 0;
    const isFull =
      lane.waiting.length === CATALOG[found.kind].batchSize || lane.characters + characters > BATCH_CHARACTERS;
    if (isFull) await this.#dispatch(found.kind);
    lane.waiting.push(found);
    lane.characters += characters;
  }

  /** Waits until the site has everything of that kind and of those above it, or else of every kind. */
  async settle(kind?: Kind): Promise<void> {
    for (const sent of await this.#dispatch(kind)) await sent;
  }

  async #dispatch(last?: Kind): Promise<Promise<void>[]> {
    const above: Promise<void>[] = [];
    for (const [kind, lane] of this.#lanes) {
      const batch = lane.waiting;
      if (batch.length > 0) {
        await lane.sent;
        lane.sent = Promise.all(above).then(() => this.#send(kind, batch));
        // A failure is thrown when this lane is next waited for.
        lane.sent.catch(() => undefined);
        Object.assign(lane, { waiting: [], characters: 0 });
      }
      above.push(lane.sent);
      if (kind === last) break;
    }
    return above;
  }

  async #send(kind: Kind, batch: Sendable[]): Promise<void> {
    try {
      const request = { items: batch.map(({ record }) => record), dryRun: this.#dryRun };
      const { items = [] } = await this.#api.post<{ items?: Receipt[] }>(`/import/${kind}`, request);
      for (const [index, found] of batch.entries()) this.#record(found, items[index]);
    } catch (error) {
      if (!isAboutTheBatch(error)) throw error;
      // One record that the site cannot take must not keep out the rest of its batch.
      for (const found of batch) {
        if (batch.length > 1) await this.#send(kind, [found]);
        else this.#record(found, { outcome: "skipped", reason: error.message });
      }
    }
  }

  #record(found: Sendable, receipt: Receipt = { outcome: "skipped" }): void {
    const { outcome, username, reason = "The site did not confirm it." } = receipt;
    const [row, place] = [rowOf(found), found.place];
    if (username && "username" in found.record) this.usernames.set(found.record.username, username);
    if (outcome === "kept" || outcome === "skipped")
      this.#report.skip({ row, place, reason, failed: outcome === "skipped" });
    else this.#report.count(row, outcome);
    // A dry run has rolled back the row that it numbered.
    const id = this.#dryRun ? undefined : receipt.id;
    const linked = found.kind === "posts" ? { name: place, id, url: receipt.url } : { name: place };
    if (outcome === "imported") {
      this.#report.note(linked, found.notes, row);
      this.#report.lose(linked, found.losses);
    }
    this.#report.note(linked, receipt.notes, row);
  }
}
