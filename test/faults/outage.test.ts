import { expect, it, vi } from "vitest";
import { during, seenSoFar } from "../support/faults.ts";
import { clock, freshSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const site = freshSite();
const titles = async () => (await site.sql("select title from posts")).map(({ title }) => title);
const draft = { title: "Unsaved", body: "Words that must not be lost." };

it.each(["down", "html", "html as success", "drop", "hang"])(
  "serves cached pages and a 503 for the rest through the fault %s, and recovers by itself",
  async (fault) => {
    await site.publish({ title: "Hello" });
    await site.get("/hello");
    const editor = await site.owner.get("/admin/posts/new");
    clock.advance({ seconds: 5 });

    const requests = () =>
      Promise.all([
        site.get("/hello"),
        site.owner.submit(editor, draft),
        ...["/archive", "/health", "/api/v1/posts", "/setup"].map((path) => site.get(path)),
      ]);
    const [cached, form, ...rest] = (await during({ fault }, requests)).result;
    expect(cached).toMatchObject({ status: 200, cache: "stale" });
    expect(form.value("body")).toBe(draft.body);
    for (const { status, headers } of [form, ...rest]) {
      expect([status, headers.has("Retry-After"), headers.get("Cache-Control")]).toEqual([503, true, "no-store"]);
    }

    clock.advance({ seconds: 1 });
    await site.get("/");
    expect((await site.get("/archive")).status).toBe(200);
    await site.owner.submit(form);
    expect(await titles()).toEqual(["Hello", "Unsaved"]);
  },
);

it.each(["/hello", "/health"])(
  "has no reader wait for a database that %s has seen fail, and goes on trying it",
  async (path) => {
    await site.publish({ title: "Hello" });
    await site.get("/hello");
    clock.advance({ seconds: 1 });
    await during({ fault: "down" }, () => site.get(path));
    clock.advance({ seconds: 1 });

    const deferred = [];
    const ctx = { waitUntil: (work) => deferred.push(work) };
    const reader = new Visitor((request) => site.worker.fetch(request, site.env, ctx));
    // The answer is held until all three have had theirs.
    const { result, struck } = await during({ fault: "hold the answer" }, async () => {
      const pages = [await reader.get("/hello"), await reader.get("/hello"), await reader.get("/archive")];
      await vi.waitUntil(async () => (await seenSoFar()).struck);
      return pages.map(({ status, cache }) => `${status} ${cache}`);
    });
    expect([result, struck]).toEqual([["200 stale", "200 stale", "503 miss"], 1]);
    await Promise.all(deferred);
    expect((await reader.get("/hello")).cache).toBe("hit");
  },
);

it("gives a write up when the database hangs in the middle of it", async () => {
  const { result } = await during({ fault: "hang", match: "^insert" }, () => site.owner.api("POST /posts", draft));
  expect([result.status, await titles()]).toEqual([503, []]);
});

it("has the server give up the wait for the site's lock before the Worker does", async () => {
  const { statements } = await during({}, () => site.publish());
  expect(statements[statements.indexOf("BEGIN") + 1]).toContain("select /*vt+ QUERY_TIMEOUT_MS=3700 */");
});

it("takes a statement that Vitess refuses for an error, not an outage, and logs its code alone", async () => {
  await site.get("/");
  const log = vi.spyOn(console, "error");
  const { result, struck } = await during({ fault: "unsupported" }, () => site.get("/hello"));
  const logged = log.mock.calls.join();
  log.mockRestore();
  expect([result.status, struck, logged.includes("VT12001"), logged.includes("secret")]).toEqual([500, 1, true, false]);
});

it("retries a read once, and no more", async () => {
  await site.publish({ title: "Hello" });
  await site.get("/");
  expect((await during({ fault: "drop", times: 1 }, () => site.get("/hello"))).result.status).toBe(200);
  expect(await during({ fault: "drop" }, () => site.get("/archive"))).toMatchObject({
    result: { status: 503 },
    struck: 2,
  });
});

it("never repeats a write whose commit went unanswered, and stores it once if the writer does", async () => {
  const editor = await site.owner.get("/admin/posts/new");
  const { result, struck } = await during({ fault: "lose the answer", match: "^commit" }, () =>
    site.owner.submit(editor, draft),
  );
  expect([result.status, struck, result.value("body")]).toEqual([503, 1, draft.body]);
  expect(result.text).toContain("It may have been saved");
  expect((await site.owner.submit(result)).status).toBe(303);
  expect(await titles()).toEqual(["Unsaved"]);
});

it("retries a deadlock, and asks for patience when it goes on", async () => {
  const write = () => site.owner.api("POST /posts", draft);
  expect((await during({ fault: "deadlock", match: "^insert" }, write)).result.status).toBe(503);
  expect((await during({ fault: "deadlock", match: "^insert", after: 1, times: 2 }, write)).result.status).toBe(201);
  expect(await titles()).toEqual(["Unsaved"]);
});

it("does not serve an unpublished post during an outage", async () => {
  const post = await site.publish({ title: "Hello" });
  const other = site.otherIsolate();
  await Promise.all([site.get("/hello"), other.get("/hello")]);
  await site.revise(post, { status: "draft" });
  clock.advance({ seconds: 1 });
  await other.get("/");
  clock.advance({ seconds: 1 });
  const { result } = await during({ fault: "down" }, () => Promise.all([site.get("/hello"), other.get("/hello")]));
  expect(result.map(({ status }) => status)).toEqual([503, 503]);
});

/** The status of a post's page in an outage, on an isolate that cached it and slept through `meanwhile`. */
async function afterSleepingThrough(meanwhile) {
  const post = await site.publish({ title: "Hello" });
  const idle = site.otherIsolate();
  await idle.get("/hello");
  await meanwhile(post);
  clock.advance({ minutes: 5 });
  const { result } = await during({ fault: "down" }, () => idle.get("/hello"));
  return result.status;
}

it.each([
  ["unpublished", (post) => site.revise(post, { status: "draft" })],
  ["moved to the future", (post) => site.revise(post, { publishedAt: clock.in({ days: 1 }) })],
  ["deleted", ({ id }) => site.owner.call(`DELETE /posts/${id}`)],
])("does not serve a post that was %s while an isolate was idle", async (_, takeDown) => {
  expect(await afterSleepingThrough(takeDown)).toBe(503);
});

it("goes on serving an idle isolate's pages after an edit, and after a withdrawal that it has seen", async () => {
  for (const title of ["One", "Two"]) await site.revise(await site.publish({ title }), { status: "draft" });
  expect(await afterSleepingThrough((post) => site.revise(post, { body: "New" }))).toBe(200);
});

it("is not misled by a withdrawal from the bucket's earlier database", async () => {
  await site.sql("update site set edition = 5000");
  await site.revise(await site.publish(), { status: "draft" });
  await site.sql("update site set edition = 1");
  clock.advance({ hours: 1 });
  expect(await afterSleepingThrough(() => undefined)).toBe(200);
});

it("waits for a slow R2 to tell of a takedown", async () => {
  const { MEDIA } = site.env;
  const slowR2 = async (post) => {
    await site.revise(post, { status: "draft" });
    site.env.MEDIA = { list: (options) => scheduler.wait(1000).then(() => MEDIA.list(options)) };
  };
  expect(await afterSleepingThrough(slowR2)).toBe(503);
});

it("serves cached pages when R2 hangs along with the database", async () => {
  const hangR2 = () => Object.assign(site.env, { MEDIA: { list: () => new Promise(() => undefined) } });
  expect(await afterSleepingThrough(hangR2)).toBe(200);
});

it.each([
  ["a fresh edition", 0],
  ["an edition that is being checked", 1],
])("never lets a slow render under %s put an old page back", async (_, seconds) => {
  const post = await site.publish({ title: "Hello", body: "Old" });
  const other = site.otherIsolate();
  await other.get("/");
  clock.advance({ seconds });
  let slow;
  await during({ fault: "hold the answer", match: "comments_thread", times: 1 }, async () => {
    slow = other.get("/hello");
    await vi.waitUntil(async () => (await seenSoFar()).struck);
    await site.revise(post, { body: "New" });
    clock.advance({ seconds: 2 });
    expect((await other.get("/hello")).texts(".prose")).toEqual(["New"]);
  });
  expect((await slow).texts(".prose")).toEqual(["Old"]);
  // It reaches the edge after the write's purge.
  expect((await slow).headers.get("Cloudflare-CDN-Cache-Control")).toMatch(/^max-age=5, stale-while-revalidate=0,/);
  expect((await other.get("/hello")).texts(".prose")).toEqual(["New"]);
});

it("keeps a comment, and answers a reset request as usual, when mail fails", async () => {
  const post = await site.publish();
  const asked = await site.submit("/reset", { username: "owner" });
  site.env.EMAIL = { send: () => Promise.reject(new Error("Unreachable")) };
  const comment = { name: "Reader", email: "reader@example.com", body: "Hello" };
  expect((await site.api(`POST /posts/${post.id}/comments`, comment)).status).toBe(201);
  expect((await site.submit("/reset", { username: "owner" })).status).toBe(asked.status);
});
