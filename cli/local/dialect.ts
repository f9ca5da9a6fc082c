import { enclosed, type Outline, outerLevel, outline } from "./outline.ts";
import { SqlError } from "./sql.ts";

type Rule = [feature: string, test: RegExp | ((statement: Outline) => boolean)];

const RULES: Rule[] = [
  ["more than one statement", /; ?[^; ]/],
  ["RETURNING", /\breturning\b/i],
  ["IF [NOT] EXISTS on an index or column", /\b(index|key|column|constraint|add|drop|modify) if (not )?exists\b/i],
  ["CREATE OR REPLACE on a table or index", /^create or replace (table|(unique |fulltext )?index)\b/i],
  ["sequences", /^create sequence\b|\bnext value for\b/i],
  ["MariaDB's collations", /_uca1400_|_nopad_/i],
  ["FETCH FIRST", /\bfetch (first|next)\b/i],
  ["triggers and routines", /^create (or replace )?(trigger|procedure|function|event)\b|^call\b/i],
  ["JSON_TABLE", /\bjson_table ?\(/i],
  ["LATERAL", /\blateral ?\(/i],
  ["RENAME COLUMN", /\brename column\b/i],
  ["foreign keys", /^(create|alter) table\b.*\breferences\b/i],
  ["GROUP_CONCAT, which MySQL cuts at 1 KiB", /\bgroup_concat ?\(/i],
  ["GET_LOCK", /\bget_lock ?\(/i],
  ["DISTINCT, ORDER BY or LIMIT inside JSON_ARRAYAGG", ordersJsonArray],
  ["a subquery on the table being changed", readsOwnTable],
  ["a literal default on a TEXT or BLOB column", defaultsText],
  ["a key on a whole TEXT or BLOB column", indexesWholeText],
  ["a table without a unique key", lacksUniqueKey],
];

/** Every rule that a select can break needs one of these, so most reads are spared the outline. */
const SUSPECT_IN_SELECT =
  /;|returning|exists|next|fetch|_uca1400_|_nopad_|json_table|lateral|rename|group_concat|get_lock|json_arrayagg/i;

const NAME = String.raw`(@@\d+|\w+)`;
const TEXT_COLUMN = String.raw`${NAME} (?:tiny|medium|long)?(?:text|blob)\b`;

/** Refuses SQL that MariaDB would run here but that MySQL 8 or Vitess would refuse, or get wrong, in production. */
export function checkDialect(sql: string): void {
  if (/^[( ]*select\b/i.test(sql) && !SUSPECT_IN_SELECT.test(sql)) return;
  const statement = outline(sql);
  for (const [feature, test] of RULES) {
    if (test instanceof RegExp ? test.test(statement.text) : test(statement)) {
      throw new SqlError(`VT12001: unsupported: ${feature}`, 1235, "42000");
    }
  }
}

function bareName(statement: Outline, name = ""): string {
  return statement.restore(name.trim()).replaceAll("`", "").toLowerCase();
}

function ordersJsonArray({ text }: Outline): boolean {
  return text
    .matchAll(/\bjson_arrayagg ?(?=\()/gi)
    .some((call) => /\b(distinct|order by|limit)\b/i.test(outerLevel(enclosed(text, call.index + call[0].length))));
}

function readsOwnTable(statement: Outline): boolean {
  const target = new RegExp(`^(?:update|delete from) ${NAME}`, "i").exec(statement.text);
  if (!target) return false;
  const table = bareName(statement, target[1]);
  const rest = statement.text.slice(target[0].length);
  let derivedUntil = 0;
  for (const source of rest.matchAll(new RegExp(String.raw`\b(?:from|join)\b ?(?:${NAME}|(?=\())`, "gi"))) {
    if (source.index < derivedUntil) continue;
    // MySQL copies a derived table first, which makes it the accepted way round this rule.
    if (!source[1]) derivedUntil = source.index + enclosed(rest, source.index + source[0].length).length;
    else if (bareName(statement, source[1]) === table) return true;
  }
  return false;
}

function definesTable(text: string): boolean {
  return /^(create|alter) table\b/i.test(text);
}

function defaultsText({ text }: Outline): boolean {
  return definesTable(text) && new RegExp(String.raw`${TEXT_COLUMN}[^,]* default (\?|-?\d)`, "i").test(text);
}

function indexesWholeText(statement: Outline): boolean {
  const { text } = statement;
  if (!definesTable(text)) return false;
  if (new RegExp(String.raw`${TEXT_COLUMN}[^,]* unique\b`, "i").test(text)) return true;
  const textColumns = new Set(
    text.matchAll(new RegExp(TEXT_COLUMN, "gi")).map(([, name]) => bareName(statement, name)),
  );
  return text
    .matchAll(/\bunique\b[^(,]*(?=\()/gi)
    .flatMap((key) => enclosed(text, key.index + key[0].length).split(","))
    .some((part) => textColumns.has(bareName(statement, part)));
}

function lacksUniqueKey({ text }: Outline): boolean {
  return /^create table\b[^(]*\(/i.test(text) && !/\b(primary key|unique)\b/i.test(text);
}
