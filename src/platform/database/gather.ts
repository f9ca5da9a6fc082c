import { Column, fillPlaceholders, is, type Query, type SQL, sql } from "drizzle-orm";
import { MySqlDialect } from "drizzle-orm/mysql-core";
import type { ConnectedDatabase } from "./index.ts";
import type { Row, Shape } from "./sql.ts";

/** One kind of row: its fields, and the rest of its select. */
export interface Part<S extends Shape = Shape> {
  shape: S;
  from: SQL;
}

type Gathered<Parts extends Record<string, Part>> = { [Name in keyof Parts]: Row<Parts[Name]["shape"]>[] };
type Answer = [kind: string, values: string, html: string | null];

/** The fields travel as a JSON array, except `html`, which is long and would have to be escaped. */
function selectOf(kind: string, { shape: { html, ...fields }, from }: Part): SQL {
  const values = sql`cast(json_array(${sql.join(Object.values(fields), sql`, `)}) as char)`;
  return sql`(select ${kind} as kind, ${values} as fields, ${html ? sql`cast(${html} as char)` : sql`null`} as html ${from})`;
}

function readerOf({ shape: { html: hasHtml, ...fields } }: Part): (answer: Answer) => object {
  const columns = Object.entries(fields).map(([name, field]) => ({
    name,
    isFlag: is(field, Column) && field.dataType === "boolean",
  }));
  return ([, json, html]) => {
    const values = JSON.parse(json);
    const row: Record<string, unknown> = hasHtml ? { html } : {};
    for (const [index, { name, isFlag }] of columns.entries())
      row[name] = isFlag ? Boolean(values[index]) : values[index];
    return row;
  };
}

/**
 * Reads several kinds of rows with one statement, whose text is built once. It is for the busiest page: unlike
 * `relatedRows`, a union needs no temporary table, which in MariaDB costs more than all the rest of the statement.
 */
export function gathering<Parts extends Record<string, Part>>(
  parts: Parts,
): (db: ConnectedDatabase, placeholders: Record<string, unknown>) => Promise<Gathered<Parts>> {
  const kinds = Object.entries(parts).map(([kind, part]) => ({ kind, part, read: readerOf(part) }));
  let query: Query | undefined;

  return async (db, placeholders) => {
    query ??= new MySqlDialect().sqlToQuery(
      sql.join(
        kinds.map(({ kind, part }) => selectOf(kind, part)),
        sql` union all `,
      ),
    );
    const { rows } = await db.$client.execute<Answer>(query.sql, fillPlaceholders(query.params, placeholders), {
      as: "array",
    });
    const gathered = kinds.map(({ kind, read }) => [kind, rows.filter((row) => row[0] === kind).map(read)]);
    return Object.fromEntries(gathered);
  };
}
