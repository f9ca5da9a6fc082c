import { type Api, Refused } from "../api.ts";
import type { Finding, Readable } from "./entry.ts";
import type { Report } from "./report.ts";

const MAX_ENTRIES = 50;
/** Leaves room under the route's 2 MB for the JSON around the entries. */
const MAX_BYTES = 1_999_000;

interface Receipt {
  source: string;
  outcome: "imported" | "present" | "skipped";
  reason?: string;
}

export async function sendAll(
  findings: AsyncIterable<Finding>,
  api: Api,
  report: Report,
  dryRun: boolean,
): Promise<void> {
  for await (const batch of batches(findings, report)) await send(batch, api, report, dryRun);
}

async function* batches(findings: AsyncIterable<Finding>, report: Report): AsyncGenerator<Readable[]> {
  let batch: Readable[] = [];
  let bytes = 0;
  for await (const finding of findings) {
    report.found++;
    if ("reason" in finding) {
      report.skip(finding);
      continue;
    }
    const size = Buffer.byteLength(JSON.stringify(finding.entry)) + 1;
    if (size > MAX_BYTES) {
      report.skip({ place: finding.place, reason: "It is too large: a body may be 1 MB.", failed: true });
      continue;
    }
    if (batch.length === MAX_ENTRIES || bytes + size > MAX_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(finding);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

async function send(batch: Readable[], api: Api, report: Report, dryRun: boolean): Promise<void> {
  try {
    const request = { items: batch.map(({ entry }) => entry), dryRun };
    const { items = [] } = await api.post<{ items?: Receipt[] }>("/import/posts", request);
    for (const sent of batch) record(sent, items, report);
  } catch (error) {
    if (!(error instanceof Refused) || (error.status !== 413 && error.status !== 422)) throw error;
    // One invalid entry must not keep out the rest of its batch.
    for (const sent of batch) {
      if (batch.length > 1) await send([sent], api, report, dryRun);
      else report.skip({ place: sent.place, reason: error.message, failed: true });
    }
  }
}

function record({ place, entry, notes }: Readable, receipts: Receipt[], report: Report): void {
  const receipt = receipts.find(({ source }) => source === entry.source);
  if (receipt?.outcome === "imported") report.import(place, notes);
  else if (receipt?.outcome === "present") report.present++;
  else report.skip({ place, reason: receipt?.reason ?? "The site did not confirm it.", failed: true });
}
