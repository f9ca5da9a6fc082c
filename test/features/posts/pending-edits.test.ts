import { describe, expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
const autosave = (post, words, writer = site.owner) =>
  writer.call(`PUT /posts/${post.id}/autosave`, { version: post.version, tab: "a", title: post.title, ...words });
const edits = async ({ id }, writer = site.owner) =>
  (await writer.call(`GET /posts/${id}/edits`)).items.map(({ body }) => body);
const stored = ({ id }) => site.owner.call(`GET /posts/${id}`);

async function withRevision(fields = {}) {
  const first = await site.publish({ body: "Earlier", ...fields });
  clock.advance({ hours: 1 });
  const post = await site.revise(first, { body: "Live" });
  const [{ id }] = (await site.owner.call(`GET /posts/${post.id}/revisions`)).items;
  return { post, path: `/posts/${post.id}/revisions/${id}/restore` };
}

describe("restoring a revision", () => {
  it.each([
    ["published", {}],
    ["scheduled", { publishedAt: "2099-01-01" }],
  ])("of a %s post opens it in the editor, and changes nothing until that is sent", async (_, fields) => {
    const { post, path } = await withRevision(fields);
    const editor = await site.owner.follow(site.owner.post(`/admin${path}`));
    expect([editor.value("body"), await stored(post)]).toEqual(["Earlier", post]);
    await site.owner.submit(editor);
    expect([(await stored(post)).body, await edits(post)]).toEqual(["Earlier", []]);
  });

  it("keeps other edits, and adds only one for a double click", async () => {
    const { post, path } = await withRevision();
    await autosave(post, { body: "Half a thought" });
    const [first, second] = [await site.owner.post(`/admin${path}`), await site.owner.post(`/admin${path}`)];
    expect([second.location, await edits(post)]).toEqual([first.location, ["Earlier", "Half a thought"]]);
  });

  it("is refused where it would push an edit out", async () => {
    const { post, path } = await withRevision();
    for (const tab of "abcde") await autosave(post, { tab, body: tab });
    expect((await site.owner.post(`/admin${path}`)).text).toContain("Discard one of them first");
    await autosave(post, { tab: "e", body: "Live" });
    await site.owner.post(`/admin${path}`);
    expect(await edits(post)).toEqual(["Earlier", ..."dcba"]);
  });

  it("through the API changes the live page", async () => {
    const { post, path } = await withRevision();
    await site.owner.call(`POST ${path}`);
    expect((await site.get(post.url)).texts(".prose")).toEqual(["Earlier"]);
  });
});

it("marks a post whose edits are not live, down to a capital letter, and discards only one's own", async () => {
  const editor = await site.person("editor");
  const [post, untouched] = [await site.publish({ body: "live" }), await site.publish({ body: "Same" })];
  await autosave(untouched, { body: "Same" });
  await autosave(post, { body: "Live" });
  await autosave(post, { body: "The editor's" }, editor);

  const list = await site.owner.get("/admin/posts");
  expect(list.attrs(".pending", "href")).toEqual([`/admin/posts/${post.id}/edits`]);
  expect(list.texts(".meta span")).toContain("Edits not live, by Editor");
  expect(await site.owner.call("GET /posts?edited=true")).toMatchObject({ total: 1, items: [{ id: post.id }] });
  expect((await site.api("GET /posts?edited=true")).status).toBe(401);

  const page = await site.owner.get(`/admin/posts/${post.id}/edits`);
  expect([page.texts("del"), page.texts("ins")]).toEqual([["live"], ["Live"]]);
  await site.owner.submit(page);
  expect([await edits(post), await edits(post, editor)]).toEqual([[], ["The editor's"]]);
  await editor.call(`DELETE /posts/${post.id}/edits`);
  expect((await site.owner.get("/admin/posts")).text).not.toContain("Edits not live");
  expect(await stored(post)).toEqual(post);
});

it("marks and names an edit of the details alone", async () => {
  const post = await site.publish();
  await autosave(post, { body: post.body, details: { tags: ["Coast"], noindex: true, slug: post.slug } });
  const page = await site.owner.get((await site.owner.get("/admin/posts")).attrs(".pending", "href")[0]);
  expect(page.text).toContain("Changed details: tags, indexing.");
  const { items } = await site.owner.call(`GET /posts/${post.id}/edits`);
  expect(items.map(({ details }) => details)).toEqual([{ tags: ["Coast"], noindex: true }]);
});
