import { expect, it } from "vitest";
import { findAll, folderOf, recordsOf } from "./folder.ts";
import { post, readTables } from "./ghost-export.ts";
import { item, read } from "./wordpress-export.ts";

const entries = (...all) =>
  all.map(([post_name, path, rest], index) =>
    item({ post_id: index + 1, post_name, link: `https://old.example${path}`, ...rest }),
  );

it("gives a slug to the entry that lived at it, and numbers the others around the rest", async () => {
  const { records } = await read(
    entries(
      ["", "/?p=1", { status: "draft", title: "Team" }],
      ["team", "/about/team/"],
      ["team", "/team/", { status: "private" }],
      ["team", "/team/"],
      ["team-2", "/team-2/"],
    ),
  );
  expect(records("posts").map(({ slug, aliases }) => [slug, aliases[0]])).toEqual([
    ["team-3", "/?p=1"],
    ["team-4", "/about/team/"],
    ["team-5", "/?p=3"],
    ["team", "/team/"],
    ["team-2", "/team-2/"],
  ]);
});

it("prefers a public post to a draft, and the first of two equals", async () => {
  const { found } = await read(entries(["a", "/?p=1", { status: "draft" }], ["a", "/2020/a/"], ["a", "/2021/a/"]));
  expect(found("posts").map(({ record, notes }) => [record.slug, notes.length])).toEqual([
    ["a-2", 1],
    ["a", 0],
    ["a-3", 1],
  ]);
});

it("does not let a slug that Flyleaf reserves push a Ghost post from its address", async () => {
  const found = await readTables({ posts: [post({ slug: "search" }), post({ id: "2", slug: "search-2" })] });
  expect(recordsOf(found, "posts").map(({ slug }) => slug)).toEqual(["search-3", "search-2"]);
});

it("leads links between Markdown files to the slugs that they get", async () => {
  const folder = folderOf({
    "hugo.toml": 'title = "A"',
    "content/about/team.md": "---\ntitle: Nested\n---\nText",
    "content/team.md": '---\ntitle: Top\n---\n[Nested]({{< ref "about/team.md" >}})',
  });
  const byTitle = Object.groupBy(recordsOf(await findAll(folder), "posts"), ({ title }) => title);
  expect(byTitle).toMatchObject({ Nested: [{ slug: "team-2" }], Top: [{ slug: "team", body: "[Nested](/team-2)" }] });
});
