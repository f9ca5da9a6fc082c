import type { Group, ReportData } from "./report.ts";

/** The note that the export does not say what was private. Only before the import can the owner act on it. */
export const isPrivacyWarning = ({ option }: Group): boolean => option === "membersOnly";

/** As the command prints it, and as the page saves it. */
export function reportText(
  { rows, notes, losses, reasons }: ReportData,
  dryRun: boolean,
  headingOf = (group: Group): string => group.text,
): string {
  const groupLines = (group: Group): string[] => [`  ${headingOf(group)}`, ...placeLines(group)];
  const width = Math.max(10, ...rows.map(({ row }) => row.length));
  const line = (label: string, cells: (string | number)[]): string =>
    label.padEnd(width) + cells.map((cell) => String(cell).padStart(15)).join("");
  const lost = losses.map(
    ({ name, url, losses }) => `  ${[url ? `${name} (${url})` : name, ...losses].join("\n    ")}`,
  );
  // It goes last, where a terminal leaves it in view.
  const warning = dryRun ? notes.find(isPrivacyWarning) : undefined;
  return [
    ...section("Worth a look", notes.filter((note) => note !== warning).flatMap(groupLines)),
    ...section(`Lost on the way, in ${lost.length} of the posts and pages`, lost),
    ...section("Not imported", reasons.flatMap(groupLines)),
    line("", ["Found", dryRun ? "Would import" : "Imported", "Already there", "Skipped"]),
    ...rows.map(({ row, found, imported, present, skipped }) => line(row, [found, imported, present, skipped])),
    ...(warning ? ["", `Before you import: ${headingOf(warning)}`] : []),
  ].join("\n");
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines, ""] : []);

const placeLines = ({ places, count }: Group): string[] => [
  ...places.map(({ name }) => `    ${name}`),
  ...(count > places.length ? [`    and ${count - places.length} more`] : []),
];
