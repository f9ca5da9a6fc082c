import { beforeEach, expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";
import { readers, runToTheEnd, subscribe, useMailServer } from "./support.ts";

const site = freshSite();
let server;

beforeEach(async () => {
  server = await useMailServer(site);
  await subscribe(site, readers(2));
});

const BOX = 'label[for="field-newsletter"]';
const write = (writer, values, page = "/admin/posts/new") =>
  writer.follow(
    writer.submit(page, { title: "Low tide", body: "Text", status: "published", ...values }, "form.editor"),
  );
const idIn = (page) => Number(page.attrs("form.editor", "data-post")[0]);
const statusOf = async (id) => (await site.owner.api(`GET /posts/${id}/newsletter`)).json.status;

it("offers editors to send a post that is not yet public, and sends only if they tick it", async () => {
  const [editor, author] = [await site.person("editor"), await site.person("author")];
  expect((await editor.get("/admin/posts/new")).texts(BOX)).toEqual(["Also send to 2 subscribers"]);
  expect((await editor.get("/admin/posts/new?type=page")).texts(BOX)).toEqual([]);
  expect((await author.get("/admin/posts/new")).texts(BOX)).toEqual([]);

  expect((await write(editor, {})).texts(BOX)).toEqual([]);
  await write(editor, { newsletter: "true", status: "draft" });
  expect((await write(author, { newsletter: "true" })).texts("main > .notice")).toEqual([
    "Published. No newsletter was started: Your role (author) may not send newsletters.",
  ]);
  expect(await server.recipients()).toEqual([]);

  expect((await write(editor, { newsletter: "true" })).texts("main > .notice")).toEqual([
    "Published. It is on its way to the subscribers.",
  ]);
  expect(await server.recipients()).toEqual(readers(2));
});

it("sends a scheduled post when it appears, to those who have subscribed by then", async () => {
  const page = await write(site.owner, { newsletter: "true", publishedAt: "2026-03-11 12:00" });
  const id = idIn(page);
  expect([page.value("newsletter"), await statusOf(id)]).toEqual(["true", "scheduled"]);
  await site.revise({ id }, { publishedAt: clock.in({ days: 2 }) });
  clock.advance({ days: 1, minutes: 1 });
  await site.cron();
  await subscribe(site, readers(3));
  expect(await server.recipients()).toEqual([]);
  await runToTheEnd(site);
  expect([await server.recipients(), await statusOf(id)]).toEqual([readers(3), "sent"]);
});

it("drops a scheduled send when the box is unticked, or the post is taken back", async () => {
  const scheduled = { newsletter: "true", publishedAt: "2026-03-11 12:00" };
  const [unticked, id] = [idIn(await write(site.owner, scheduled)), idIn(await write(site.owner, scheduled))];
  await write(site.owner, { newsletter: "false" }, `/admin/posts/${unticked}`);
  await site.revise({ id }, { status: "draft" });
  await site.revise({ id }, { status: "published" });
  await runToTheEnd(site);
  expect([await statusOf(unticked), await statusOf(id), await server.recipients()]).toEqual([404, 404, []]);
});

it("sends nothing when a scheduled post is published early with the box unticked", async () => {
  const id = idIn(await write(site.owner, { newsletter: "true", publishedAt: "2026-03-11 12:00" }));
  const events = await site.eventsOf(() =>
    write(site.owner, { newsletter: "false", publishedAt: "" }, `/admin/posts/${id}`),
  );
  expect([events, await server.recipients()]).toEqual([["newsletter.unscheduled", "post.published"], []]);
});

it("sends a scheduled post that was public once before, which is not announced again", async () => {
  const post = await site.publish();
  await site.revise(post, { publishedAt: clock.in({ days: 1 }) });
  await site.owner.call(`POST /posts/${post.id}/newsletter`);
  clock.advance({ days: 1 });
  await site.cron();
  expect(await server.recipients()).toEqual(readers(2));
});

it("sends a test of a draft, shows what the server says of a bad one, and limits them", async () => {
  const { id } = await site.publish({ title: "Draft", status: "draft" });
  const page = `/admin/posts/${id}/newsletter`;
  await site.owner.submit(page, {}, ".test-mail");
  expect(await server.mails()).toMatchObject([{ subject: "[Test] Draft", to: [{ address: site.owner.email }] }]);
  await server.follow({ stage: "recipient", reply: "550 5.1.1 No such user" });
  const refused = await site.owner.submit(page, { email: "nobody@example.com" }, ".test-mail");
  expect([refused.value("email"), refused.texts(".error")]).toEqual([
    "nobody@example.com",
    ["The mail server answered: 550 5.1.1 No such user"],
  ]);
  await site.sql("update throttles set attempts = 20");
  expect([(await site.owner.api(`POST /posts/${id}/newsletter/test`)).status, await statusOf(id)]).toEqual([429, 404]);
});

it("remembers through an export that a post was sent, and sends nothing from a restore", async () => {
  const [sent, halfway] = [await site.publish(), await site.publish()];
  const scheduled = await site.publish({ publishedAt: clock.in({ days: 1 }) });
  await site.owner.call(`POST /posts/${sent.id}/newsletter`);
  await site.configure({ newsletterRate: 1 });
  for (const { id } of [halfway, scheduled]) await site.owner.call(`POST /posts/${id}/newsletter`);
  const parts = [];
  for (const kind of ["posts", "subscribers", "newsletters"])
    parts.push([kind, (await site.owner.call(`GET /export?kind=${kind}`)).items]);

  await site.reset();
  await site.setUp();
  server = await useMailServer(site);
  for (const [kind, items] of parts) await site.owner.call(`POST /import/${kind}`, { items });
  clock.advance({ days: 2 });
  await site.cron();
  const { items } = await site.owner.call("GET /newsletters");
  expect(items).toMatchObject([
    { status: "cancelled", total: 2, sent: 1, unknown: 1 },
    { status: "sent", total: 2, sent: 2 },
  ]);
  expect([
    (await site.owner.api(`POST /posts/${items[1].postId}/newsletter`)).status,
    await server.recipients(),
  ]).toEqual([409, []]);
});

it("takes the settings of the mail from the Newsletters page", async () => {
  const refused = await site.owner.submit("/admin/newsletters", { newsletterRate: "0", newsletterReplyTo: "me" });
  expect(refused.texts(".error")).toHaveLength(2);
  const values = {
    newsletterRate: " 90 ",
    newsletterReplyTo: " Me@Example.com",
    newsletterFooter: "1 Quay <St>\nLeigh",
  };
  await site.owner.submit("/admin/newsletters", values);
  await site.owner.call(`POST /posts/${(await site.publish()).id}/newsletter/test`);
  const [{ replyTo, html, text }] = await server.mails();
  expect(replyTo).toEqual([{ address: "me@example.com", name: "" }]);
  expect([html, text]).toEqual([
    expect.stringContaining("1 Quay &lt;St&gt;<br/>Leigh"),
    expect.stringContaining("<St>\nLeigh"),
  ]);
  expect(await site.owner.call("GET /settings")).toMatchObject({ newsletterRate: 90 });
});

it("lists a scheduled send with its time", async () => {
  await write(site.owner, { newsletter: "true", publishedAt: "2026-03-11 12:00" });
  expect((await site.owner.get("/admin/newsletters")).texts(".rows time")).toEqual([expect.stringMatching(/^Mar 11/)]);
  expect((await site.owner.call("GET /newsletters")).items[0]).not.toHaveProperty("publishedAt");
});

it("says wherever a post is sent that a local site only prints its mail", async () => {
  const { id } = await site.publish({ title: "Low tide" });
  const own = `/admin/posts/${id}/newsletter`;
  const paths = ["/admin/posts/new", "/admin/newsletters", own, `${own}/send`];
  const saying = () =>
    Promise.all(paths.map(async (path) => (await site.owner.get(path)).text.includes("mail in the terminal")));
  expect(await saying()).not.toContain(true);
  site.env.PRINTS_MAIL = "1";
  expect(await saying()).not.toContain(false);
});
