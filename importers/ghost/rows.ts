import { JSONParser } from "@streamparser/json";
import { basename } from "pathe";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { readText } from "../text-stream.ts";
import { text, type Values, valuesOf } from "./values.ts";

const ROWS = ["$.db.*.data.*.*", "$.data.*.*"];

export interface TableRow {
  table: string;
  row: Values;
}

/** Every row of every table, in the file's order, with only one chunk's rows in memory. */
export async function* readRows(file: SourceFile): AsyncGenerator<TableRow> {
  const parser = new JSONParser({ paths: ROWS, keepStack: false, stringBufferSize: 2 ** 16 });
  const rows: TableRow[] = [];
  let last: (TableRow & { number: number }) | undefined;
  let line = 1;
  let isEmpty = true;
  parser.onValue = ({ value, key, stack }) => {
    if (typeof key !== "number") return;
    last = { table: String(stack.at(-1)?.key), row: valuesOf(value), number: key + 1 };
    rows.push(last);
  };
  const place = (): string => {
    const title = text(last?.row.title);
    return `line ${line}${last ? `, after row ${last.number} of ${last.table}` : ""}${title && ` ("${title}")`}`;
  };

  for await (const chunk of readText(file)) {
    isEmpty &&= !chunk.text.trim();
    try {
      // The parser counts no lines, and its byte offsets are not those of a file in another encoding.
      for (const [piece] of chunk.text.matchAll(/[^\n]*\n|[^\n]+/g)) {
        parser.write(piece);
        if (piece.endsWith("\n")) line++;
      }
    } catch (error) {
      const cause = (error as Error).message.replace(/ (?:at|in state) .*/s, "").replaceAll("\n", "\\n");
      throw new Failure(`${basename(file.path)} is not valid JSON at ${place()}: ${cause}.`);
    }
    yield* rows.splice(0);
  }
  if (isEmpty) throw new Failure(`${basename(file.path)} is empty.`);
  if (!parser.isEnded)
    throw new Failure(`${basename(file.path)} is cut off at ${place()}; export it from Ghost again.`);
}

/** Stops reading at the table's last row. */
export async function* readTable(file: SourceFile, name: string, count: number): AsyncGenerator<Values> {
  let left = count;
  if (left === 0) return;
  for await (const { table, row } of readRows(file)) {
    if (table !== name) continue;
    yield row;
    if (--left === 0) return;
  }
}
