import { beforeEach, describe, expect, it } from "vitest";
import { during } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";
import { reader, readers, runToTheEnd, subscribe, useMailServer } from "./support.ts";

const site = freshSite();
let server;
let post;

beforeEach(async () => {
  server = await useMailServer(site);
  post = await site.publish({ title: "Low tide" });
});

const path = () => `/posts/${post.id}/newsletter`;
const progress = () => site.owner.call(`GET ${path()}`);
const emailsOf = async (status) =>
  (await site.owner.call(`GET /subscribers?status=${status}&limit=100`)).items.map(({ email }) => email).sort();

async function send(count, ...rules) {
  await subscribe(site, readers(count));
  await server.follow(...rules);
  await site.owner.call(`POST ${path()}`);
}

async function leave(email) {
  const [{ token }] = await site.sql("select token from subscribers where email = ?", [email]);
  await site.request(`/-/unsubscribe/${token}`, {
    method: "POST",
    body: new URLSearchParams("List-Unsubscribe=One-Click"),
  });
}

it("sends a post once to each active subscriber, whatever happens to it later", async () => {
  await subscribe(site, readers(6));
  await leave(reader(6));
  const accepted = await site.owner.api(`POST ${path()}`);
  expect([accepted.status, accepted.json]).toMatchObject([202, { total: 5, sent: 0, unsent: 5 }]);
  expect(await progress()).toMatchObject({ status: "sent", total: 5, sent: 5, failed: 0, unknown: 0, unsent: 0 });

  await site.revise(post, { body: "Other words" });
  await site.revise(post, { status: "draft" });
  await site.revise(post, { status: "published" });
  expect((await site.owner.api(`POST ${path()}`)).json).toMatchObject({
    status: 409,
    detail: expect.stringMatching(/sent only once/),
  });
  await site.cron();
  expect([await server.recipients(), site.mail]).toEqual([readers(5), []]);
  expect([await site.jobs(), await site.sql("select * from deliveries")]).toEqual([[], []]);
});

it("takes two statements a mail", async () => {
  site.holdsJobs = true;
  await send(50);
  const { statements } = await during({}, () => site.deliverJobs());
  expect(await progress()).toMatchObject({ sent: 50 });
  expect(statements.length).toBeLessThanOrEqual(2 * 50 + 32);
});

it("refuses a draft, a page and a site without SMTP, and never uses Cloudflare's binding", async () => {
  await subscribe(site, readers(1));
  const refusal = async ({ id }) => (await site.owner.api(`POST /posts/${id}/newsletter`)).json.detail;
  expect(await refusal(await site.publish({ status: "draft" }))).toMatch(/Publish or schedule/);
  expect(await refusal(await site.publish({ type: "page" }))).toMatch(/this is a page/);
  site.env.SMTP_URL = undefined;
  expect(await refusal(post)).toMatch(/SMTP_URL is not set/);
  expect((await site.owner.get("/admin/newsletters")).texts(".notice")).toEqual([expect.stringContaining("SMTP_URL")]);
  expect((await site.owner.get("/admin")).texts(".checkup")).toEqual([expect.stringContaining("1 subscriber")]);
  expect([site.mail, (await site.owner.api(`GET ${path()}`)).status]).toEqual([[], 404]);
});

describe("at the owner's rate", () => {
  beforeEach(() => site.configure({ newsletterRate: 2 }));
  const after = async (duration) => {
    clock.advance(duration);
    await site.deliverJobs();
    return (await progress()).sent;
  };

  it("waits between mails, leaves out whoever leaves or joins meanwhile, and carries a correction", async () => {
    await send(4);
    expect([await after({ seconds: 20 }), await after({ seconds: 10 })]).toEqual([1, 2]);
    await leave(reader(3));
    await subscribe(site, ["late@example.com"]);
    await site.revise(post, { title: "High tide" });
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "sent", total: 3, sent: 3 });
    expect((await server.mails()).map(({ to, subject }) => [to[0].address, subject])).toEqual([
      [reader(1), "Low tide"],
      [reader(2), "Low tide"],
      [reader(4), "High tide"],
    ]);
  });

  it("pauses, resumes and stops, from the admin", async () => {
    await send(4);
    const page = `/admin${path()}`;
    await site.owner.submit(page, {}, 'form[action$="pause"]');
    expect(await after({ hours: 1 })).toBe(1);
    await site.owner.submit(page, {}, 'form[action$="resume"]');
    expect((await site.owner.get(page)).texts("#standing p")).toEqual(["2 of 4 mails sent."]);
    await site.owner.submit(`${page}/cancel`);
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "cancelled", total: 4, sent: 2, unsent: 2 });
    for (const action of ["", "/resume"]) expect((await site.owner.api(`POST ${path()}${action}`)).status).toBe(409);
    expect(await server.recipients()).toEqual(readers(2));
  });

  it("pauses when the post is unpublished, and goes with the trash", async () => {
    await send(3);
    await site.revise(post, { status: "draft" });
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "paused", sent: 1, problem: "The post is no longer published." });
    expect((await site.owner.api(`POST ${path()}/resume`)).status).toBe(409);
    await site.owner.call(`DELETE /posts/${post.id}`);
    await site.owner.call("DELETE /trash");
    expect(await site.sql("select post_id from newsletters union select post_id from deliveries")).toEqual([]);
  });
});

