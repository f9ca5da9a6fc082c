import { expect, it, vi } from "vitest";
import { during, seenSoFar } from "../support/faults.ts";
import { freshSite } from "../support/site.ts";

const site = freshSite();
const many = (length, request) => Promise.all(Array.from({ length }, (_, n) => request(n)));

it("renders a cold page once for a burst of readers", async () => {
  await site.publish({ title: "Hello" });
  // The test runner fetches the theme's module on first use, which can take longer than readers wait for a render.
  await site.get("/hello");
  site.restart();
  const { result, statements } = await during({ fault: "delay" }, () => many(40, () => site.get("/hello")));
  expect(new Set(result.map((page) => page.texts("h1")[0]))).toEqual(new Set(["Hello"]));
  expect(statements).toHaveLength(2);
});

it("lets readers go on together behind a page that cannot be kept", async () => {
  site.env.PAGE_CACHE_MB = "0";
  await site.publish({ title: "Hello" });
  await site.get("/hello");
  let burst;
  // Every render but the first is held, so all of them can begin only if none waits for another.
  await during({ fault: "hold the answer", match: "comments_thread", after: 1 }, async () => {
    burst = many(12, () => site.get("/hello"));
    await vi.waitUntil(async () => (await seenSoFar()).struck === 11, 3000);
  });
  expect(new Set((await burst).map(({ status }) => status))).toEqual(new Set([200]));
});

it("limits the API's callers who have no token, before any SQL", async () => {
  site.env.API_LIMITER = { limit: async ({ key }) => ({ success: key !== "192.0.2.1" }) };
  const from = (ip) => ({ "CF-Connecting-IP": ip });
  const { result: refused, statements } = await during({}, () => site.api("GET /posts", undefined, from("192.0.2.1")));
  expect([refused.status, refused.headers.get("Retry-After"), statements]).toEqual([429, "60", []]);
  expect((await site.api("GET /posts", undefined, from("192.0.2.2"))).status).toBe(200);
  expect((await site.owner.api("GET /posts", undefined, from("192.0.2.1"))).status).toBe(200);
});

it("keeps real pages cached through a flood of made-up addresses and searches", async () => {
  site.env.PAGE_CACHE_MB = "0.25";
  await site.publish({ title: "Hello" });
  await site.get("/hello");
  const flood = await many(60, (n) => site.get([`/made-up-${n}`, `/search?q=word${n}`, `/hello?sent=${n}`][n % 3]));
  expect(new Set(flood.map(({ status }) => status))).toEqual(new Set([200, 404]));
  expect(await site.get("/hello")).toMatchObject({ cache: "hit", statements: 0 });
});

it("refuses one network's flood of searches before any SQL, and serves the others", async () => {
  site.env.LOOKUP_LIMITER = { limit: async ({ key }) => ({ success: key !== "192.0.2.1" }) };
  await site.get("/");
  const refused = await site.get("/search?q=a", { "CF-Connecting-IP": "192.0.2.1" });
  expect([refused.status, refused.statements, refused.headers.get("Retry-After")]).toEqual([429, 0, "60"]);
  expect((await site.get("/search?q=a", { "CF-Connecting-IP": "192.0.2.2" })).status).toBe(200);
});

it("holds no more pages than its bound", async () => {
  site.env.PAGE_CACHE_MB = "0.0625";
  for (let n = 0; n < 12; n++) await site.publish({ title: `Post ${n}` });
  for (let n = 0; n < 12; n++) await site.get(`/post-${n}`);
  expect([(await site.get("/post-11")).cache, (await site.get("/post-0")).cache]).toEqual(["hit", "miss"]);
});

it.each([
  ["waits on when the line of writes is moving", { fault: "hang", match: "^begin" }, 201],
  ["is not repeated once it has had its turn", { fault: "hold the answer", match: "^commit" }, 503],
])("a write that runs out of time %s", async (_, plan, status) => {
  const { result } = await during({ ...plan, times: 1 }, async () => {
    const overtaken = site.owner.api("POST /posts", { title: "Overtaken" });
    await vi.waitUntil(async () => (await seenSoFar()).struck, 10_000);
    await site.publish({ title: "Quick" });
    return overtaken;
  });
  expect(result.status).toBe(status);
  expect(await site.sql("select title from posts order by title")).toEqual([
    { title: "Overtaken" },
    { title: "Quick" },
  ]);
});

it("gives a write up after one wait when the line stands still", async () => {
  const { result, struck } = await during({ fault: "hang", match: "for update$" }, () =>
    site.owner.api("POST /posts", { title: "Stuck" }),
  );
  expect([result.status, struck]).toEqual([503, 1]);
});
