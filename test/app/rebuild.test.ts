import { expect, it, vi } from "vitest";
import { checksums } from "../support/connection.ts";
import { during, seenSoFar } from "../support/faults.ts";
import { clock, freshSite } from "../support/site.ts";

const site = freshSite();

/** Leaves everything as if earlier code had made it, and made it differently. */
async function age() {
  await site.sql(
    "update posts set render_version = 0, html = '<p>Old</p>', excerpt = 'Old', word_count = 99, size = size + 1",
  );
  await site.sql("update comments set render_version = 0, html = '<p>Old</p>'");
  await site.sql("update search_entries set index_version = 0, tokens = '', title_words = ''");
  await site.sql("update redirects set target_source = null");
  site.restart();
}

const content = async () => {
  const { posts, comments, search_entries, redirects, revisions, post_terms } = await checksums();
  return { posts, comments, search_entries, redirects, revisions, post_terms };
};
const prose = async (path) => (await site.get(path)).texts(".prose");
const importPosts = (length, body) =>
  site.owner.call("POST /import/posts", {
    items: Array.from({ length }, (_, n) => ({ source: `${n}`, title: `Post ${n}`, body, status: "published" })),
  });

it("renders again what earlier code made, by itself, and changes nothing else", async () => {
  const post = await site.publish({ title: "Hello", body: "A *heron*", summary: "Birds", tags: ["a"] });
  await site.publish({ status: "draft" });
  await site.owner.call(`POST /posts/${post.id}/comments`, { body: "See https://example.com" });
  await site.owner.call("POST /redirects", { source: "/old", target: "/Tag/A?x=1" });
  const fresh = await content();
  await age();
  clock.advance({ days: 1 });
  expect([await prose("/hello"), (await site.call("GET /search?q=heron")).total]).toEqual([["Old"], 0]);

  const events = await site.eventsOf(() => site.cron());
  expect(await content()).toEqual(fresh);
  expect([await prose("/hello"), (await site.call("GET /search?q=heron")).total]).toEqual([["A heron"], 1]);
  expect(events).toEqual(["rows.rebuilt", "rows.rebuilt", "rebuild.finished"]);
  expect([await site.eventsOf(() => site.cron()), await site.jobs()]).toEqual([[], []]);
});

it("indexes again without rendering, when only search has changed", async () => {
  await site.publish({ title: "Hello", body: "A heron", summary: "Birds" });
  await site.sql("update posts set html = 'Kept'");
  const fresh = await content();
  await site.sql("update search_entries set index_version = 0, tokens = ''");
  await site.cron();
  expect(await content()).toEqual(fresh);
});

it("goes on from the batch at which it failed, and needs no queue", async () => {
  site.env.JOBS = undefined;
  await importPosts(3, "Text");
  const fresh = await content();
  await age();
  await site.sql("update posts set size = 600000");
  await site.cron();
  await during({ fault: "error", match: "^commit", after: 1 }, () => site.cron());
  expect(await site.sql("select id from posts where render_version = 0")).toHaveLength(2);

  clock.advance({ minutes: 5 });
  expect(await site.eventsOf(() => site.cron())).toEqual(["rows.rebuilt", "rows.rebuilt", "rebuild.finished"]);
  expect(await content()).toEqual(fresh);
});

it("gives the queue back after twenty batches, and goes on with the next message", async () => {
  await importPosts(22, "Text");
  await age();
  await site.sql("update posts set size = 600000");
  site.holdsJobs = true;
  await site.cron();
  for (const left of [2, 0]) {
    await site.deliver(site.queue.shift());
    expect(await site.sql("select id from posts where render_version = 0")).toHaveLength(left);
  }
  expect(site.queue).toEqual([]);
});

it.each([
  [
    "post",
    "^select `id`, `title`, `summary`, `body`",
    ({ post }) => site.revise(post, { body: "Edited" }),
    ["Edited", "First"],
  ],
  [
    "comment",
    "^select `id`, `body` from `comments`",
    ({ comment }) => site.owner.call(`PATCH /comments/${comment.id}`, { body: "Edited" }),
    ["First", "Edited"],
  ],
])("does not overwrite a %s that is edited while its batch is rendered", async (_, match, edit, shown) => {
  const post = await site.publish({ title: "Hello", body: "First" });
  const comment = await site.owner.call(`POST /posts/${post.id}/comments`, { body: "First" });
  await age();
  let rebuilding;
  await during({ fault: "hold the answer", match, times: 1 }, async () => {
    rebuilding = site.cron();
    await vi.waitUntil(async () => (await seenSoFar()).struck, 10_000);
    await edit({ post, comment });
  });
  await rebuilding;
  expect((await site.get("/hello")).texts(".prose, .said")).toEqual(shown);
  expect((await site.call(`GET /search?q=${shown[0]}`)).total).toBe(1);
});

it("keeps the HTML of a post that it cannot render, says which, and does the others", async () => {
  const { id } = await site.publish({ title: "Deep" });
  await site.publish({ title: "Fine", body: "New" });
  await age();
  await site.sql("update posts set body = ? where id = ?", ["> ".repeat(500), id]);
  await site.cron();
  await site.cron();
  expect([await prose("/deep"), await prose("/fine")]).toEqual([["Old"], ["New"]]);
  const { items } = await site.owner.call("GET /jobs");
  expect(items).toMatchObject([
    { attempts: 1, cause: expect.stringMatching(/“Deep” keeps the HTML.*more than 100 deep/) },
  ]);

  await site.sql("update posts set body = 'Mended' where id = ?", [id]);
  await site.owner.call(`POST /jobs/${items[0].id}/retry`);
  expect([await prose("/deep"), await site.jobs()]).toEqual([["Mended"], []]);
});
