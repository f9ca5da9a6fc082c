import { expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
const history = async ({ id }) => (await site.owner.call(`GET /posts/${id}/revisions`)).items;
const bodies = async (post) =>
  Promise.all(
    (await history(post)).map(async ({ id }) => (await site.owner.call(`GET /posts/${post.id}/revisions/${id}`)).body),
  );
const autosave = (post, words) =>
  site.owner.call(`PUT /posts/${post.id}/autosave`, { version: post.version, tab: "a", title: post.title, ...words });

it("merges close saves by one person, and keeps those after a pause or by another", async () => {
  const post = await site.publish({ body: "one" });
  await site.revise(post, { body: "two" });
  clock.advance({ minutes: 10 });
  await site.revise(post, { body: "three" });
  await site.revise(post, { body: "four" }, await site.person("editor"));
  await site.revise(post, { body: "five" });
  expect(await bodies(post)).toEqual(["four", "three", "two"]);
  expect((await history(post)).map(({ writer }) => writer)).toEqual(["Editor", "Owner", "Owner"]);
});

it("keeps a text that was nearly all deleted, however recent", async () => {
  const post = await site.publish({ body: "An hour of careful work", status: "draft" });
  await autosave(post, { body: "x" });
  expect(await bodies(post)).toEqual(["An hour of careful work"]);
});

it("keeps a published text that loses a passage, however recent, but not one that is corrected", async () => {
  const opening = "We left at dawn, and walked along the sea wall until the path gave out among the reeds.";
  const whole = `${opening} A heron stood there in the cold, and did not move.`;
  const post = await site.publish({ body: whole.replace("heron", "herron") });
  await site.revise(post, { body: whole });
  await site.revise(post, { body: opening });
  expect(await bodies(post)).toEqual([whole]);
});

it("keeps the latest fifty", async () => {
  const post = await site.publish({ title: "0" });
  for (let version = 1; version <= 52; version++) {
    clock.advance({ hours: 1 });
    await site.owner.call(`PATCH /posts/${post.id}`, { version, title: String(version) });
  }
  const titles = (await history(post)).map(({ title }) => title);
  expect([titles.length, titles[0], titles.at(-1)]).toEqual([50, "51", "2"]);
});

it("shows what changed, restores a draft, and keeps what the restoring replaced", async () => {
  const post = await site.publish({ body: "The <b>grey</b> heron", status: "draft" });
  clock.advance({ hours: 1 });
  await site.revise(post, { body: "The <b>purple</b> heron" });
  const page = await site.owner.get(
    (await site.owner.get(`/admin/posts/${post.id}/revisions`)).attrs(".rows a", "href")[0],
  );
  expect([page.texts("del"), page.texts("ins"), page.all(".diff b")]).toEqual([["grey"], ["purple"], []]);
  await site.owner.submit(page);
  expect((await site.owner.call(`GET /posts/${post.id}`)).body).toBe("The <b>grey</b> heron");
  expect((await bodies(post))[0]).toBe("The <b>purple</b> heron");
});

it("autosaves into a draft, and takes a retry for the same save", async () => {
  const post = await site.publish({ status: "draft" });
  for (const _ of [1, 2])
    expect(await autosave(post, { body: "Typed so far" })).toMatchObject({ outcome: "draft", version: 2 });
});

it("keeps an autosave off the live page, and offers it when the post is opened again", async () => {
  const post = await site.publish({ body: "Live" });
  expect((await autosave(post, { body: "Half a thought" })).outcome).toBe("aside");
  expect((await site.get(post.url)).texts(".prose")).toEqual(["Live"]);

  const editor = await site.owner.get(`/admin/posts/${post.id}`);
  const reopened = await site.owner.get(editor.attrs(".notice a", "href")[0]);
  expect([editor.value("body"), reopened.value("body")]).toEqual(["Live", "Half a thought"]);
  const saved = await site.owner.follow(site.owner.submit(reopened));
  expect([saved.texts(".notice:not([hidden])"), await bodies(post)]).toEqual([["Updated."], ["Live"]]);
});

it("loses neither text when two tabs autosave one draft", async () => {
  const post = await site.publish({ status: "draft" });
  await autosave(post, { body: "From the first tab" });
  expect(await autosave(post, { tab: "b", body: "From the second tab" })).toMatchObject({
    outcome: "conflict",
    version: 1,
  });
  await autosave(post, { tab: "b", version: 2, body: "From the second tab" });
  expect(await bodies(post)).toEqual(["From the first tab"]);
});
