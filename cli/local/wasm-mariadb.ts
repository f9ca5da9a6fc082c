import { resolve } from "node:path";
import { Lite4MariaDB } from "lite4mariadb";
import { outerLevel, outline } from "./outline.ts";
import { type Cell, type Result, SqlError } from "./sql.ts";

interface WasmModule {
  _malloc(size: number): number;
  _free(pointer: number): void;
  _l4m_query(sql: number): number;
  _l4m_free(pointer: number): void;
  stringToUTF8(text: string, pointer: number, size: number): void;
  UTF8ToString(pointer: number): string;
}

type RawCell = string | null | { $h: string };

type Answer =
  | { ok: false; error: string; errno: number; sqlstate: string }
  | { ok: true; affected: number }
  | { ok: true; fields: string[]; types: [number, number, number][]; rows: Record<string, RawCell>[] };

export interface WasmMariaDb {
  execute(sql: string): Result;
  close(): Promise<void>;
}

/** MariaDB as WebAssembly, with one connection. Every workaround for `lite4mariadb` is in this file. */
export async function openWasmMariaDb(dataDir?: string): Promise<WasmMariaDb> {
  const silent = (): void => {};
  const database = await Lite4MariaDB.create({ dataDir: dataDir && resolve(dataDir), print: silent, printErr: silent });
  const { mod } = database as unknown as { mod: WasmModule };
  return { execute: (sql) => execute(mod, sql), close: () => database.close() };
}

function execute(mod: WasmModule, sql: string): Result {
  const matched = countMatches(mod, sql);
  const json = query(mod, sql);
  const answer: Answer = JSON.parse(json);
  if (!answer.ok) throw new SqlError(answer.error, answer.errno, answer.sqlstate);
  if ("fields" in answer) {
    const { fields, types } = answer;
    return {
      columns: types.map(([type, charset, flags], index) => ({ name: fields[index] ?? "", type, charset, flags })),
      rows:
        new Set(fields).size === fields.length
          ? answer.rows.map((row) => fields.map((name) => toCell(row[name] ?? null)))
          : rowsByPosition(json),
    };
  }
  return {
    matchedRows: Math.max(answer.affected, matched),
    insertId: /^\s*(insert|replace)\b/i.test(sql) ? takeInsertId(mod) : "0",
  };
}

/** The library's own `exec` copies the statement onto the stack, which a long post overruns. */
function query(mod: WasmModule, sql: string): string {
  const size = Buffer.byteLength(sql) + 1;
  const input = mod._malloc(size);
  mod.stringToUTF8(sql, input, size);
  const output = mod._l4m_query(input);
  const json = mod.UTF8ToString(output);
  mod._l4m_free(output);
  mod._free(input);
  return json;
}

function firstValue(mod: WasmModule, sql: string): string {
  const answer: Answer = JSON.parse(query(mod, sql));
  return "rows" in answer ? String(answer.rows[0]?.value) : "0";
}

/** Resets the id too, or an insert that makes none would report another's. */
function takeInsertId(mod: WasmModule): string {
  const id = firstValue(mod, "select last_insert_id() as value");
  query(mod, "do last_insert_id(0)");
  return id;
}

/** The library counts changed rows only, where PlanetScale also counts those that already held the new values. */
function countMatches(mod: WasmModule, sql: string): number {
  if (!/^\s*(update|insert)\b/i.test(sql)) return 0;
  const { text, restore } = outline(sql);
  const outer = outerLevel(text);
  if (/^insert/i.test(outer)) return /\bvalues ?\(.*\bon duplicate key\b/i.test(outer) ? 1 : 0;
  const tables = text.slice("update".length, outer.search(/\bset\b/i));
  const filter = outer.search(/\b(where|order by|limit)\b/i);
  const rows = restore(`${tables} ${filter < 0 ? "" : text.slice(filter).replace(/;$/, "")}`);
  return Number(firstValue(mod, `select count(*) as value from (select 1 from ${rows}) as matched`));
}

function toCell(raw: RawCell): Cell {
  if (raw === null) return null;
  return typeof raw === "string" ? Buffer.from(raw) : Buffer.from(raw.$h, "hex");
}

/** Rows are JSON objects, in which two columns of one name would collapse. Dropping the keys makes them arrays. */
function rowsByPosition(json: string): Cell[][] {
  const objects = json.slice(json.indexOf('"rows":[') + '"rows":'.length, -1);
  const { text, restore } = outline(objects);
  const arrays = text
    .replace(/\?\d+ :/g, "")
    .replaceAll("{", "[")
    .replaceAll("}", "]");
  const rows: (string | null | [hex: string])[][] = JSON.parse(restore(arrays));
  return rows.map((row) => row.map((raw) => toCell(Array.isArray(raw) ? { $h: raw[0] } : raw)));
}
