import type { Skipped } from "./entry.ts";

/** The tally of one import, with the places grouped under each reason and note. */
export class Report {
  found = 0;
  present = 0;
  failed = 0;
  #imported = 0;
  #skipped = 0;
  readonly #reasons = new Map<string, string[]>();
  readonly #notes = new Map<string, string[]>();

  import(place: string, notes: string[]): void {
    this.#imported++;
    for (const note of notes) file(this.#notes, note, place);
  }

  skip({ place, reason, failed }: Skipped): void {
    this.#skipped++;
    if (failed) this.failed++;
    file(this.#reasons, reason, place);
  }

  format(dryRun: boolean): string {
    const rows = {
      Found: this.found,
      [dryRun ? "Would import" : "Imported"]: this.#imported,
      "Already there": this.present,
      Skipped: this.#skipped,
    };
    const table = Object.entries(rows).map(([label, count]) => `${label.padEnd(14)}${String(count).padStart(7)}`);
    return [...section("Worth a look", this.#notes), ...section("Not imported", this.#reasons), ...table].join("\n");
  }
}

function file(groups: Map<string, string[]>, heading: string, place: string): void {
  const places = groups.get(heading);
  if (places) places.push(place);
  else groups.set(heading, [place]);
}

function section(title: string, groups: Map<string, string[]>): string[] {
  const lines = [...groups].flatMap(([heading, places]) => [`  ${heading}`, ...places.map((place) => `    ${place}`)]);
  return lines.length > 0 ? [title, ...lines, ""] : [];
}