describe("when the server refuses", () => {
  it("tries a passing refusal again, and marks a lasting one as bounced", async () => {
    await send(
      6,
      { stage: "recipient", to: "001", reply: "451 4.7.1 Greylisted", times: 2 },
      { stage: "recipient", to: "002", reply: `550 5.1.1 <${reader(2)}>: no such user` },
      { stage: "recipient", to: "003", reply: "552 5.2.2 Mailbox full" },
      { stage: "content", to: "004", reply: "451 4.3.0 Try later" },
      { stage: "recipient", to: "006", reply: "550 No" },
    );
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "sent", total: 6, sent: 2, failed: 4, unknown: 0 });
    expect([await server.recipients(), await emailsOf("bounced")]).toEqual([
      [reader(1), reader(5)],
      [reader(2), reader(6)],
    ]);
    const { offered } = await server.seen();
    expect(readers(6).map((email) => offered.filter((each) => each === email).length)).toEqual([3, 1, 1, 7, 1, 1]);
    const { items } = await site.owner.call(`GET ${path()}/failures`);
    expect(items[0]).toMatchObject({
      email: reader(2),
      cause: "The mail server answered: 550 5.1.1 [redacted] no such user",
    });
    const editor = await site.person("editor");
    expect((await site.owner.get(`/admin${path()}`)).text).toContain(reader(2));
    expect((await editor.get(`/admin${path()}`)).text).not.toContain(reader(2));
  });

  it.each([
    ["a full quota", { stage: "recipient", after: 2, reply: "550 5.4.5 Daily user sending quota exceeded" }, /quota/],
    ["a refused sender", { stage: "sender", after: 2, reply: "553 Not your domain" }, /Not your domain/],
    ["refusals of everyone", { stage: "recipient", after: 2, reply: "550 Not today" }, /in a row were refused/],
    ["a server that stays busy", { stage: "sender", after: 2, reply: "421 Closing" }, /421 Closing/],
  ])("pauses for %s, blames nobody, and loses nobody", async (_, rule, problem) => {
    await send(20, rule);
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "paused", failed: 0, problem: expect.stringMatching(problem) });
    expect((await site.owner.get("/admin")).texts(".checkup")).toContainEqual(expect.stringContaining("has paused"));
    await server.follow();
    await site.owner.call(`POST ${path()}/resume`);
    await runToTheEnd(site);
    expect([await server.recipients(), await emailsOf("bounced")]).toEqual([readers(20), []]);
    expect(await progress()).toMatchObject({ status: "sent", sent: 20, problem: "" });
  });

  it("gets past a run of addresses that really are all refused", async () => {
    await send(14, { stage: "recipient", to: "00\\d|01[0-2]", reply: "550 No" });
    await runToTheEnd(site);
    await site.owner.call(`POST ${path()}/resume`);
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "sent", sent: 2, failed: 12 });
  });

  it("blames nobody on a short list that is refused whole, and lets it be sent again", async () => {
    await send(3, { stage: "recipient", reply: "550 Not today" });
    expect([await progress(), await emailsOf("bounced")]).toMatchObject([{ status: "sent", failed: 3 }, []]);
    await server.follow();
    await site.owner.call(`POST ${path()}`);
    expect([await progress(), await server.recipients()]).toMatchObject([{ sent: 3, failed: 0 }, readers(3)]);
  });

  it("gets past one address whose refusal sounds like the account's", async () => {
    await site.configure({ newsletterRate: 60 });
    await send(4, { stage: "recipient", to: "002", reply: "552 Quota exceeded" });
    await runToTheEnd(site);
    await site.owner.call(`POST ${path()}/resume`);
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "paused", sent: 3, unsent: 1 });
  });

  it("tries a wrong password once, and pauses", async () => {
    site.env.SMTP_URL = server.url.replace("a/b", "wrong");
    await send(5);
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({
      status: "paused",
      unsent: 5,
      problem: expect.stringMatching(/refused the login: 535/),
    });
    expect([(await server.seen()).logins, await emailsOf("bounced")]).toEqual([1, []]);
  });
});

describe("nobody gets it twice", () => {
  it("when connections drop, before the mail is handed over or after", async () => {
    await send(
      9,
      { stage: "recipient", to: "002", drop: true, times: 1 },
      { stage: "content", to: "00[57]", drop: true },
    );
    await runToTheEnd(site);
    expect(await progress()).toMatchObject({ status: "sent", total: 9, sent: 7, failed: 0, unknown: 2 });
    expect(await server.recipients()).toEqual(readers(9));
  });

  it("when two runners have the same job, as after a lease has run out", async () => {
    site.holdsJobs = true;
    await send(30);
    await site.sql(
      "insert into jobs (id, kind, data, run_at, created_at) select 'twin', kind, data, 0, 0 from jobs where kind = 'newsletter'",
    );
    const messages = [...site.queue.splice(0), { body: { id: "twin" } }];
    await Promise.all([...messages, ...messages].map((message) => site.deliver(message)));
    await runToTheEnd(site);
    expect([await server.recipients(), await progress()]).toMatchObject([readers(30), { total: 30, sent: 30 }]);
  });

  it.each([
    ["cannot be noted as sent", { fault: "error", match: "^update `deliveries` set `state` = 'sent'" }, 6],
    [
      "is claimed without an answer",
      { fault: "lose the answer", match: "^update `deliveries` set `state` = 'sending'" },
      5,
    ],
  ])("when a mail %s", async (_, plan, received) => {
    site.holdsJobs = true;
    await send(6);
    await during({ ...plan, after: 2, times: 1 }, () => site.deliverJobs());
    await runToTheEnd(site);
    const recipients = await server.recipients();
    expect([recipients.length, new Set(recipients).size]).toEqual([received, received]);
    expect(await progress()).toMatchObject({ status: "sent", total: 6, sent: 5, unknown: 1 });
  });
});
