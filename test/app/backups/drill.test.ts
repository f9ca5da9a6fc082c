import { expect, it } from "vitest";
import { gradient, upload } from "../../features/media/support.ts";
import { install, PLAIN } from "../../features/themes/support.ts";
import { pdf, uploadFile } from "../../support/files.ts";
import { clock, freshSite, PASSWORD } from "../../support/site.ts";
import { catchUp, fromStandby } from "../standby/support.ts";
import { backUp, backupsOf, emptyDatabase, keysUnder, loseDatabase, nightPasses } from "./support.ts";

const site = freshSite({ standby: true });

async function furnish() {
  await emptyDatabase(site);
  await site.setUp();
  const { owner } = site;
  const leaver = await site.person("author", "leaver");
  const writer = await site.person("author", "ann");
  await owner.call(`DELETE /users/${leaver.id}`);
  const [cover, inText, portrait] = [
    await upload(owner, gradient(40, 30), "cover.png", { alt: "A gradient" }),
    await upload(writer, gradient(30, 20)),
    await upload(writer, gradient(20, 20)),
  ];
  await site.sql("update users set avatar_id = ?, bio = 'Writes.' where id = ?", [portrait.id, writer.id]);
  const file = await uploadFile(writer, pdf("tides"), "Tide tables.pdf");
  await install(owner, THEME);
  const body = `Été 🌊\r\n\r\n![Shore](${inText.path})\n\n[Tides](${file.path})\n\n---\n`;
  const post = await site.publish({ title: "Shore", body, tags: ["Sea"], featuredImageId: cover.id }, writer);
  clock.advance({ minutes: 5 });
  await site.revise(await site.publish({ title: "Moved", categories: ["Notes"] }), { slug: "elsewhere" });
  const about = await site.publish({ title: "About", type: "page", format: "html", body: "<p>Who we are</p>" });
  await site.publish({ title: "Draft", status: "draft" });
  await site.publish({ title: "Next year", publishedAt: clock.in({ days: 365 }) });
  const first = await owner.call(`POST /posts/${post.id}/comments`, { body: "First" });
  await writer.call(`POST /posts/${post.id}/comments`, { body: "A *reply*", parentId: first.id });
  await site.call(`POST /posts/${post.id}/comments`, { name: "Guest", email: "guest@example.com", body: "Held" });
  await owner.call("PUT /menu", { items: [{ pageId: about.id, children: [{ label: "Feed", url: "/feed.xml" }] }] });
  await owner.call("POST /redirects", { source: "/old/shore", target: "/shore" });
  await site.configure({ theme: "plain", description: "Notes", logoId: cover.id, timeZone: "Asia/Tokyo" });
  return { post, inText, file };
}

