const RULE = /^(?=.*[-=])(?=.*[|+])[-=|:+ \t]+$/;
const PIPE = /(?<!\\)\|/;
const BLOCK = /(?<=^\n?|\n[ \t]*\n)(?: {0,3}[^\s>#<].*(?:\n|$))+/g;

/**
 * Kramdown's tables need no header, may have rules anywhere, and may have rows of any length. GitHub's have one rule,
 * under a header of the same length.
 */
export function mendTables(prose: string): string {
  if (!prose.includes("|")) return prose;
  return prose.replace(BLOCK, (block) => {
    const lines = block.trimEnd().split("\n");
    const rows = lines.filter((line) => !RULE.test(line));
    const isTable =
      rows.length > 0 &&
      rows.every((row) => PIPE.test(row) && !/^\s*(?:[*+-]|\d+\.) /.test(row)) &&
      // Kramdown also made a table of a lone sentence with a pipe in it, which nobody wanted.
      (rows.length < lines.length || rows.every((row) => row.trimStart().startsWith("|")));
    if (!isTable) return block;

    const indent = /^ */.exec(block)?.[0];
    const below = lines[lines.indexOf(rows[0] ?? "") + 1] ?? "";
    const rule = lines.slice(lines.indexOf(rows[0] ?? "")).find((line) => RULE.test(line) && !line.includes("="));
    const hasHeader = rule !== undefined && (rule === below || rule !== lines.at(-1));
    const width = rows.reduce((widest, row) => Math.max(widest, cellsOf(row).length), 0);
    const row = (cells: string[], empty: string): string =>
      `${indent}|${Array.from({ length: width }, (_, index) => cells[index] ?? empty).join("|")}|`;
    const alignments = cellsOf(rule?.replaceAll("+", "|") ?? "").map((cell) =>
      cell.replace(/^\s*(:?)[^:]*(:?).*/, "$1---$2"),
    );
    const header = hasHeader ? cellsOf(rows.shift() ?? "") : [];
    return [row(header, " "), row(alignments, "---"), ...rows].join("\n") + block.slice(block.trimEnd().length);
  });
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(PIPE);
}
