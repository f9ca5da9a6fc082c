import type { Question } from "../../importers/failure.ts";
import { HINTS, type HintedOption } from "../../importers/hints.ts";
import type { Group, ReportData } from "../../importers/report.ts";

// What an import has to say, as the command says it: in plain text, and with its flags for the options.

const HINTS_WITH_FLAGS: Partial<Record<HintedOption, string>> = {
  permalink: "Give the pattern, such as --permalink /blog/:slug/",
  from: "It was not found: give the old site's address as --from, or its files as --uploads.",
  media: "Left out by --no-media.",
};

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export function questionText({ option, message, choices }: Question): string {
  const flag = flagOf(option);
  if (choices.length === 0) return message.replace(/^This\b/, flag);
  const advice =
    option === "membersOnly"
      ? `"${flag} all" to import every post as a draft, or "${flag} marked" once you have made those posts private in WordPress`
      : choices.map(({ value }) => `${flag} "${value}"`).join(", or ");
  return `${message.replace(/\.$/, "")}: add ${advice}.`;
}

export function reportText({ rows, notes, losses, reasons }: ReportData, dryRun: boolean): string {
  const width = Math.max(10, ...rows.map(({ row }) => row.length));
  const line = (label: string, cells: (string | number)[]): string =>
    label.padEnd(width) + cells.map((cell) => String(cell).padStart(15)).join("");
  const lost = losses.map(
    ({ name, url, losses }) => `  ${[url ? `${name} (${url})` : name, ...losses].join("\n    ")}`,
  );
  return [
    ...section("Worth a look", notes.flatMap(groupLines)),
    ...section(`Lost on the way, in ${lost.length} of the posts and pages`, lost),
    ...section("Not imported", reasons.flatMap(groupLines)),
    line("", ["Found", dryRun ? "Would import" : "Imported", "Already there", "Skipped"]),
    ...rows.map(({ row, found, imported, present, skipped }) => line(row, [found, imported, present, skipped])),
  ].join("\n");
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines, ""] : []);

function groupLines({ text, option, places, count }: Group): string[] {
  const heading = option
    ? text.replace(HINTS[option], (hint) => HINTS_WITH_FLAGS[option] ?? `${hint} (${flagOf(option)})`)
    : text;
  return [
    `  ${heading}`,
    ...places.map(({ name }) => `    ${name}`),
    ...(count > places.length ? [`    and ${count - places.length} more`] : []),
  ];
}
