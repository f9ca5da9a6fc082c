import { expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
const edgeLifetime = async (path) => (await site.get(path)).headers.get("Cloudflare-CDN-Cache-Control");

it("serves a page again without SQL, whatever tracking parameters it carries", async () => {
  await site.publish({ title: "Hello" });
  expect((await site.get("/hello")).cache).toBe("miss");
  expect(await site.get("/hello")).toMatchObject({ cache: "hit", statements: 0 });
  expect(await site.get("/hello?utm_source=mail")).toMatchObject({ cache: "hit", statements: 0 });
  clock.advance({ seconds: 1 });
  expect(await site.get("/hello")).toMatchObject({ cache: "hit", statements: 1 });
});

it("gives everyone the same page, and sets no cookie", async () => {
  await site.publish({ title: "Hello" });
  const owners = await site.owner.get("/hello");
  site.restart();
  expect(owners.text).toBe((await site.get("/hello")).text);
  expect(owners.headers.getSetCookie()).toEqual([]);
});

it("answers a browser that has the page with 304, until the page changes", async () => {
  const post = await site.publish({ title: "Hello" });
  const known = { "If-None-Match": (await site.get("/hello")).headers.get("ETag") };
  expect((await site.get("/hello", known)).status).toBe(304);
  await site.revise(post, { body: "New" });
  expect((await site.get("/hello", known)).texts(".prose")).toEqual(["New"]);
});

it("lets the edge keep a page, but not past the next scheduled post", async () => {
  expect(await edgeLifetime("/")).toBe("max-age=60, stale-while-revalidate=86400, stale-if-error=604800");
  await site.publish({ publishedAt: clock.in({ seconds: 100 }) });
  expect(await edgeLifetime("/")).toBe("max-age=60, stale-while-revalidate=40, stale-if-error=604800");
});

it("serves the pages it has while the database is away, and a 503 for the rest", async () => {
  await site.publish({ title: "Hello" });
  await site.get("/hello");
  const url = site.env.DATABASE_URL;
  site.env.DATABASE_URL = url.replace("//", "//wrong");
  clock.advance({ minutes: 5 });
  expect(await site.get("/hello")).toMatchObject({ status: 200, cache: "stale" });
  const other = await site.get("/archive");
  expect([other.status, other.texts("h1"), other.texts(".site-title")]).toEqual([
    503,
    ["Back in a moment"],
    ["Test blog"],
  ]);

  site.env.DATABASE_URL = url;
  clock.advance({ seconds: 1 });
  // This reader starts the retry, but waits only briefly for it.
  await site.get("/");
  expect((await site.get("/archive")).status).toBe(200);
});
