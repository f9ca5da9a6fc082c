import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, it } from "vitest";
import { startLiveSite } from "./live-site.ts";

let site;
beforeAll(async () => {
  site = await startLiveSite();
  await site.setUpAnew();
});
afterAll(() => site?.stop());

it("answers later requests after earlier ones were cancelled halfway", async () => {
  const headers = { Authorization: `Bearer ${site.owner.token}` };
  for (const wait of [0, 2, 5, 10, 20, 40]) {
    const { url } = await site.owner.call("POST /posts", { title: `Cold ${wait}`, body: "Text", status: "published" });
    const signal = AbortSignal.timeout(wait);
    const write = { method: "POST", body: '{"title":"Cancelled","body":""}', headers, signal };
    await Promise.allSettled([fetch(url, { signal }), fetch(`${site.url}/api/v1/posts`, write)]);
    expect((await site.get(`/cold-${wait}`)).texts("h1")).toEqual([`Cold ${wait}`]);
  }
});

it("loses no acknowledged write when the whole stack is killed", async () => {
  const acknowledged = [];
  let sent = 0;
  async function writer() {
    for (;;)
      acknowledged.push(
        (await site.owner.call("POST /posts", { title: `Kept ${++sent}`, body: "Text", tags: ["a"] })).title,
      );
  }
  const writers = Promise.allSettled([writer(), writer(), writer()]);
  while (acknowledged.length < 20) await sleep(5);
  await site.crash();
  await writers;

  await site.start();
  const { items } = await site.owner.call("GET /posts?status=draft&limit=100");
  const whole = items.filter(({ tags }) => tags.length === 1).map(({ title }) => title);
  expect(whole).toEqual(expect.arrayContaining(acknowledged));
  expect(items.filter(({ title }) => title.startsWith("Kept"))).toHaveLength(whole.length);
});
