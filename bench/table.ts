type Cell = string | number;

const figure = (cell: Cell): string =>
  typeof cell === "string"
    ? cell
    : cell.toLocaleString("en", cell < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

/** A figure beside what it must reach. A miss sets the exit status. */
export function against(value: number, side: "≥" | "≤", goal: number): string {
  const holds = side === "≥" ? value >= goal : value <= goal;
  if (!holds) process.exitCode = 1;
  return `${figure(value)} (${holds ? "" : "MISSES "}${side} ${goal})`;
}

export function printTable(title: string, heading: string[], rows: Cell[][]): void {
  const lines = [heading, ...rows].map((row) => heading.map((_, column) => figure(row[column] ?? "")));
  const widths = heading.map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const text = lines.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`);
  console.log(`\n${title}\n\n${text.join("\n")}`);
}
