import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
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

const jobsLeft = () => site.sql("select kind from jobs where kind <> 'standby'");
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

it("carries a job through the local queue", async () => {
  await site.owner.call("POST /invitations", { email: "first@example.com" });
  await eventually(() => expect(site.output()).toContain("To: first@example.com"));
  await eventually(async () => expect(await jobsLeft()).toEqual([]));
});

it("runs a job whose message died with the stack, once", async () => {
  const publishedAt = new Date(Date.now() + 5000);
  const { id } = await site.owner.call("POST /posts", { title: "Later", status: "published", publishedAt });
  expect(await jobsLeft()).toEqual([{ kind: "announce" }]);
  await site.crash();
  await sleep(publishedAt - Date.now());
  await site.start();
  await site.cron();
  const events = await site.sql("select type from events where subject_id = ? and type like 'post.%' order by id", [
    id,
  ]);
  expect([events, await jobsLeft()]).toEqual([[{ type: "post.scheduled" }, { type: "post.published" }], []]);
});

it("sends every acknowledged mail when the stack is killed between the commits and the deliveries", async () => {
  const emails = Array.from({ length: 30 }, (_, n) => `guest${n}@example.com`);
  const unsent = (output) => emails.filter((email) => !output.includes(`To: ${email}`));
  // Jobs that have not begun are held back, so that some are sure to be left at the kill.
  const holdJobs = () => site.sql("update jobs set run_at = run_at + 3600000 where attempts = 0");
  await Promise.all(emails.map((email) => site.owner.call("POST /invitations", { email }).then(holdJobs)));
  await site.crash();
  const before = site.output();
  expect(unsent(before)).not.toEqual([]);

  await site.start();
  await site.sql("update jobs set run_at = 0");
  await site.cron();
  await eventually(() => expect(unsent(before + site.output())).toEqual([]));
  expect(await jobsLeft()).toEqual([]);
});
