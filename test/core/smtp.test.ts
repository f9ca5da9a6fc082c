import { expect, it } from "vitest";
import { kindOfRefusal } from "../../src/core/smtp/failure.ts";
import { smtpServerAt } from "../../src/core/smtp/server.ts";
import { SmtpSession } from "../../src/core/smtp/session.ts";
import { useMailServer } from "../features/newsletter/support.ts";
import { freshSite } from "../support/site.ts";

const site = freshSite();
const mailCheck = async () => (await site.owner.call("GET /checkup")).items.find(({ name }) => name === "mail");

it("reads SMTP_URL as people paste it", () => {
  const login = { user: "me@example.com", pass: "p@ss/w:rd#1" };
  for (const url of [
    "smtps://me@example.com:p@ss/w:rd#1@mail.example.com",
    " SMTPS://me%40example.com:p%40ss%2Fw%3Ard%231@Mail.Example.com:465/\n",
    "smtp://me@example.com:p@ss/w:rd#1@mail.example.com:465",
  ])
    expect(smtpServerAt(url)).toEqual({
      host: "mail.example.com",
      port: 465,
      startsSecure: true,
      isLoopback: false,
      login,
    });
  expect(smtpServerAt("smtp://a:100%@[::1]")).toMatchObject({ port: 587, isLoopback: true, login: { pass: "100%" } });
  expect(smtpServerAt("smtp://a:b@127.0.0.1.example.com").isLoopback).toBe(false);
  for (const url of [
    "mail.example.com",
    "https://example.com",
    "smtp://me@example.com",
    "smtp://a:@b",
    "smtp://a:99999",
  ])
    expect(smtpServerAt(url)).toBeUndefined();
});

it("tells a recipient's refusal from one of the account", () => {
  const replies = [
    ["bounced", "recipient", "550 5.1.1 The email account that you tried to reach does not exist."],
    ["bounced", "recipient", "550 <sender@daily-rate.example>: User unknown"],
    ["refused", "recipient", "550 Requested action not taken: mailbox unavailable"],
    ["refused", "content", "554 Configuration set does not exist"],
    ["bounced", "recipient", "550 5.1.1 Recipient address rejected: User unknown in relay recipient table"],
    ["undeliverable", "recipient", "552 5.2.2 Mailbox quota exceeded"],
    ["passing", "recipient", "452 4.2.2 The recipient's inbox is out of storage space."],
    ["passing", "recipient", "450 4.2.0 Greylisted"],
    ["busy", "content", "454 Throttling failure: Maximum sending rate exceeded."],
    ["busy", "login", "454 4.7.0 Too many login attempts"],
    ["account", "content", "454 Throttling failure: Daily message quota exceeded."],
    ["account", "recipient", "452 4.5.3 Sending limit reached"],
    ["account", "content", "554 5.2.2 Submission quota exceeded"],
    ["account", "content", "554 Message rejected: Email address is not verified."],
    ["account", "recipient", "554 5.7.1 Relay access denied"],
    ["account", "recipient", "550 5.1.0 Sender address rejected: User unknown"],
    ["account", "recipient", "530 5.7.0 Authentication required"],
    ["account", "login", "535 5.7.8 Bad credentials"],
    ["refused", "content", "554 5.7.1 Looks like spam"],
  ];
  expect(replies.map(([, stage, reply]) => [kindOfRefusal(stage, reply), stage, reply])).toEqual(replies);
});

it("sends the site's other mail by SMTP too, and gives up at once on an address that is not there", async () => {
  const server = await useMailServer(site);
  await server.follow({ stage: "recipient", to: "nobody", reply: "550 5.1.1 No such user" });
  for (const email of ["guest@example.com", "nobody@example.com"])
    await site.owner.call("POST /invitations", { email });
  expect([await server.mails(), site.mail]).toMatchObject([
    [{ subject: "Join Test blog", from: { name: "Test blog" } }],
    [],
  ]);
  expect((await site.owner.call("GET /jobs?status=failed")).items).toMatchObject([
    { cause: expect.stringMatching(/550 5\.1\.1/) },
  ]);
});

it("gives a distant server no password without TLS, or without a certificate that can be trusted", async () => {
  for (const [options, reason] of [
    [{ disabledCommands: ["STARTTLS"] }, /offers no TLS/],
    [{}, /no valid certificate/],
    [{ secure: true }, /no valid certificate/],
  ]) {
    const server = await useMailServer(site, options);
    const opening = SmtpSession.open({ ...smtpServerAt(server.url), isLoopback: false }, "blog.test");
    await expect(opening).rejects.toThrow(reason);
    expect((await server.seen()).logins).toBe(0);
  }
});

it("tries the login for doctor, and not for the dashboard", async () => {
  // It offers STARTTLS with a certificate that nobody trusts, as servers on loopback do.
  const server = await useMailServer(site, {});
  await site.owner.get("/admin");
  expect(await mailCheck()).toMatchObject({ status: "ok", detail: expect.stringContaining("accepts the login") });
  expect(await server.seen()).toMatchObject({ logins: 1, mails: [] });

  site.env.SMTP_URL = server.url.replace("a/b", "secret");
  const wrong = await mailCheck();
  expect([wrong.status, wrong.detail.includes("refused the login"), wrong.detail.includes("secret")]).toEqual([
    "failure",
    true,
    false,
  ]);
  site.env.SMTP_URL = "mail.example.com";
  expect(await mailCheck()).toMatchObject({ status: "failure", detail: expect.stringContaining("must look like") });
});
