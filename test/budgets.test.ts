import { gzipSync } from "node:zlib";
import { expect, it, vi } from "vitest";
import { BUILT_IN_THEMES } from "../src/features/themes/built-in.ts";
import { upload } from "./features/media/support.ts";
import { during } from "./support/faults.ts";
import { clock, freshSite } from "./support/site.ts";

const site = freshSite();

/** For an uncached page whose isolate is due to check the edition, which is one of the statements. */
const BUDGETS = {
  // path: [statements, round trips, compressed KB]
  "/": [2, 1, 4],
  "/page/2": [2, 1, 4],
  "/post-3": [2, 1, 7],
  "/about": [2, 1, 2],
  "/archive": [3, 2, 2],
  "/archive/2026": [3, 2, 2],
  "/archive/2026/03": [3, 2, 2],
  "/tag/ink": [3, 2, 4],
  "/category/notes": [3, 2, 4],
  "/author/owner": [3, 2, 4],
  "/search?q=post": [2, 1, 3],
  "/feed.xml": [2, 1, 30],
  "/feed.json": [2, 1, 30],
  "/tag/ink/feed.xml": [3, 2, 30],
  "/sitemap.xml": [3, 2, 1],
  "/robots.txt": [1, 1, 1],
  "/s/:code": [2, 1, 1],
  "/old/address": [2, 1, 1],
  "/made-up": [3, 2, 2],
  "/tag/made-up": [3, 2, 2],
};

/** Also counts the longest chain of calls in which each was made after the answer to the one before. */
async function measured(path) {
  const send = fetch;
  let roundTrips = 0;
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async (...call) => {
    const place = roundTrips + 1;
    const response = await send(...call);
    // Search loads on first use, which here can take longer than an answer, and must not pass for waiting on one.
    await import("../src/app/pages/search.tsx");
    await scheduler.wait(0);
    roundTrips = Math.max(roundTrips, place);
    return response;
  });
  const page = await site.get(path);
  const calls = spy.mock.calls.length;
  spy.mockRestore();
  return { page, calls, roundTrips };
}

let seed = 1;
function words(length) {
  const word = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return Math.floor(2_000_000 ** (seed / 2_147_483_647)).toString(26);
  };
  return Array.from({ length }, word).join(" ");
}

it("keeps each public page within its budget in every theme, and a cached one to the edition check", async () => {
  for (let n = 1; n <= 7; n++) {
    const body = Array.from({ length: 16 }, () => words(110)).join("\n\n");
    const { id } = await site.publish({ title: `Post ${n}`, body, tags: ["Ink", "Paper"], categories: ["Notes"] });
    for (let count = 0; n === 3 && count < 5; count++)
      await site.owner.call(`POST /posts/${id}/comments`, { body: words(40) });
  }
  const code = (await site.publish({ title: "About", type: "page" })).shortUrl.split("/").at(-1);
  await site.owner.call("POST /redirects", { source: "/old/address", target: "/about" });

  for (const theme of BUILT_IN_THEMES) {
    await site.configure({ theme });
    // A theme's module loads on first use, which here can take longer than an answer.
    await site.get("/post-1");
    for (const [route, [statements, roundTrips, kilobytes]] of Object.entries(BUDGETS)) {
      const path = route.replace(":code", code);
      const name = `${theme} ${path}`;
      clock.advance({ seconds: 1 });
      const seen = await measured(path);
      expect
        .soft([seen.page.statements, seen.calls, seen.roundTrips], name)
        .toEqual([statements, statements, roundTrips]);
      expect.soft(gzipSync(seen.page.bytes).length, name).toBeLessThan(kilobytes * 1000);
      expect.soft(await site.get(path), name).toMatchObject({ cache: "hit", statements: 0 });
    }
  }
});

it("saves a post in as many statements with thirty tags and images as with one", async () => {
  const images = [];
  for (let n = 0; n < 30; n++) images.push(`![](${(await upload(site.owner)).path})`);
  async function statementsFor(count) {
    const fields = (word) => ({
      title: `${word} ${count}`,
      body: `${word}\n\n${images.slice(0, count).join("\n\n")}`,
      tags: images.slice(0, count).map((_, n) => `${word} ${count} ${n}`),
    });
    await site.sql("delete from jobs");
    await site.get("/");
    const created = await during({}, () => site.publish(fields("First")));
    const revised = await during({}, () =>
      site.owner.call(`PATCH /posts/${created.result.id}`, { version: 1, ...fields("Second") }),
    );
    return [created.statements.length, revised.statements.length];
  }
  expect([await statementsFor(1), await statementsFor(30)]).toEqual([
    [25, 27],
    [25, 27],
  ]);
});
