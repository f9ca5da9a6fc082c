// This folder's reading imports nothing of the database, since the importers also run it in a browser.
import { CsvError, type CsvRow, csvRows, decodeCsv } from "../../../core/text/csv.ts";
import { mailboxIn } from "../../../core/text/email.ts";
import { counted } from "../../../core/text/words.ts";
import { type Columns, columnsIn, type NamedStatus, statusNamed } from "./columns.ts";
import { type Entry, entriesOfBareRow, entryOf, type Layout, oneLine, type Skip } from "./entries.ts";

export const MAX_LIST_ROWS = 100_000;

/** How many rows may stand above the names of the columns. */
const TOP_ROWS = 20;

/** Rows are numbered as in a spreadsheet. */
export type Numbered<T> = T & { row: number };

export interface SubscriberList {
  /** Each address once. */
  entries: Numbered<Entry>[];
  skipped: Numbered<Skip>[];
  /** What else whoever imports it should know. */
  notes: string[];
}

interface Options {
  /** Mailchimp's files differ by name: `unsubscribed_…`, `cleaned_…`, `nonsubscribed_…`. */
  fileName?: string;
  /** Of times that have no offset. */
  timeZone?: string;
}

const OTHER_FORMATS: [start: RegExp, problem: string][] = [
  [/^PK[\p{Cc}]{2}/u, "This is a zip or a workbook. Unpack it, or save the sheet as CSV, and import that."],
  [
    /^(%PDF|\{\\rtf|\s*<(\?xml|!doctype|html)|\s*(\[\s*)?\{\s*"|[^\0]*\0[^\0]*\0)/i,
    "This is not a CSV file. Save the list as CSV.",
  ],
];

const hasAt = ({ cells }: CsvRow): boolean => cells.some((cell) => cell.includes("@"));

/** The row that names the most columns. If it has no known name for the addresses, the first address shows their column. */
function headerAmong(top: CsvRow[]): { number: number; columns: Columns } | undefined {
  const first = top.find(({ cells }) => cells.some(mailboxIn));
  const candidates = top
    .filter((row) => !hasAt(row))
    .map(({ number, cells }) => ({ number, width: cells.length, columns: columnsIn(cells) }))
    .map((each) => ({ ...each, known: Object.keys(each.columns).length }))
    .filter(({ number, columns, known }) => "email" in columns || (known > 0 && first && number < first.number));
  const [best] = candidates.sort((a, b) => b.known - a.known || b.width - a.width);
  // A single word is a title, unless it is "Email" or the like over a single column.
  if (!best || (best.width === 1 && (best.columns.email === undefined || (first?.cells.length ?? 1) > 1)))
    return undefined;
  return { number: best.number, columns: { email: first?.cells.findIndex(mailboxIn), ...best.columns } };
}

/** `label` is the file's name, and on a second line its title. */
function usualStatus(label: string, names: string[]): NamedStatus {
  if (names.includes("UNSUB_TIME")) return "unsubscribed";
  if (names.includes("CLEAN_TIME")) return "bounced";
  return statusNamed(/^(unsubscribed|cleaned|non-?subscribed)(?![a-z])/im.exec(label)?.[0] ?? "") ?? "active";
}

/** A service's export has dates, and many columns of no use here. A spreadsheet's owner may only have named one otherwise. */
function unusedColumnsNote(names: string[], columns: Columns): string | undefined {
  if (columns.createdAt !== undefined) return undefined;
  const used = Object.values(columns);
  const unused = names.filter((name, index) => name.trim() && !used.includes(index));
  if (unused.length === 0) return undefined;
  const shown = unused.slice(0, 10).map((name) => `“${oneLine(name, 40)}”`);
  const more = unused.length > shown.length ? ` and ${counted(unused.length - shown.length, "other")}` : "";
  return `Columns that went unused: ${shown.join(", ")}${more}. Flyleaf reads “Email”, “Name”, “Status” and “Joined”.`;
}

const WEIGHT = { active: 0, bounced: 1, unsubscribed: 2 };

/** The subscribers in an export of Substack, Ghost, Mailchimp, Buttondown or Flyleaf, or in a bare list. Throws a `CsvError`. */
export function readSubscriberList(
  bytes: Uint8Array,
  { fileName = "", timeZone = "UTC" }: Options = {},
): SubscriberList {
  const text = decodeCsv(bytes);
  const problem = OTHER_FORMATS.find(([start]) => start.test(text.slice(0, 1000)))?.[1];
  if (problem) throw new CsvError(problem);
  const top: CsvRow[] = [];
  for (const row of csvRows(text)) if (top.push(row) === TOP_ROWS) break;
  if (top.length === 0) throw new CsvError("The file is empty.");

  const header = headerAmong(top);
  const start = header ? header.number + 1 : (top.find(hasAt)?.number ?? 1);
  const names = top.find(({ number }) => number === header?.number)?.cells ?? [];
  const title = top[0]?.cells.length === 1 && !hasAt(top[0]) ? top[0].cells[0] : "";
  let unreadDates = 0;
  const layout: Layout = {
    columns: header?.columns ?? {},
    status: usualStatus(
      `${fileName}\n${title}`,
      names.map((name) => name.trim().toUpperCase()),
    ),
    timeZone,
    onUnreadDate: () => unreadDates++,
  };

  const entries = new Map<string, Numbered<Entry>>();
  const skipped: Numbered<Skip>[] = [];
  const notes: string[] = [];
  function take(row: number, read: Entry | Skip): void {
    if (entries.size + skipped.length === MAX_LIST_ROWS)
      throw new CsvError(`A file may have ${counted(MAX_LIST_ROWS, "row")}. Split it, and import each part.`);
    if ("reason" in read) return void skipped.push({ row, ...read });
    const earlier = entries.get(read.email);
    // Of two rows for one address, the one that says that they are gone counts.
    const isTaken = !earlier || WEIGHT[read.status] > WEIGHT[earlier.status];
    if (isTaken) entries.set(read.email, { row, ...read });
    if (earlier)
      skipped.push({ row: isTaken ? earlier.row : row, email: read.email, reason: "Another row has this address." });
  }

  for (const { number, cells } of csvRows(text)) {
    if (number >= start) {
      for (const read of header ? [entryOf(cells, layout)] : entriesOfBareRow(cells, layout)) take(number, read);
    } else if (number !== header?.number) {
      const email = cells.map(mailboxIn).find(Boolean)?.email;
      if (email) take(number, { email, reason: "It stands above the names of the columns." });
      else notes.push(`Row ${number} was taken for a title.`);
    }
  }
  if (!header && !text.includes("@")) throw new CsvError("The file has no column of email addresses.");
  const unused = unusedColumnsNote(names, layout.columns);
  if (unused) notes.push(unused);
  if (unreadDates > 0)
    notes.push(`${counted(unreadDates, "date")} could not be read, and went unused. Write dates with the year first.`);
  return { entries: [...entries.values()], skipped, notes };
}
