import { expect, it } from "vitest";
import { findAll, folderOf, readOne, recordsOf } from "./folder.ts";
import { readPost } from "./wordpress-export.ts";

const statuses = async (files) =>
  Object.fromEntries(recordsOf(await findAll(folderOf(files)), "posts").map(({ title, status }) => [title, status]));
const titled = (title) => `---\ntitle: ${title}\ndate: 2020-01-02\n---\nText`;

it.each([
  "{% comment %}secret{% endcomment %}",
  "{% # secret %}",
  "{::comment}secret{:/comment}",
  "{::comment}secret{:/}",
])("leaves out Jekyll's %s", async (comment) => {
  expect(await readOne("_posts/2020-01-02-a.md", `---\n---\nOne${comment} two`)).toMatchObject({
    record: { body: "One two" },
    notes: ["Its private comments were left out."],
  });
});

it("makes drafts of the files that Jekyll passed over for their names", async () => {
  const posts = { "_posts/2020-01-02-a.md": titled("A"), "_posts/b.md": titled("B"), "_c.md": titled("C") };
  expect(await statuses({ "_config.yml": "title: Blog", ...posts })).toEqual({
    A: "published",
    B: "draft",
    C: "draft",
  });
  expect(await statuses({ "_posts/b.md": titled("B") })).toEqual({ B: "published" });
});

it("makes drafts of the files that Hugo was told to ignore", async () => {
  const files = { "content/posts/a.md": titled("A"), "content/posts/b.md": titled("B") };
  expect(await statuses({ "hugo.toml": "ignoreFiles = ['b\\.md$']", ...files })).toEqual({
    A: "published",
    B: "draft",
  });
});

it("keeps hidden what WordPress hid", async () => {
  expect(await readPost({ body: '<div style="display:none"><p>Secret</p></div>' })).toMatchObject({
    body: expect.stringMatching(/^<div hidden/),
    notes: ["Kept in the source, but not shown: hidden content"],
  });
});
