import { expect, it } from "vitest";
import { during } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();

const PATHS = "/one /two / /tag/a /tag/b /author/owner /feed.xml /tag/a/feed.xml /sitemap.xml /search?q=text".split(
  " ",
);
const SHOW_THE_COUNT = ["/one", "/", "/tag/a", "/author/owner"];

async function missed(reader) {
  const paths = [];
  for (const path of PATHS) if ((await reader.get(path)).cache !== "hit") paths.push(path);
  return paths;
}

async function twoPosts() {
  const one = await site.publish({ title: "One", tags: ["a", "both"] });
  await site.publish({ title: "Two", tags: ["b", "both"] });
  return { one, comment: (body) => site.owner.call(`POST /posts/${one.id}/comments`, { body }) };
}

it("outdates only its post's page and the lists that show its count, in every isolate", async () => {
  const { comment } = await twoPosts();
  await site.configure({ themeOptions: { default: { relatedPosts: true, sidebar: true } } });
  const other = site.otherIsolate();
  for (const reader of [site, other]) await missed(reader);
  const modified = (await site.get("/feed.xml")).headers.get("Last-Modified");

  let id;
  for (const write of [
    async () => ({ id } = await comment("First")),
    () => site.owner.call(`PATCH /comments/${id}`, { body: "Edited" }),
    () => site.owner.call(`DELETE /comments/${id}`),
  ]) {
    clock.advance({ seconds: 10 });
    await write();
    expect(await missed(site)).toEqual(SHOW_THE_COUNT);
    expect(await missed(other)).toEqual(SHOW_THE_COUNT);
    const truth = site.otherIsolate();
    for (const path of PATHS) expect((await other.get(path)).text, path).toBe((await truth.get(path)).text);
    expect((await truth.get("/feed.xml")).headers.get("Last-Modified")).toBe(modified);
  }
});

it("is learnt of in the one check that an isolate makes anyway", async () => {
  const { comment } = await twoPosts();
  const other = site.otherIsolate();
  await other.get("/two");
  await comment("First");
  clock.advance({ seconds: 1 });
  expect(await other.get("/two")).toMatchObject({ cache: "hit", statements: 1 });
});

it("leaves every cached page to be served in an outage that follows it", async () => {
  const { comment } = await twoPosts();
  await missed(site);
  await comment("First");
  const { result } = await during({ fault: "down" }, () => Promise.all(PATHS.map((path) => site.get(path))));
  expect(result.map(({ status, cache }) => [status, cache])).toEqual(PATHS.map(() => [200, "stale"]));
});

it("drops all pages of an isolate that is too far behind to be told of each", async () => {
  const { one, comment } = await twoPosts();
  const idle = site.otherIsolate();
  await idle.get("/one");
  await site.sql("update site set edition = edition + 100, comment_editions = comment_editions + 100");
  await comment("Late");
  clock.advance({ seconds: 1 });
  expect((await idle.get(`/${one.slug}`)).texts(".said")).toEqual(["Late"]);
});

it("takes an edition that the first release made for an editorial one", async () => {
  await twoPosts();
  await site.get("/two");
  await site.sql("update posts set title = 'Changed'");
  await site.sql("update site set edition = edition + 1");
  clock.advance({ seconds: 1 });
  expect((await site.get("/two")).texts("h1")).toEqual(["Changed"]);
});
