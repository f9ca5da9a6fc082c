// On web standards only, since the importers also run this in a browser. csv-parse would bring Node's types and a
// 120 KB polyfill of Buffer with it, and cannot give one row at a time without Node's streams.

/** Why a file cannot be read, in words for whoever chose it. */
export class CsvError extends Error {}

export interface CsvRow {
  /** From 1, with blank rows counted, as a spreadsheet numbers them. */
  number: number;
  cells: string[];
}

const DELIMITERS = [",", ";", "\t", "|"];
/** How much of a file's start is looked at to tell its encoding and its delimiter. */
const SAMPLE = 20_000;
/** A row is held whole, so a file of nothing but commas could fill the memory. */
const MAX_CELLS = 100_000;
/** Excel reads the delimiter from this line, so some programs write it. */
const SEP_LINE = /^sep=([,;\t|])(?:\r\n?|\n)/i;

/** Without a byte-order mark, UTF-16 shows by the zero bytes of its ASCII characters. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, SAMPLE);
  const zerosAt = (side: number): number => start.filter((byte, index) => byte === 0 && index % 2 === side).length;
  if (zerosAt(1) > start.length / 8) return "utf-16le";
  return zerosAt(0) > start.length / 8 ? "utf-16be" : "utf-8";
}

/** UTF-8, UTF-16, or else Windows-1252, which Excel's plain "CSV" is in western Europe and the Americas. */
export function decodeCsv(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const isLegacy = encoding === "utf-8" && text.includes("\uFFFD") && !/[^\0-\x7f\uFFFD]/.test(text);
  return isLegacy ? new TextDecoder("windows-1252").decode(bytes) : text;
}

/** The one that most of the first lines have, and of those the one that they have most of. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, SAMPLE)
    .replace(/"[^"]*"/g, "")
    .split(/[\r\n]+/);
  const scores = DELIMITERS.map((delimiter) => {
    const counts = lines.map((line) => line.split(delimiter).length - 1).filter(Boolean);
    // The least count, so that one cell full of commas does not outweigh the semicolons of every row.
    return { delimiter, lines: counts.length, each: counts.length > 0 ? Math.min(...counts) : 0 };
  });
  return scores.sort((a, b) => b.lines - a.lines || b.each - a.each)[0]?.delimiter ?? ",";
}

/** Where the quotation that opens at `start` closes, or -1. A doubled quote is part of the text. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * The rows that are not blank, by RFC 4180, one at a time. The delimiter is found out, rows may differ in length, and
 * a cell that goes on after its closing quote, as in `"Doe, J" <j@example.com>`, is taken as it stands.
 */
export function* csvRows(file: Uint8Array | string): Generator<CsvRow> {
  const text = typeof file === "string" ? file.replace(/^\uFEFF/, "") : decodeCsv(file);
  const [sepLine = "", delimiter = delimiterOf(text)] = SEP_LINE.exec(text) ?? [];
  const opening = / *"/y;
  const unquoted = new RegExp(`[^${delimiter}\r\n]*`, "y");
  let at = sepLine.length;

  function readCell(row: number): string {
    const start = at;
    opening.lastIndex = at;
    const open = opening.test(text) ? opening.lastIndex - 1 : -1;
    const close = open < 0 ? -1 : closingQuote(text, open);
    const unclosed = (): CsvError => new CsvError(`Row ${row} opens a quotation mark (") that it does not close.`);
    if (open >= 0 && close < 0) throw unclosed();
    unquoted.lastIndex = open < 0 ? start : close + 1;
    const rest = unquoted.exec(text)?.[0] ?? "";
    at = unquoted.lastIndex;
    if (open < 0) return rest;
    const quoted = text.slice(open + 1, close);
    if (!rest.trim()) return quoted.replaceAll('""', '"');
    // The quote that seems to close it opens a cell of a later row, and the rows between would be lost in this one.
    if (/[\r\n]/.test(quoted)) throw unclosed();
    return text.slice(start, at);
  }

  for (let number = 1; at < text.length; number++) {
    const cells = [readCell(number)];
    while (text[at] === delimiter) {
      if (cells.length === MAX_CELLS)
        throw new CsvError(`Row ${number} has more than ${MAX_CELLS.toLocaleString("en")} cells.`);
      at++;
      cells.push(readCell(number));
    }
    at += text.startsWith("\r\n", at) ? 2 : 1;
    if (cells.some((cell) => cell.trim())) yield { number, cells };
  }
}

/** The rows after the first, each by the first row's names in lower case. */
export function csvRecords(file: Uint8Array | string): Record<string, string>[] {
  const [header, ...rows] = csvRows(file);
  const names = header?.cells.map((name) => name.trim().toLowerCase()) ?? [];
  return rows.map(({ cells }) => Object.fromEntries(names.map((name, index) => [name, cells[index] ?? ""])));
}

/** Also inside a cell, since Excel splits at semicolons in many countries, and then pays no heed to the quotes. */
const CELL_START = String.raw`(?<=^|[;\t\r\n])`;
/** What a spreadsheet would run, behind any number of the apostrophes that disarm it. */
const FORMULA = String.raw`(?=['"\s]*[=+\-@＝＋－＠\t\r\n])`;
const UNGUARDED = new RegExp(CELL_START + FORMULA, "g");
const GUARD = new RegExp(`${CELL_START}'${FORMULA}`, "g");

/** One row, with its line break. Every cell is quoted, and whatever could become a formula gets an apostrophe. */
export function csvLine(cells: string[]): string {
  return `${cells.map((cell) => `"${cell.replace(UNGUARDED, "'").replaceAll('"', '""')}"`).join(",")}\r\n`;
}

/** A cell as it was before `csvLine`, or another program, disarmed it. */
export function withoutFormulaGuard(cell: string): string {
  return cell.replace(GUARD, "");
}
