import { env } from "cloudflare:workers";
import { expect, it } from "vitest";
import { bucketWith } from "../../features/media/support.ts";
import { during } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";
import { catchUp, fromStandby, keysWritten, storedText } from "./support.ts";

const site = freshSite({ standby: true });

const doctor = async () => (await site.owner.call("GET /checkup")).items.find(({ name }) => name === "standby");
const shown = async (path, selector) => (await fromStandby(site, path))[0].texts(selector);

function importPosts(count) {
  const items = Array.from({ length: count }, (_, n) => ({ source: `${n}`, title: `Post ${n}`, status: "published" }));
  return site.owner.call("POST /import/posts", { items });
}

it("follows each kind of write with few objects, and then rests", async () => {
  await importPosts(12);
  await catchUp(site);
  let post;
  const writes = [
    [async () => (post = await site.publish({ title: "New", tags: ["a"] })), ["terms", "posts", "index", "site"]],
    [() => site.revise(post, { slug: "moved" }), ["redirects", "posts", "index", "site"]],
    [() => site.owner.call(`POST /posts/${post.id}/comments`, { body: "Hello" }), ["posts", "index", "site"]],
    [() => site.configure({ theme: "notes", liftEdits: false, timeZone: "Asia/Tokyo" }), ["site"]],
    [() => site.owner.call("PUT /menu", { items: [{ label: "Away", url: "/away" }] }), ["site"]],
    [() => site.publish({ status: "draft" }), []],
    [() => site.cron(), []],
  ];
  for (const [write, keys] of writes) expect(await keysWritten(site, write), String(write)).toEqual(keys);
  expect([site.queue, await site.sql("select id from jobs")]).toEqual([[], []]);
  expect(await shown("/moved", ".said")).toEqual(["Hello"]);
  expect((await doctor()).detail).toContain("up to date");
});

it("shares one job and one message between a run of writes", async () => {
  for (const title of ["One", "Two", "Three"]) await site.publish({ title });
  expect(site.queue).toHaveLength(1);
});

it("misses no write that comes while it runs", async () => {
  const post = await site.publish({ title: "Hello", body: "Old" });
  await catchUp(site);
  await site.configure({ title: "Another" });
  let late;
  site.holdsJobs = true;
  site.env.MEDIA = bucketWith({
    put: async (key, ...rest) => {
      late ??= await site.revise(post, { body: "New" });
      return env.MEDIA.put(key, ...rest);
    },
  });
  await catchUp(site);
  expect([late !== undefined, await shown("/hello", ".prose")]).toEqual([true, ["New"]]);
});

it("is filled by cron after an upgrade, goes on where it failed, and tells doctor how far it is", async () => {
  await importPosts(6);
  await site.sql("update posts set size = 1900000");
  for (const statement of ["delete from jobs", "delete from post_changes", "update site set tracked_editions = 0"])
    await site.sql(statement);
  site.queue.length = 0;
  expect((await doctor()).detail).toMatch(/being filled, and has 0 of 6 .* next cron run/);

  const put = [];
  const failsAfterFour = (key, ...rest) =>
    key.includes("/posts/") && put.push(key) > 4 ? Promise.reject(new Error("Away")) : env.MEDIA.put(key, ...rest);
  site.env.MEDIA = bucketWith({ put: failsAfterFour });
  await site.cron();
  expect(await doctor()).toMatchObject({ status: "warning", detail: expect.stringMatching(/4 of 6.*Away/) });
  site.env.MEDIA = env.MEDIA;
  expect((await fromStandby(site, "/post-0"))[0].status).toBe(503);

  clock.advance({ seconds: 30 });
  expect((await keysWritten(site, () => undefined)).filter((key) => key === "posts")).toHaveLength(2);
  expect(await shown("/archive", ".headlines a")).toHaveLength(6);
});

it("goes on with the next cron run after it has failed for good", async () => {
  await site.publish({ title: "Hello" });
  await site.sql("update jobs set failed_at = 1, attempts = 7, cause = 'Away'");
  await catchUp(site);
  await site.cron();
  expect(await shown("/hello", "h1")).toEqual(["Hello"]);
});

it("waits for an import to end before it goes through the posts", async () => {
  await site.cron();
  await importPosts(1);
  clock.advance({ seconds: 4 });
  await importPosts(2);
  clock.advance({ seconds: 1 });
  await site.deliverJobs();
  expect(await storedText()).not.toContain("Post 0");
  await catchUp(site);
  expect(await shown("/", ".card h2")).toEqual(["Post 1", "Post 0"]);
});

it("clears the copy of an earlier database away", async () => {
  await site.publish({ title: "Earlier" });
  await catchUp(site);
  await site.sql("delete from posts");
  await site.sql("update site set set_up_at = set_up_at + 1");
  await site.cron();
  expect(await storedText()).not.toContain("Earlier");
});

it("writes again after a pause when R2 refuses a second write to a key", async () => {
  const refused = new Set();
  const put = (key, ...rest) =>
    refused.has(key) ? env.MEDIA.put(key, ...rest) : refused.add(key) && Promise.reject(new Error("Too many"));
  site.env.MEDIA = bucketWith({ put });
  await site.publish({ title: "Hello" });
  await catchUp(site);
  expect([await shown("/hello", "h1"), clock.slept.includes(1100)]).toEqual([["Hello"], true]);
});

it("keeps its pages at the edge only briefly, says that search is away, and gives a form its text back", async () => {
  const post = await site.publish({ title: "Hello" });
  await site.configure({ language: "de", title: "Tagebuch" });
  await catchUp(site);
  const [page, search] = await fromStandby(site, "/hello", "/search?q=quay");
  const lifetime = ({ headers }) => headers.get("Cloudflare-CDN-Cache-Control");
  expect([page.cache, lifetime(page)]).toEqual(["standby", "max-age=5"]);
  expect([search.status, lifetime(search), search.value("q")]).toEqual([503, "no-store", "quay"]);
  expect(search.texts(".error")[0]).toContain("nicht verfügbar");

  const send = () => site.otherIsolate().submit(page, { name: "Gast", email: "gast@example.com", body: "Mein Text" });
  const { result: form } = await during({ fault: "down" }, send);
  expect([form.status, form.value("body"), form.texts(".site-title"), form.attrs("html", "lang")]).toEqual([
    503,
    "Mein Text",
    ["Tagebuch"],
    ["de"],
  ]);
  expect(form.attrs("main form", "action")).toEqual([`/comment/on/${post.id}`]);
});

it("gives an idle isolate's readers the copy when that is newer than its own page", async () => {
  const post = await site.publish({ title: "Hello", body: "Old" });
  const idle = site.otherIsolate();
  await idle.get("/hello");
  await site.revise(post, { body: "New" });
  await catchUp(site);
  const { result } = await during({ fault: "down" }, () => idle.get("/hello"));
  expect([result.cache, result.texts(".prose")]).toEqual(["standby", ["New"]]);
});
