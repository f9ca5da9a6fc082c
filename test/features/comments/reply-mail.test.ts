import { beforeEach, expect, it } from "vitest";
import { solve } from "../../support/question.ts";
import { clock, freshSite } from "../../support/site.ts";
import { linkIn } from "../subscribers/support.ts";

const site = freshSite();
const ANN = "ann@example.com";
let post;
let count = 0;

beforeEach(async () => {
  await site.configure({ moderation: "none" });
  post = await site.publish({ title: "Tides" });
});

const mailTo = (email) => site.mail.filter(({ to }) => to === email);
const reply = (parentId, writer = site.owner, more = {}) =>
  writer.call(`POST /posts/${post.id}/comments`, {
    body: `Reply ${++count}`,
    parentId,
    name: "Bob",
    email: "bob@example.com",
    ...more,
  });

/** Comments through the form with the box ticked. */
async function comment(reader = site, more = {}) {
  const page = await reader.get("/tides");
  const values = {
    body: `Comment ${++count}`,
    name: "Ann",
    email: ANN,
    answer: solve(page),
    mailReplies: "true",
    ...more,
  };
  const sent = await reader.submit(page, values, "#respond");
  return { id: Number(/\d+/.exec(sent.location)[0]), page: await reader.follow(sent) };
}

async function confirmed() {
  const { id } = await comment();
  await site.submit(linkIn(mailTo(ANN).at(-1)));
  site.mail.length = 0;
  return id;
}

it("mails replies only after the guest has confirmed, with a way out that covers all their comments", async () => {
  const { id, page } = await comment();
  expect(page.texts(".comment .notice")).toEqual([expect.stringContaining("open the link")]);
  expect((await site.stranger().get(`/comment/${id}/posted`)).texts(".comment .notice")).toEqual([]);
  const button = await site.get(linkIn(mailTo(ANN)[0]));
  await reply(id);
  expect(mailTo(ANN)).toHaveLength(1);
  await site.submit(button);

  const second = await comment();
  const { url, body } = await reply(second.id);
  const [, mail, ...others] = mailTo(ANN);
  const way = linkIn(mail, "unsubscribe");
  expect([mail.subject, others]).toEqual(["New reply to your comment on “Tides”", []]);
  expect(mail.text).toContain(`Owner wrote:\n\n${body}\n\n${url}`);
  expect(mail.headers).toEqual({
    "List-Unsubscribe": `<${way}>`,
    "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
  });

  const left = await site.request(way, { method: "POST", headers: { Origin: "https://mail.example" } });
  await reply(id);
  expect(mailTo(ANN)).toHaveLength(2);
  await site.submit(left);
  await reply(id);
  expect([mailTo(ANN).length, (await site.owner.call("GET /subscribers")).total]).toEqual([3, 0]);

  await site.post(way);
  clock.advance({ days: 7 });
  expect((await site.submit(left)).texts("h1")).toEqual(["You are unsubscribed"]);
});

it("mails a reply once it is approved, once only, and never one's own", async () => {
  const id = await confirmed();
  await reply(id, site.stranger(), { email: "ANN@example.com", answer: solve(await site.get("/tides")) });
  const held = await reply(id, site.stranger());
  expect([held.status, mailTo(ANN)]).toEqual(["pending", []]);
  for (const status of ["approved", "pending", "approved"])
    await site.owner.call(`PATCH /comments/${held.id}`, { status });
  expect(mailTo(ANN)).toHaveLength(1);
});

it("sends nothing if the reply is taken down, or the address erased, before the job runs", async () => {
  const id = await confirmed();
  site.holdsJobs = true;
  await site.owner.call(`PATCH /comments/${(await reply(id)).id}`, { status: "spam" });
  await site.deliverJobs();
  await reply(id);
  await site.owner.call("POST /comments/erase", { email: ANN });
  await site.deliverJobs();
  expect(mailTo(ANN)).toEqual([]);
});

it("asks again in another browser, within the inbox's ration, and never for spam or without the question", async () => {
  await confirmed();
  await comment(site.stranger(), { remark: "Buy" });
  const unanswered = { body: "Hi", name: "Ann", email: ANN, mailReplies: true };
  expect((await site.api(`POST /posts/${post.id}/comments`, unanswered)).status).toBe(422);
  expect(mailTo(ANN)).toEqual([]);
  for (let n = 0; n < 3; n++) await comment(site.stranger());
  expect(mailTo(ANN).map(({ subject }) => subject)).toEqual(Array(2).fill("Confirm your address for Test blog"));
  clock.advance({ days: 7 });
  expect((await site.post(linkIn(mailTo(ANN)[0]))).status).toBe(410);
});

it("mails a member at their confirmed address, in the site's language", async () => {
  const member = await site.person("member");
  const { id } = await comment(member);
  await site.configure({ language: "de" });
  await reply(id, member);
  await reply(id);
  await site.sql("update users set email_confirmed_at = null where id = ?", [member.id]);
  await reply(id);
  expect(mailTo(member.email).map(({ subject }) => subject)).toEqual(["Neue Antwort auf deinen Kommentar zu „Tides“"]);
});

it("keeps the wish and its link through an export, whose restore sends nothing", async () => {
  const id = await confirmed();
  await reply(id);
  const { items } = await site.owner.call("GET /export?kind=comments");
  await site.owner.call("POST /comments/bulk", { action: "delete", ids: items.map((item) => item.id) });
  const restored = await site.owner.call("POST /import/comments", { items });
  expect(mailTo(ANN)).toHaveLength(1);
  await reply(restored.items[0].id);
  const [before, after] = mailTo(ANN).map((mail) => linkIn(mail, "unsubscribe"));
  expect(after).toBe(before);
});
