import { expect, it } from "vitest";
import { freshSite } from "../../support/site.ts";

const site = freshSite();

it("offers an author no term that only others' drafts use", async () => {
  const author = await site.person("author");
  const filed = (name) => ({ tags: [name], categories: [name] });
  await site.publish(filed("Public"));
  await site.publish({ ...filed("Secret"), status: "draft" });
  await site.publish({ ...filed("Soon"), publishedAt: "2099-01-01" });
  await site.publish({ ...filed("Mine"), status: "draft" }, author);
  for (const plural of ["tags", "categories"]) await site.owner.call(`POST /${plural}`, { name: "Unused" });

  const tags = async (writer) => (await writer.call("GET /tags/suggestions")).items.map(({ name }) => name);
  expect(await tags(author)).toEqual(["Public", "Mine"]);
  expect(await tags(site.owner)).toEqual(["Public", "Mine", "Secret", "Soon", "Unused"]);
  const editor = await author.get("/admin/posts/new");
  expect(editor.attrs('[type=checkbox][name="categories[]"]', "value")).toEqual(["Mine", "Public", "Unused"]);
  expect(editor.all("[name=newCategory]")).toEqual([]);
});

it("suggests the tag of that name, then those that start with it, then the most used", async () => {
  await site.publish({ tags: ["North sea", "Seals", "Seaweed", "Sea", "Land"] });
  await site.publish({ tags: ["North sea", "Seaweed"] });
  const { items } = await site.owner.call("GET /tags/suggestions?q=SEA");
  expect(items.map(({ name }) => name)).toEqual(["Sea", "Seaweed", "Seals", "North sea"]);
});

it("lets an author make a category through the API, but not in the admin", async () => {
  const author = await site.person("author");
  const post = await site.publish({ categories: ["Notes"] }, author);
  for (const path of ["/admin/posts/new", `/admin/posts/${post.id}`]) {
    const refused = await author.submit(path, { title: "Mine", "categories[]": ["notes", "News"] });
    expect(refused.texts(".error")).toEqual(["There is no category “News”. An editor can add it."]);
  }
  expect(await site.sql("select name from terms")).toEqual([{ name: "Notes" }]);
});

it("lets an author restore in the admin only what they trashed themselves, and in the API anything of theirs", async () => {
  const author = await site.person("author");
  const [own, taken] = [await site.publish({}, author), await site.publish({}, author)];
  await author.call(`DELETE /posts/${own.id}`);
  await site.owner.call(`DELETE /posts/${taken.id}`);
  const restore = async (...posts) =>
    (await author.post("/admin/posts/bulk", { action: "restore", "ids[]": posts.map(({ id }) => id) })).status;

  expect((await author.get("/admin/posts?status=trash")).attrs("[disabled]", "value")).toEqual([String(taken.id)]);
  expect([await restore(own, taken), await restore(own), (await site.get(taken.url)).status]).toEqual([403, 303, 404]);

  await author.call("POST /posts/bulk", { action: "restore", ids: [taken.id] });
  expect((await site.get(taken.url)).status).toBe(200);
  await author.call(`DELETE /posts/${taken.id}`);
  expect(await restore(taken)).toBe(303);
});
