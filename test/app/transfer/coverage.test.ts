import { getTableName } from "drizzle-orm";
import { expect, it } from "vitest";
import { LEFT_OUT_TABLES, STORED_KINDS } from "../../../src/app/transfer/kinds/index.ts";
import { upload } from "../../features/media/support.ts";
import { install } from "../../features/themes/support.ts";
import { uploadFile } from "../../support/files.ts";
import { freshSite } from "../../support/site.ts";

const site = freshSite();

const tablesOf = (kind) => kind.tables.map(getTableName);

/** At least one row in each table that is exported, with a value in every column that names another row. */
async function furnish() {
  const { owner } = site;
  const image = await upload(owner);
  await uploadFile(owner);
  await install(owner);
  await site.sql("update users set avatar_id = ?", [image.id]);
  const post = await site.publish({ tags: ["a", "b"], categories: ["c"], featuredImageId: image.id });
  await site.revise(post, { body: "", slug: "moved" });
  const page = await site.publish({ type: "page" });
  const first = await owner.call(`POST /posts/${post.id}/comments`, { body: "First", mailReplies: true });
  await owner.call(`POST /posts/${post.id}/comments`, { body: "Reply", parentId: first.id, mailReplies: true });
  const [category] = (await owner.call("GET /categories")).items;
  await owner.call("PUT /menu", { items: [{ pageId: page.id }, { categoryId: category.id }] });
  await site.sql("insert into newsletters (post_id, status, total, started_at, ended_at) values (?, 'sent', 1, 1, 1)", [
    post.id,
  ]);
  const message = {
    source: "m",
    name: "R",
    email: "r@example.com",
    body: "Hi",
    status: "new",
    createdAt: "2020-01-01",
  };
  const total = { source: "t", day: "2020-01-01", dimension: "country", name: "NZ", views: 3, visitors: 2 };
  await owner.call("POST /import/statistics", { items: [total] });
  await owner.call("POST /import/messages", { items: [message] });
  await owner.call("POST /import/subscribers", { items: [{ source: "s", email: "s@example.com" }] });
  await owner.call("POST /import/suppressions", { items: [{ source: "s", hash: "ab".repeat(32) }] });
}

/** SQL for another value than a column has. */
function another({ Field, Type }, table) {
  const column = `\`${Field}\``;
  const [first, second] = Type.match(/'\w+'/g) ?? [];
  if (first) return `if(${column} = ${first}, ${second}, ${first})`;
  if (`${table}.${Field}` === "site.settings") return `'{"title":"Another"}'`;
  if (`${table}.${Field}` === "revisions.details") return `'{"noindex":true}'`;
  if (Type === "tinyint(1)") return `not coalesce(${column}, 0)`;
  // Turned round, so that an order changes too.
  return /int/.test(Type)
    ? `1000000 - coalesce(${column}, 0) % 1000000`
    : `reverse(rpad(coalesce(${column}, ''), greatest(3, char_length(coalesce(${column}, ''))), 'xy'))`;
}

it("knows every table, as part of a kind or as left out", async () => {
  const known = [...Object.values(STORED_KINDS).flatMap(tablesOf), ...Object.keys(LEFT_OUT_TABLES)];
  expect((await site.sql("show tables")).flatMap(Object.values).sort()).toEqual(known.sort());
});

it("exports every column that is not named as left out, and names none that is not there", async () => {
  await furnish();
  const [unexported, unknown] = [[], []];
  for (const [name, kind] of Object.entries(STORED_KINDS)) {
    const exported = async () => (await site.owner.api(`GET /export?kind=${name}&passwords=true`)).text;
    const before = await exported();
    const leftOut = new Set(Object.keys(kind.leftOut));
    for (const table of tablesOf(kind)) {
      const rows = await site.sql(`select * from ${table}`);
      for (const column of await site.sql(`show columns from ${table}`)) {
        if (leftOut.delete(`${table}.${column.Field}`)) continue;
        await site.sql(`update ${table} set \`${column.Field}\` = ${another(column, table)}`);
        const after = await exported();
        if (after === before) unexported.push(`${table}.${column.Field}`);
        await site.sql(`delete from ${table}`);
        await site.sql(`insert into ${table} values ${rows.map(() => "(?)")}`, rows.map(Object.values));
      }
    }
    expect(await exported()).toBe(before);
    unknown.push(...leftOut);
  }
  expect({ unexported, unknown }).toEqual({ unexported: [], unknown: [] });
});
