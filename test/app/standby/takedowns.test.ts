import { env } from "cloudflare:workers";
import { expect, it } from "vitest";
import { bucketWith, failing } from "../../features/media/support.ts";
import { during } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";
import { catchUp, fromStandby, getAll, storedText } from "./support.ts";

const site = freshSite({ standby: true });

const PATHS =
  `/ /archive /first /secret /secret-page /last /tag/a /author/owner /author/secretive /author/editor /theirs /feed.xml /tag/a/feed.json
  /sitemap.xml /old /search?q=x`.split(/\s+/);

/** The paths whose answer holds the word. An address that is asked for may come back in its own page. */
const leaks = (pages) => PATHS.filter((_, n) => /secret/i.test(pages[n].text + pages[n].location));

async function blogWith(secret) {
  await site.configure({ themeOptions: { default: { sidebar: true, relatedPosts: true, authorBox: true } } });
  const first = await site.publish({ title: "First", tags: ["a"], publishedAt: clock.in({ days: -3 }) });
  await site.publish({ title: "Last", tags: ["a"], publishedAt: clock.in({ days: -1 }) });
  const takeDown = await secret(first);
  await catchUp(site);
  return takeDown;
}

const secretPost = (takeDown) => async () => {
  const post = await site.publish({ title: "Secret", tags: ["a"], publishedAt: clock.in({ days: -2 }) });
  await site.owner.call("POST /redirects", { source: "/old", target: "/secret" });
  return () => takeDown(post);
};

const secretComment = (takeDown) => async (first) => {
  const guest = { name: "Secret", email: "guest@example.com", body: "A secret." };
  const { id } = await site.call(`POST /posts/${first.id}/comments`, guest);
  await site.owner.call(`PATCH /comments/${id}`, { status: "approved" });
  await site.owner.call(`POST /posts/${first.id}/comments`, { body: "A reply.", parentId: id });
  return () => takeDown(id);
};

const CASES = {
  "an unpublished post": secretPost((post) => site.revise(post, { status: "draft" })),
  "a deleted post": secretPost(({ id }) => site.owner.call(`DELETE /posts/${id}`)),
  "a deleted comment": secretComment((id) => site.owner.call(`DELETE /comments/${id}`)),
  "an erased comment": secretComment(() => site.owner.call("POST /comments/erase", { email: "guest@example.com" })),
  "the front page, which the menu has too": async () => {
    const page = await site.publish({ title: "Secret page", type: "page" });
    await site.owner.call("PUT /menu", { items: [{ pageId: page.id }] });
    await site.configure({ frontPageId: page.id });
    return () => site.revise(page, { status: "draft" });
  },
  "a deleted person": async () => {
    const person = await site.person("author", "secretive");
    await person.call("PATCH /me", { bio: "A secret life." });
    await site.publish({ title: "Theirs", tags: ["a"] }, person);
    // The heir is new, so the copy does not know them.
    return async () => site.owner.call(`DELETE /users/${person.id}?heirId=${(await site.person("editor")).id}`);
  },
};

it.each(Object.keys(CASES))("serves nothing of %s, though the database fails just after the commit", async (name) => {
  const takeDown = await blogWith(CASES[name]);
  const idle = site.otherIsolate();
  await getAll(idle, PATHS);
  expect(leaks(await fromStandby(site, ...PATHS))).not.toEqual([]);

  site.holdsJobs = true;
  await takeDown();
  clock.advance({ seconds: 2 });
  const live = await getAll(site.otherIsolate(), PATHS.slice(0, -1));
  const cold = await fromStandby(site, ...PATHS);
  expect(leaks(cold)).toEqual([]);
  expect(cold.slice(0, -1).map(({ status }) => status)).toEqual(live.map(({ status }) => status));
  expect(leaks((await during({ fault: "down" }, () => getAll(idle, PATHS))).result)).toEqual([]);

  await catchUp(site);
  expect(await storedText()).not.toMatch(/secret/i);
});

