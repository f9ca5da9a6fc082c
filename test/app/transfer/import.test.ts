import { expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
const send = async (kind, ...items) => (await site.owner.call(`POST /import/${kind}`, { items })).items;
const entry = (source, fields) => ({ source, title: source, body: "Text.", status: "published", ...fields });
const remark = (source, fields) => ({ source, post: "a", status: "approved", name: "Reader", body: source, ...fields });

it("neither lifts a post nor calls it updated, and sends no mail", async () => {
  await site.publish({ title: "Newer" });
  await send("posts", entry("a", { publishedAt: "2011-11-05T10:00:00Z", updatedAt: clock.in({ days: -1 }) }));
  await send("comments", remark("held", { status: "pending" }));
  expect(await site.headlines("/")).toEqual(["Newer", "a"]);
  expect((await site.get("/a")).text).not.toContain("Updated");
  expect(site.mail).toEqual([]);
});

it("leads each old address to its post in one hop", async () => {
  const aliases = ["https://old.example/2011/11/caf%C3%A9/", "/?p=123", "/parent/child/"];
  await send("posts", entry("a", { aliases }));
  for (const path of ["/2011/11/café/", "/2011/11/caf%c3%a9", "/?p=123", "/index.php?p=123", "/parent/child/"]) {
    expect((await site.get(path)).location, path).toBe("/a");
  }
});

it("answers the old id of a draft as it does an unknown one", async () => {
  await send("posts", entry("a", { aliases: ["/?p=123"], status: "draft" }));
  expect([(await site.get("/?p=123")).status, (await site.get("/?p=124")).status]).toEqual([404, 404]);
});

it("skips an invalid record with its reason, and takes the rest of the batch", async () => {
  expect(await send("posts", entry("a", { publishedAt: "someday" }), entry("b"), entry("b"))).toMatchObject([
    { outcome: "skipped", reason: expect.stringContaining("publishedAt") },
    { outcome: "imported" },
    { outcome: "present" },
  ]);
  expect(await site.headlines("/")).toEqual(["b"]);
});

it("overwrites no later edit, and brings back no deleted comment", async () => {
  const [post] = await send("posts", entry("a"));
  const [spam] = await send("comments", remark("one"), remark("two"));
  await site.revise(post, { title: "Edited" });
  await site.owner.call(`DELETE /comments/${spam.id}`);
  await send("posts", entry("a"));
  await send("comments", remark("one"), remark("two"));
  expect((await site.call("GET /posts")).items).toMatchObject([{ title: "Edited", commentCount: 1 }]);
});

it("knows a Markdown file again that comes in a folder of another name, but not another blog's", async () => {
  await site.publish({ title: "Now" });
  const blog = (top, { time = "10:00:00Z", about = "Me. ![](a.png)" } = {}) => [
    entry(`markdown:${top}/content/tea.md`, { title: "Tea", publishedAt: `2020-05-04T${time}`, body: top }),
    entry(`markdown:${top}/content/about.md`, { title: "About", body: about }),
    entry(`markdown:${top}/content/now.md`, { title: "Now", body: "Its slug is taken." }),
  ];
  const first = await send("posts", ...blog(""));
  const present = first.map(({ id }) => ({ outcome: "present", id }));
  expect(await send("posts", ...blog("blog", { time: "10:00:00+09:00", about: "Me. ![](b.png)" }))).toMatchObject(
    present,
  );
  await site.revise(await site.owner.call(`GET /posts/${first[0].id}`), { title: "Edited" });
  expect(await send("posts", ...blog("blog"))).toMatchObject(present);
  await send("menu", { source: "menu", items: [{ label: "Me", post: "markdown:blog/content/about.md" }] });
  expect(await site.sql("select post_id as id from menu_items where label = 'Me'")).toEqual([{ id: first[1].id }]);
  expect(await send("posts", blog("other", { about: "Someone else." })[1])).toMatchObject([{ outcome: "imported" }]);
});

it("imports a batch once when two runs send it together", async () => {
  const answers = await Promise.all([send("posts", entry("a")), send("posts", entry("a"))]);
  expect(answers.map(([{ outcome }]) => outcome).sort()).toEqual(["imported", "present"]);
});

it("threads comments across batches, and counts the approved ones", async () => {
  const [post] = await send("posts", entry("a"));
  const [parent] = await send("comments", remark("parent", { email: "not an address" }));
  const [, , orphan] = await send(
    "comments",
    remark("reply", { parent: "parent" }),
    remark("junk", { status: "spam" }),
    remark("lost", { post: "absent" }),
  );
  const { items, total } = await site.call(`GET /posts/${post.id}/comments`);
  expect([total, items[1].parentId, orphan.outcome]).toEqual([2, parent.id, "skipped"]);
});

it("makes authors without a password, and never hands their posts to a member of the same name", async () => {
  await site.person("member", "ed");
  const [ed, owner] = await send(
    "people",
    { source: "1", username: "Ed" },
    { source: "2", username: "boss", email: site.owner.email },
  );
  expect([ed.username, owner.username]).toEqual(["ed-2", "owner"]);
  expect(await site.sql("select role, password_hash from users where id = ?", [ed.id])).toEqual([
    { role: "author", password_hash: null },
  ]);
});

it.each([
  ["The Harbour Survey Working Group", "The Harbour Survey Working Party"],
  ["C++ Team", "C Team"],
  ["☀", "☂"],
])("makes two accounts for %s and %s, and knows each again", async (...names) => {
  const people = (blog) => names.map((username) => ({ source: blog + username, username, name: username }));
  const [first, second] = await send("people", ...people("a"));
  expect([first.outcome, second.outcome]).toEqual(["imported", "imported"]);
  expect((await send("people", ...people("b"))).map(({ id }) => id)).toEqual([first.id, second.id]);
});

it("takes a name for the member of staff whose username it spells", async () => {
  const [staff] = await send("people", { source: "1", username: "night-desk", name: "Desk" });
  expect(await send("people", { source: "2", username: "Night Desk" })).toMatchObject([{ id: staff.id }]);
});

it("refuses a redirect that is too long or leads to itself, and notes such an old address", async () => {
  const long = `/${"a".repeat(700)}`;
  const receipts = await send("redirects", { source: long, target: "/b" }, { source: "/c/", target: "/c" });
  expect(receipts.map(({ outcome }) => outcome)).toEqual(["skipped", "skipped"]);
  const [post] = await send("posts", entry("a", { aliases: [long] }));
  expect(post.notes).toEqual([expect.stringContaining("does not redirect")]);
});

it("keeps the settings of a site that has posts", async () => {
  await site.publish();
  expect(await send("settings", { source: "s", settings: { title: "Other" } })).toMatchObject([{ outcome: "kept" }]);
  expect((await site.owner.call("GET /settings")).title).toBe("Test blog");
});

it("foresees in a dry run that the welcome post makes way for a restore", async () => {
  const { id } = await site.publish({ title: "Welcome" });
  await site.sql("update posts set origin = 'welcome-1'");
  const { items } = await site.owner.call("POST /import/posts", { items: [entry("Welcome", { id })], dryRun: true });
  expect(items).toEqual([{ source: "Welcome", outcome: "imported", id, url: "https://blog.test/welcome" }]);
  expect(await site.sql("select origin from posts")).toEqual([{ origin: "welcome-1" }]);
});

it("makes a token on the admin's page, which works for a day", async () => {
  const page = await site.owner.submit("/admin/transfer");
  const visitor = Object.assign(site.stranger(), { token: /FLYLEAF_TOKEN=(\S+)/.exec(page.text)[1] });
  expect((await visitor.api("GET /export?kind=posts")).status).toBe(200);
  clock.advance({ days: 1, seconds: 1 });
  expect((await visitor.api("GET /export?kind=posts")).status).toBe(401);
});
