import { beforeEach, expect, it } from "vitest";
import { upload } from "../../features/media/support.ts";
import { Deployment } from "../../support/deployment.ts";
import { during } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
let live;
let start;

beforeEach(() => {
  live = new Deployment(site);
  start = clock.now();
});

const publish = (post) => site.publish(post, live.owner);
const takeDown = ({ id }) => live.owner.call(`DELETE /posts/${id}`);
const comment = ({ id }) => live.owner.call(`POST /posts/${id}/comments`, { body: `At ${clock.now()}` });
const purges = () => live.edge.purges.map(({ at, tags }) => [(at - start) / 1000, tags.join()]);
const doctor = async () => (await live.owner.call("GET /checkup")).items.find(({ name }) => name === "purges");

it("purges two seconds after a write that readers could notice, and after no other", async () => {
  await publish({ status: "draft" });
  await live.pass(10);
  await live.reader.get("/");
  await publish({ title: "Hello" });
  await live.pass(2);
  expect((await live.reader.get("/")).texts(".card h2")).toEqual(["Hello"]);
  await live.pass(120);
  expect(purges()).toEqual([[12, "pages"]]);
});

it.each([2, 3])("makes a purge every twenty seconds of a write every %i, and one for the last", async (pause) => {
  for (let seconds = 0; seconds < 44; seconds += pause) {
    await live.owner.call("PATCH /settings", { title: `After ${seconds}` });
    await live.pass(pause);
  }
  await live.pass(120);
  expect(purges().map(([at]) => at)).toEqual([2, 22, 42, 62]);
});

it("spends none on a new comment, and purges only that post's pages for a deleted one", async () => {
  const [post] = [await publish({ title: "One" }), await publish({ title: "Two" })];
  await live.pass(60);
  const { id } = await comment(post);
  await live.pass(60);
  for (const path of ["/", "/one", "/two", "/feed.xml"]) await live.reader.get(path);
  await live.owner.call(`DELETE /comments/${id}`);
  await live.pass(2);
  expect(purges().slice(1)).toEqual([[122, `post-${post.id}`]]);
  expect([...live.edge.kept.keys()]).toEqual(["/two", "/feed.xml"]);
});

it("has room for a takedown just after another purge, and keeps a run of them to five a minute", async () => {
  const posts = [];
  for (let n = 0; n < 14; n++) posts.push(await publish({ title: `Post ${n}` }));
  await live.pass(2);
  const times = [];
  for (const post of posts) {
    times.push(clock.now());
    await takeDown(post);
    await live.owner.call("PATCH /settings", { title: post.title });
    await live.pass(6);
  }
  await live.pass(60);
  const waits = times.map((time) => live.edge.purges.find(({ at }) => at >= time + 2000).at - time);
  expect([waits[0], Math.max(...waits) < 28_000, live.edge.busiestMinute]).toEqual([2000, true, 5]);
});

it("purges a takedown though the database fails just after its commit", async () => {
  const post = await publish({ title: "Hello" });
  await live.pass(60);
  await live.reader.get("/hello");
  await takeDown(post);
  await during({ fault: "down" }, () => live.pass(2));
  expect([...live.edge.kept.keys()]).toEqual([]);
});

it("has a reader's request pay for a handler that has no cache to call", async () => {
  const { id, folder } = await upload(site.owner);
  await site.owner.call(`DELETE /media/${id}`);
  await live.pass(600);
  await live.cron();
  expect([purges(), await doctor()]).toMatchObject([
    [],
    { status: "warning", detail: expect.stringMatching(/10 minutes.*taken down/) },
  ]);
  await live.reader.get("/");
  expect(purges()).toEqual([[600, `media-${folder.slice(-32)}`]]);
  expect((await doctor()).status).toBe("ok");
});

it.each([
  ["refuses", async () => ({ success: false })],
  ["throws", () => Promise.reject(new Error("Unreachable"))],
])("tries again, in its turn, when the edge %s", async (_, purge) => {
  live.edge.purge = purge;
  await publish();
  await live.pass(10);
  delete live.edge.purge;
  await live.reader.get("/");
  await live.pass(20);
  await live.reader.get("/archive");
  expect(purges()).toEqual([[30, "pages"]]);
});

it("lets cron pay where it has the cache, with the tag of all pages in place of too many posts'", async () => {
  const rows = Array.from({ length: 150 }, (_, n) => [`post-${n}`, true, start, start]);
  await site.sql(`insert into purges values ${rows.map(() => "(?)")}`, rows);
  site.edge = live.edge;
  clock.advance({ minutes: 5 });
  await site.cron();
  expect([purges(), await site.sql("select tag from purges")]).toEqual([[[300, "pages"]], []]);
});