it("keeps nothing that a failed step wrote and that was deleted before its retry", async () => {
  const post = await site.publish({ title: "Hello" });
  await catchUp(site);
  const comment = await site.owner.call(`POST /posts/${post.id}/comments`, { body: "A secret." });
  const redirect = await site.owner.call("POST /redirects", { source: "/secret", target: "/hello" });
  const put = (key, ...rest) => (key.includes("/index/") ? failing() : env.MEDIA.put(key, ...rest));
  site.env.MEDIA = bucketWith({ put });
  await catchUp(site);
  expect((await storedText()).match(/secret/g)).toHaveLength(2);

  site.env.MEDIA = env.MEDIA;
  await site.owner.call(`DELETE /comments/${comment.id}`);
  await site.owner.call(`DELETE /redirects/${redirect.id}`);
  clock.advance({ seconds: 30 });
  await catchUp(site);
  expect(await storedText()).not.toContain("secret");
});

it("hides a post whose commit went unanswered, and shows it again if that never landed", async () => {
  const post = await site.publish({ title: "Hello" });
  await catchUp(site);
  await during({ fault: "drop", match: "^commit" }, () => site.owner.api(`DELETE /posts/${post.id}`));
  expect((await fromStandby(site, "/hello"))[0].status).toBe(404);
  clock.advance({ minutes: 5 });
  await site.cron();
  expect((await fromStandby(site, "/hello"))[0].status).toBe(200);
});

it("never serves a draft, or a post before its time, even one that was put off just before the outage", async () => {
  await site.publish({ title: "Draft", status: "draft" });
  const posts = [];
  for (const title of ["Due", "Put off", "Called off"])
    posts.push(await site.publish({ title, publishedAt: clock.in({ hours: 1 }) }));
  await catchUp(site);
  const statuses = async () =>
    (await fromStandby(site, "/draft", "/due", "/put-off", "/called-off")).map(({ status }) => status);
  expect(await statuses()).toEqual([404, 404, 404, 404]);

  site.holdsJobs = true;
  await site.revise(posts[1], { publishedAt: clock.in({ days: 1 }) });
  await site.revise(posts[2], { status: "draft" });
  clock.advance({ hours: 2 });
  expect(await statuses()).toEqual([404, 200, 404, 404]);
  expect(await storedText()).not.toContain("Draft");
});

it("is not used after a takedown by the first release, until it has been checked through", async () => {
  for (const title of ["One", "Two"]) await site.publish({ title });
  await catchUp(site);
  await site.sql("update posts set status = 'draft' where slug = 'one'");
  await site.sql("update site set edition = edition + 1");
  const [{ edition }] = await site.sql("select edition from site");
  await env.MEDIA.put(`withdrawals/${String(clock.now()).padStart(15, "0")}-${String(edition).padStart(10, "0")}`, "");
  const statuses = async () => (await fromStandby(site, "/one", "/two")).map(({ status }) => status);
  expect(await statuses()).toEqual([503, 503]);
  await site.cron();
  expect(await statuses()).toEqual([404, 200]);
});

it("keeps only the last notice once it has caught up", async () => {
  for (const title of ["One", "Two", "Three"]) await site.revise(await site.publish({ title }), { status: "draft" });
  await catchUp(site);
  expect((await env.MEDIA.list({ prefix: "withdrawals/" })).objects).toHaveLength(1);
});

it("cannot be reached through the routes that read the bucket", async () => {
  await site.publish();
  await catchUp(site);
  const hash = "0".repeat(32);
  for (const path of [
    "/standby/site.json",
    "/media/standby/site.json",
    "/media/..%2Fstandby%2Fsite.json",
    `/media/${hash}/..%2F..%2Fstandby%2Fsite.json`,
    "/-/files/..%2Fstandby/site.json",
    `/-/themes/${hash}/..%2F..%2F..%2Fstandby%2Fsite.json`,
  ])
    expect((await site.get(path)).status, path).toBe(404);
});