const THEME = { "theme.json": PLAIN["theme.json"], "assets/style.css": PLAIN["assets/style.css"] };
const STARTS = ["/", "/sitemap.xml", "/feed.json", "/robots.txt", "/old/shore", "/moved", "/draft", "/search?q=shore"];
const LINK = /(?:["'>\s,]|https:\/\/blog\.test)(\/(?:[\w%-][^"'<>\s,#\\]*))/g;

/** All that a reader can reach by links, with its status and bytes. */
async function crawl() {
  const pages = new Map(STARTS.map((path) => [path]));
  for (const [path] of pages) {
    const { status, location, headers, text, bytes } = await site.get(path);
    const isText = /text|xml|json/.test(headers.get("Content-Type"));
    pages.set(path, { status, location, content: isText ? text : bytes.toBase64() });
    for (const [, link] of isText ? text.matchAll(LINK) : []) {
      const next = link.replaceAll("&amp;", "&");
      if (!pages.has(next) && !/^\/(login|admin|account|comment|assets)\b/.test(next)) pages.set(next);
    }
  }
  return Object.fromEntries(pages);
}

it("restores last night's backup after the database is lost, and every page is the same", async () => {
  const { post, inText, file } = await furnish();
  await nightPasses(site);
  const before = await crawl();
  expect(Object.keys(before)).toEqual(
    expect.arrayContaining([
      ...["/shore", "/about", "/elsewhere", "/tag/sea", "/author/ann", "/feed.xml", file.path],
      ...[expect.stringMatching(/^\/-\/themes\/.*css$/), expect.stringContaining(inText.folder)],
    ]),
  );

  // The day after: an image, a file and the theme are deleted, and a takedown leaves its notice in the bucket.
  await site.owner.call(`DELETE /media/${inText.id}?force=true`);
  await site.owner.call(`DELETE /files/${file.id}?force=true`);
  await site.revise(post, { status: "draft" });
  await site.configure({ theme: "default" });
  await site.owner.call("DELETE /themes/plain");
  await catchUp(site);

  const dashboard = await loseDatabase(site);
  expect(dashboard.texts(".found-backups")).toEqual([expect.stringContaining("“Test blog”")]);
  // The new site's cron sweeps the deleted theme before anyone restores.
  await nightPasses(site, 2);
  expect([(await site.get(inText.path)).status, await keysUnder("themes/")]).toEqual([404, []]);

  site.mail = [];
  const events = await site.eventsOf(async () => {
    const question = await site.owner.get(dashboard.attrs(".found-backups a", "href")[0]);
    expect(question.text).toContain("it becomes the site in the backup");
    const answer = await site.owner.follow(site.owner.submit(question));
    expect(answer.texts(".backup-report strong")).toEqual([expect.stringMatching(/was restored\.$/)]);
    expect(answer.texts(".backup-report li")).toEqual([]);
    await site.cron();
  });
  expect([site.mail, events.filter((type) => /published|comment\./.test(type))]).toEqual([[], []]);
  expect(await crawl()).toEqual(before);
  expect((await site.owner.get("/admin")).texts(".found-backups")).toEqual([]);
  expect((await site.stranger().post("/login", { username: "ann", password: PASSWORD })).status).toBe(303);

  // The old site's notice names the same post id, and must not hide it from the new standby copy.
  await catchUp(site);
  const [shore] = await fromStandby(site, "/shore");
  expect([shore.cache, shore.text]).toEqual(["standby", before["/shore"].content]);

  const { id } = (await backupsOf(site)).find(({ earlier }) => earlier);
  await site.owner.call(`POST /backups/${id}/restore`);
  expect((await site.owner.call("GET /backups")).restored).toEqual({ id, added: {}, skipped: 0, notes: [] });
});

it("only adds what a site with posts lacks, and says so", async () => {
  const [kept, lost] = [await site.publish({ title: "Kept" }), await site.publish({ title: "Lost" })];
  const { id } = await backUp(site);
  await site.revise(kept, { title: "Edited" });
  await site.configure({ title: "Renamed" });
  await site.owner.call(`DELETE /posts/${lost.id}`);
  await site.owner.call("DELETE /trash");

  const question = await site.owner.get(`/admin/backups/${id}/restore`);
  expect(question.text).toContain("it is not put back as it was");
  const answer = await site.owner.follow(site.owner.submit(question));
  expect(answer.texts(".backup-report li")).toEqual([expect.stringContaining("keeps its settings")]);
  expect([await site.headlines("/"), (await site.call("GET /settings")).title]).toEqual([
    ["Edited", "Lost"],
    "Renamed",
  ]);
});

it("gives an owner who has taken another username their posts, and names an image that is gone", async () => {
  const image = await upload(site.owner);
  await site.publish();
  const { id } = await backUp(site);
  await site.env.MEDIA.delete(await keysUnder("media/"));
  await loseDatabase(site, { username: "keeper" });
  await site.owner.post(`/admin/backups/${id}/restore`);
  expect((await site.owner.get("/admin/backups")).texts(".backup-report :is(strong, li)")).toEqual([
    expect.stringContaining("except for 1 record"),
    `Media, “${image.name}”: Its file is gone from the bucket.`,
    expect.stringContaining("this is the account “keeper”"),
  ]);
  expect((await site.call("GET /posts")).items.map(({ author }) => author.username)).toEqual(["keeper"]);
});

it("shows a restore's progress, lets nothing get in its way, and stops if its owner is one no more", async () => {
  const [first, second] = [await backUp(site), await backUp(site)];
  const other = await site.person("owner", "other");
  site.holdsJobs = true;
  await other.call(`POST /backups/${first.id}/restore`);
  await other.call(`POST /backups/${first.id}/restore`);
  expect((await site.owner.get("/admin/backups")).texts("[data-live] .backup-progress label")).toEqual([
    "Restoring the backup0%",
  ]);
  for (const route of ["POST /backups", `POST /backups/${second.id}/restore`, `DELETE /backups/${first.id}`])
    expect((await site.owner.api(route)).status).toBe(409);

  await site.sql("update users set role = 'admin' where id = ?", [other.id]);
  await site.deliverJobs();
  expect((await site.owner.get("/admin/backups")).texts(".problem")).toEqual([
    expect.stringContaining("no longer an owner"),
  ]);
  await site.owner.call(`POST /backups/${first.id}/restore`);
  await site.deliverJobs();
  expect(await site.owner.call("GET /backups")).toMatchObject({ restoring: null, restored: { id: first.id } });
});
