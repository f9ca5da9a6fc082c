import { basename } from "pathe";
import { CsvError } from "../src/core/text/csv.ts";
import { iso } from "../src/core/time.ts";
import { readSubscriberList, type SubscriberList } from "../src/features/subscribers/csv/read.ts";
import { type Finding, type Reader, type ReadOptions, skipped } from "./entry.ts";
import { Failure } from "./failure.ts";
import type { SourceFile } from "./files/folder.ts";
import { HINTS } from "./hints.ts";

const MAX_BYTES = 32 * 2 ** 20;
const NO_PAYMENTS = "Flyleaf takes no payments, so paying readers arrive as ordinary subscribers.";

/** A list that was given by itself, which is asking for it. */
export const readList: Reader = async function* ({ files }) {
  yield* await findSubscribers(files, { subscribers: true });
};

/** The subscribers in the lists that came with an export. Unless they were asked for, the lists are not opened. */
export async function findSubscribers(lists: SourceFile[], { subscribers }: ReadOptions): Promise<Finding[]> {
  // Under "Subscribers", a list would look like one reader.
  if (!subscribers) return lists.map(({ name }) => skipped("Other", name, HINTS.subscribers));
  return (await Promise.all(lists.map(async (file) => findingsOf(await listIn(file), basename(file.path))))).flat();
}

async function listIn(file: SourceFile): Promise<SubscriberList> {
  if (file.size > MAX_BYTES) throw new Failure(`${file.name} is larger than the limit of ${MAX_BYTES / 2 ** 20} MB.`);
  try {
    return readSubscriberList(await file.bytes(), { fileName: basename(file.path) });
  } catch (error) {
    throw error instanceof CsvError ? new Failure(`${file.name} cannot be read. ${error.message}`) : error;
  }
}

function findingsOf(list: SubscriberList, name: string): Finding[] {
  const subscribers = list.entries.map(({ row, createdAt, consentedAt, endedAt, ...entry }): Finding => {
    const times = { createdAt: iso(createdAt), consentedAt: iso(consentedAt), endedAt: iso(endedAt) };
    const record = { source: `subscriber:${entry.email}`, ...entry, ...times };
    return { kind: "subscribers", place: `${name}, row ${row}`, record };
  });
  return [
    ...subscribers,
    ...list.skipped.map(({ row, reason }) => skipped("Subscribers", `${name}, row ${row}`, reason)),
    ...[...list.notes, NO_PAYMENTS].map((note): Finding => ({ kind: "note", place: name, note })),
  ];
}
