// What the page and its web worker tell each other.
import type { ReadOptions } from "../../importers/entry.ts";
import type { Choice } from "../../importers/failure.ts";
import type { Outcome } from "../../importers/flyleaf/write.ts";
import type { ReportData } from "../../importers/report.ts";

export interface Picked {
  path: string;
  blob: Blob;
}

export interface OpenTask {
  type: "open";
  files: Picked[];
}

export interface ImportTask {
  type: "import";
  files: Picked[];
  uploads: Picked[];
  options: ReadOptions & { dryRun: boolean; media: boolean; from?: string };
}

export interface ExportTask {
  type: "export";
  passwords: boolean;
  /** Without one, the result holds the zip. */
  file?: FileSystemFileHandle;
}

export type Task = OpenTask | ImportTask | ExportTask;

export interface Results {
  open: { id: string; label: string; options: string[]; mayHidePrivacy: boolean };
  import: true;
  export: Outcome & { zip?: Blob };
}

export interface Asked {
  option: string;
  message: string;
  choices: Choice[];
}

/** A task with no result, failure or question was stopped. An import has a report however it ended. */
export interface Ending<T extends Task = Task> {
  result?: Results[T["type"]];
  failure?: string;
  question?: Asked;
  report?: ReportData;
}

/** Why the site takes no request for now. */
export interface Hindrance {
  reason: string;
  needsLogin: boolean;
}

export type News =
  | { type: "ready" }
  | { type: "progress"; share?: number; label: string }
  | { type: "waiting"; hindrance?: Hindrance }
  | { type: "ended"; ending: Ending };
