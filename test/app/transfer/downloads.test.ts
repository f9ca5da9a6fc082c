import { beforeEach, expect, it } from "vitest";
import { control } from "../../support/connection.ts";
import { pdf } from "../../support/files.ts";
import { png } from "../../support/png.ts";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
const picture = (width) => ({ base64: png(width, 2).toBase64() });
const redirect = (Location) => ({ status: 302, headers: { Location } });
let old;

beforeEach(async () => {
  site.env.SITE_URL = "http://localhost:8787";
  old = await control("serveOldSite", { "/cat.png": picture(3), "/dog.png": picture(4) });
});

const serve = (answers) => control("changeOldSite", answers);
const asked = () => control("askedOfOldSite");
const progress = () => site.owner.call("GET /import/downloads");
const send = async (kind, ...items) => (await site.owner.call(`POST /import/${kind}`, { items })).items;
const download = (path, fields) => ({ source: path, kind: "media", urls: [old + path], aliases: [path], ...fields });
const want = async (...items) => (await site.owner.call("POST /import/downloads", { site: [old], items })).items;
const showing = (source, path, fields) => ({
  source,
  title: source,
  status: "published",
  body: `![](${old}${path})`,
  awaitedImages: { [old + path]: path },
  ...fields,
});

async function wait(seconds = 2) {
  clock.advance({ seconds });
  await site.deliverJobs();
  clock.advance({ seconds: 2 });
  await site.deliverJobs();
}

it("fetches images and files, gives them to the posts and people that wait, and calls none of it an edit", async () => {
  await serve({ "/moved.png": redirect("/dog.png"), "/me.png": picture(5), "/a.pdf": { base64: pdf().toBase64() } });
  await want(
    download("/cat.png", { urls: [`${old}/cat-30x20.png`, `${old}/cat.png`], alt: "A cat" }),
    download("/moved.png"),
    download("/me.png"),
    download("/a.pdf", { kind: "files" }),
  );
  const [person] = await send("people", { source: "p", username: "writer", awaitedAvatar: "/me.png" });
  const [post] = await send("posts", {
    ...showing("a", "/cat.png", { awaitedFeaturedImage: "/moved.png" }),
    body: `![](${old}/cat-30x20.png) [Paper](${old}/a.pdf#page=2)`,
    awaitedImages: { [`${old}/cat-30x20.png`]: "/cat.png", [`${old}/a.pdf`]: "/a.pdf" },
  });
  const before = await site.owner.call(`GET /posts/${post.id}`);
  expect((await site.get("/a")).text).toContain(old);
  expect(await progress()).toMatchObject({ waiting: 4, copied: 0 });

  await wait();
  const after = await site.owner.call(`GET /posts/${post.id}`);
  const { url } = await site.owner.call("GET /import/media?source=/cat.png");
  expect(after.body).toMatch(new RegExp(String.raw`^!\[\]\(${url}\) \[Paper\]\(/-/files/\w+/a\.pdf#page=2\)$`));
  expect(after).toMatchObject({ version: before.version, updatedAt: before.updatedAt });
  expect(await site.sql("select name from media join posts on featured_image_id = media.id")).toEqual([
    { name: "moved.png" },
  ]);
  expect(await site.sql("select uploader_id as id from media join users on avatar_id = media.id")).toEqual([
    { id: person.id },
  ]);
  expect((await site.get("/a")).text).not.toContain(old);
  expect((await site.get("/cat.png")).location).toBe(url);
  expect(await progress()).toMatchObject({ waiting: 0, copied: 4, failed: 0, items: [] });
  expect([await site.jobs(), await site.sql("select id from download_uses")]).toEqual([[], []]);
});

