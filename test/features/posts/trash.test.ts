import { expect, it } from "vitest";
import { freshSite } from "../../support/site.ts";

const site = freshSite();
const bulk = (action, posts) => site.owner.submit("/admin/posts", { action, "ids[]": posts.map(({ id }) => id) });

it("publishes, unpublishes, trashes and restores in bulk, each to what it was", async () => {
  const [a, b] = [await site.publish({ title: "A", status: "draft", tags: ["T"] }), await site.publish({ title: "B" })];
  await bulk("publish", [a, b]);
  expect([await site.headlines("/"), await site.headlines("/tag/t")]).toEqual([["B", "A"], ["A"]]);
  await bulk("unpublish", [b]);
  await bulk("trash", [a, b]);
  expect([await site.headlines("/"), (await site.get("/a")).status]).toEqual([[], 404]);
  await bulk("restore", [a, b]);
  expect([await site.headlines("/"), await site.headlines("/tag/t")]).toEqual([["A"], ["A"]]);
});

it("empties the trash with every row that hangs on its posts", async () => {
  const post = await site.publish({ title: "Gone", tags: ["T"] });
  await site.revise(post, { slug: "moved", body: "Edited" });
  await site.publish({ title: "Kept" });
  await site.owner.call(`DELETE /posts/${post.id}`);
  const list = await site.owner.follow(site.owner.submit("/admin/posts/trash"));
  expect([list.texts(".notice"), list.texts(".rows .strong")]).toEqual([["1 post deleted for good."], ["Kept"]]);

  const tables = await site.sql(
    "select table_name as name from information_schema.columns where table_schema = database() and column_name = 'post_id'",
  );
  expect(tables.length).toBeGreaterThan(3);
  // That row holds only the id, and is how the standby copy learns that the post has gone.
  for (const { name } of tables.filter((table) => table.name !== "post_changes"))
    expect(await site.sql(`select * from ${name} where post_id = ?`, [post.id])).toEqual([]);
  expect((await site.owner.call("GET /posts?status=trash")).total).toBe(0);
});

it("lets an author empty only their own part of the trash", async () => {
  const author = await site.person("author");
  const ids = [(await site.publish()).id, (await site.publish({}, author)).id];
  await site.owner.call("POST /posts/bulk", { action: "trash", ids });
  expect(await author.call("DELETE /trash")).toEqual({ removed: 1 });
});
