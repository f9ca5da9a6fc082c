import type { Group, Place, ReportData } from "../../importers/report.ts";
import { counted } from "../../src/core/text/words.ts";

const HEADLINED: Record<string, string> = {
  Posts: "post",
  Pages: "page",
  Comments: "comment",
  Subscribers: "subscriber",
};
const UPLOADS = { Media: "image", Files: "file" };

export const newIn = ({ rows }: ReportData): number => rows.reduce((sum, { imported }) => sum + imported, 0);

/** As in "58 posts, 3 pages and 12 images". When an import ends, its images may still be on their way. */
export function whatIsNew(report: ReportData, { withUploads = false } = {}): string {
  const parts = Object.entries({ ...HEADLINED, ...(withUploads && UPLOADS) }).flatMap(([name, word]) => {
    const count = report.rows.find(({ row }) => row === name)?.imported;
    return count ? counted(count, word) : [];
  });
  return new Intl.ListFormat("en-GB").format(parts) || counted(newIn(report), "item");
}

const keyOf = ({ name, id }: Place): string => `${id} ${name}`;

/** Only the run that imports a post reports on it, so what a run that was cut short had noted is carried over. */
export function withEarlierNotes(report: ReportData, earlier: ReportData | undefined): ReportData {
  if (!earlier) return report;
  const notes = new Map<string, Group>(earlier.notes.map((group) => [group.text, group]));
  for (const group of report.notes) {
    const before = notes.get(group.text)?.places ?? [];
    const places = [...new Map([...before, ...group.places].map((place) => [keyOf(place), place])).values()];
    notes.set(group.text, { ...group, places, count: Math.max(group.count, places.length) });
  }
  return { ...report, notes: [...notes.values()], losses: [...earlier.losses, ...report.losses] };
}