it("keeps a writer's edit, and serves a post that comes after its image", async () => {
  await want(download("/cat.png"));
  const [edited] = await send("posts", showing("a", "/cat.png"));
  await site.revise(edited, { body: `New words. ![](${old}/cat.png)` });
  await wait();
  const [late] = await send("posts", showing("b", "/cat.png"));
  await wait();
  expect((await site.owner.call(`GET /posts/${edited.id}`)).body).toMatch(/^New words\. !\[\]\(\/media\//);
  expect((await site.owner.call(`GET /posts/${late.id}`)).body).toMatch(/^!\[\]\(\/media\//);
  expect(await asked()).toEqual(["/cat.png"]);
});

it("names the cause of each failure, follows no redirect to another host, and tries again when asked", async () => {
  const elsewhere = old.replace("127.0.0.1", "localhost");
  await serve({
    "/away.png": redirect(`${elsewhere}/cat.png`),
    "/loop.png": redirect("/loop.png"),
    "/page.png": { base64: btoa("<html>Log in</html>") },
    "/huge.png": { megabytes: 21 },
  });
  const paths = ["/gone.png", "/away.png", "/loop.png", "/page.png", "/huge.png"];
  const receipts = await want(download("/x.png", { urls: [`${elsewhere}/cat.png`] }), ...paths.map((p) => download(p)));
  expect(receipts[0]).toMatchObject({ outcome: "skipped", reason: expect.stringContaining("neither the old site") });
  const [post] = await send("posts", showing("a", "/gone.png"));
  await wait();
  const causes = [/answered 404/, /redirects elsewhere/, /more than 5 times/, /not an image/, /limit of 20 MB/];
  expect((await progress()).items).toMatchObject(
    causes.map((cause) => ({ cause: expect.stringMatching(cause), retryAt: null })),
  );
  expect(await asked()).not.toContain("/cat.png");

  await serve({ "/gone.png": picture(6), "/huge.png": picture(7) });
  await site.owner.call("POST /import/downloads/retry");
  await wait();
  expect(await progress()).toMatchObject({ copied: 2, failed: 3 });
  expect((await site.owner.call(`GET /posts/${post.id}`)).body).toContain("/media/");
});

it("fetches nothing from loopback for a site that is deployed", async () => {
  site.env.SITE_URL = "https://blog.test";
  expect(await want(download("/cat.png"))).toMatchObject([{ outcome: "skipped" }]);
  await wait();
  expect(await asked()).toEqual([]);
});

it("tries a broken download again by itself, and lets new ones pass meanwhile", async () => {
  await serve({ "/cat.png": { ...picture(3), breaks: true } });
  await want(download("/cat.png"));
  await wait();
  await want(download("/dog.png"));
  await wait();
  expect(await progress()).toMatchObject({ waiting: 1, copied: 1, items: [{ retryAt: expect.any(String) }] });
  await serve({ "/cat.png": picture(3) });
  await wait(90);
  expect(await progress()).toMatchObject({ waiting: 0, copied: 2 });
});

it("asks a host that is down for only a few of its files, and gives up in the end", async () => {
  const paths = Array.from({ length: 40 }, (_, index) => `/${index}.png`);
  await serve(Object.fromEntries(paths.map((path) => [path, { status: 503 }])));
  await want(...paths.map((path) => download(path)));
  for (const seconds of [2, 90, 630, 3630]) await wait(seconds);
  expect(await progress()).toMatchObject({ waiting: 0, failed: 40 });
  expect([(await asked()).length, await site.jobs()]).toEqual([16, []]);
});

it("asks a host that is down for only one file a round, though files go alone", async () => {
  const paths = Array.from({ length: 10 }, (_, index) => `/${index}.pdf`);
  await serve(Object.fromEntries(paths.map((path) => [path, { status: 503 }])));
  await want(...paths.map((path) => download(path, { kind: "files" })), download("/cat.png"));
  await wait();
  expect(await asked()).toEqual(["/0.pdf", "/cat.png"]);
  for (const seconds of [90, 630, 3630]) await wait(seconds);
  expect([await progress(), (await asked()).length]).toMatchObject([{ waiting: 0, failed: 10 }, 5]);
});

it("does not hold one file's fault against its host", async () => {
  await serve({ "/bad.pdf": { status: 502 }, "/good.pdf": { base64: pdf().toBase64() } });
  await want(download("/bad.pdf", { kind: "files" }), download("/good.pdf", { kind: "files" }));
  for (const seconds of [2, 90]) await wait(seconds);
  expect(await progress()).toMatchObject({ waiting: 1, copied: 1 });
});

it("gets everything from a host that gives only so many at a time", async () => {
  const paths = Array.from({ length: 24 }, (_, index) => `/${index}.png`);
  await serve(Object.fromEntries(paths.map((path) => [path, { status: 429 }])));
  await want(...paths.map((path) => download(path)));
  for (let window = 0; window < 6; window++) {
    const next = await site.sql("select request from downloads where status = 'waiting' order by run_at, id limit 4");
    await serve(Object.fromEntries(next.map(({ request }) => [JSON.parse(request).source, picture(window + 1)])));
    // The second round of each window gets nothing.
    await wait(3630);
    await wait(90);
  }
  expect(await progress()).toMatchObject({ copied: 24, failed: 0 });
});

it("uses one job and outdates the pages once, for many images", async () => {
  const paths = Array.from({ length: 9 }, (_, index) => `/${index}.png`);
  await serve(Object.fromEntries(paths.map((path, index) => [path, picture(index + 1)])));
  for (const path of paths) await want(download(path));
  await send("posts", ...paths.map((path) => showing(path, path)));
  expect(await site.jobs()).toHaveLength(1);
  const events = await site.eventsOf(wait);
  expect(events.filter((type) => type === "import.public")).toHaveLength(1);
  expect(await progress()).toMatchObject({ copied: 9 });
});

it("shows progress and causes in the admin, without a script", async () => {
  await want(download("/cat.png"), download("/<b>.png"));
  expect((await site.owner.get("/admin/transfer")).text).toContain("0 of 2 copied.");
  await wait();
  const { text } = await site.owner.get("/admin/transfer/downloads");
  expect(text).toMatch(/1 of 2 copied.*&lt;b&gt;\.png.*answered 404/s);
});

it("stops when the list is cleared", async () => {
  await want(download("/cat.png"));
  await site.owner.call("DELETE /import/downloads");
  await wait();
  expect([await asked(), await site.jobs()]).toEqual([[], []]);
});

it("redirects what has arrived when it is stopped", async () => {
  await want(download("/cat.png"));
  await wait();
  // As it is between its arrival and the next linking.
  await site.sql("delete from redirects");
  await site.sql("update downloads set status = 'arrived'");
  await site.owner.call("DELETE /import/downloads");
  expect((await site.get("/cat.png")).location).toMatch(/^\/media\//);
});
