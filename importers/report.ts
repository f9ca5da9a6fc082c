import { CATALOG, KINDS, type Kind } from "../src/app/transfer/catalog.ts";
import type { Found, Row, Skipped } from "./entry.ts";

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
type Groups = Map<string, { places: string[]; count: number }>;

/** The tally of one import, with the places grouped under each reason and note. */
export class Report {
  found = 0;
  failed = 0;
  readonly #counts = new Map<Row, Counts>();
  readonly #reasons: Groups = new Map();
  readonly #notes: Groups = new Map();
  readonly #losses: string[] = [];

  count(row: Row, outcome: keyof Counts): void {
    const counts = this.#counts.get(row) ?? { imported: 0, present: 0, skipped: 0 };
    counts[outcome]++;
    this.#counts.set(row, counts);
    this.found++;
  }

  note(place: string, notes: string[] = [], row?: Row): void {
    for (const note of new Set(notes)) file(this.#notes, note, place, placesFor(row));
  }

  lose(place: string, losses: string[] = []): void {
    if (losses.length > 0) this.#losses.push(`  ${[place, ...losses].map(printable).join("\n    ")}`);
  }

  skip({ row, place, reason, failed }: Omit<Skipped, "kind">): void {
    this.count(row, "skipped");
    if (failed) this.failed++;
    file(this.#reasons, `${row}: ${reason}`, place, placesFor(row));
  }

  format(dryRun: boolean): string {
    const line = (label: string, cells: (string | number)[]): string =>
      label.padEnd(10) + cells.map((cell) => String(cell).padStart(15)).join("");
    const rows = ROWS.flatMap((row) => {
      const { imported = 0, present = 0, skipped = 0 } = this.#counts.get(row) ?? {};
      return this.#counts.has(row) ? line(row, [imported + present + skipped, imported, present, skipped]) : [];
    });
    const heading = line("", ["Found", dryRun ? "Would import" : "Imported", "Already there", "Skipped"]);
    const lost = this.#losses.length;
    return [
      ...section("Worth a look", this.#notes),
      ...(lost > 0 ? [`Lost on the way, in ${lost} of the posts and pages`, ...this.#losses, ""] : []),
      ...section("Not imported", this.#reasons),
      heading,
      ...rows,
    ].join("\n");
  }
}

/**
 * A title is printed to a terminal, so it loses its control characters. The copy also frees the chunk it was cut from.
 */
const printable = (text: string): string => Buffer.from(text.slice(0, 300).replace(/\p{Cc}+/gu, " ")).toString();

function file(groups: Groups, heading: string, place: string, limit: number): void {
  const key = printable(heading);
  const group = groups.get(key) ?? { places: [], count: 0 };
  if (group.count++ < limit) group.places.push(printable(place));
  groups.set(key, group);
}

function section(title: string, groups: Groups): string[] {
  const lines = [...groups].flatMap(([heading, { places, count }]) => [
    `  ${heading}`,
    ...places.map((place) => `    ${place}`),
    ...(count > places.length ? [`    and ${count - places.length} more`] : []),
  ]);
  return lines.length > 0 ? [title, ...lines, ""] : [];
}
