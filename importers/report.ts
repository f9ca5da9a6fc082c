import { CATALOG, KINDS, type Kind } from "../src/app/transfer/catalog.ts";
import type { Found, Row, Skipped } from "./entry.ts";
import { type HintedOption, optionHintedIn } from "./hints.ts";

const MAX_PLACES = 100;

/** Every post and page is named, since the owner may have to mend each one. */
const placesFor = (row: Row | undefined): number => (row === "Posts" || row === "Pages" ? Infinity : MAX_PLACES);

const FIRST_ROWS: Row[] = [
  "Posts",
  "Pages",
  "Comments",
  "People",
  "Categories",
  "Tags",
  "Media",
  "Files",
  "Revisions",
  "Messages",
  "Redirects",
  "Menu",
];
const ROWS = [...new Set<Row>([...FIRST_ROWS, ...KINDS.map((kind) => CATALOG[kind].label), "Other"])];

export function rowOf({ kind, record }: Found<Kind>): Row {
  if ("type" in record && record.type === "page") return "Pages";
  return "kind" in record && record.kind === "category" ? "Categories" : CATALOG[kind].label;
}

type Counts = Record<"imported" | "present" | "skipped", number>;
type Groups = Map<string, Group>;

export interface Place {
  name: string;
  /** Of a post or page on the new site. */
  id?: number;
  url?: string;
}

/** The places that share one note or reason. `count` takes in those that are not listed. */
export interface Group {
  text: string;
  count: number;
  places: Place[];
  /** The option that its text points to. */
  option?: HintedOption;
}

/** Plain data, which the command prints and a page draws. */
export interface ReportData {
  found: number;
  failed: number;
  rows: ({ row: Row; found: number } & Counts)[];
  notes: Group[];
  losses: (Place & { losses: string[] })[];
  reasons: Group[];
}

/** The tally of one import, with the places grouped under each reason and note. */
export class Report {
  found = 0;
  failed = 0;
  readonly #counts = new Map<Row, Counts>();
  readonly #reasons: Groups = new Map();
  readonly #notes: Groups = new Map();
  readonly #losses: ReportData["losses"] = [];

  count(row: Row, outcome: keyof Counts): void {
    const counts = this.#counts.get(row) ?? { imported: 0, present: 0, skipped: 0 };
    counts[outcome]++;
    this.#counts.set(row, counts);
    this.found++;
  }

  note(place: Place, notes: string[] = [], row?: Row): void {
    for (const note of new Set(notes)) file(this.#notes, note, place, placesFor(row));
  }

  lose(place: Place, losses: string[] = []): void {
    if (losses.length > 0) this.#losses.push({ ...place, name: printable(place.name), losses: losses.map(printable) });
  }

  skip({ row, place, reason, failed }: Omit<Skipped, "kind">): void {
    this.count(row, "skipped");
    if (failed) this.failed++;
    file(this.#reasons, `${row}: ${reason}`, { name: place }, placesFor(row));
  }

  data(): ReportData {
    const rows = ROWS.flatMap((row) => {
      const counts = this.#counts.get(row);
      return counts ? { row, found: counts.imported + counts.present + counts.skipped, ...counts } : [];
    });
    const { found, failed } = this;
    const [notes, reasons] = [[...this.#notes.values()], [...this.#reasons.values()]];
    return structuredClone({ found, failed, rows, notes, losses: this.#losses, reasons });
  }
}

/** A title may go to a terminal, so it loses its control characters. The copy also frees the chunk it was cut from. */
const printable = (text: string): string =>
  structuredClone(
    text
      .slice(0, 300)
      .replace(/\p{Cc}+/gu, " ")
      .toWellFormed(),
  );

function file(groups: Groups, heading: string, place: Place, limit: number): void {
  const text = printable(heading);
  const group = groups.get(text) ?? { text, count: 0, places: [], option: optionHintedIn(text) };
  if (group.count++ < limit) group.places.push({ ...place, name: printable(place.name) });
  groups.set(text, group);
}
