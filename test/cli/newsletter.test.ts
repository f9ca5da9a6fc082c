import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { makeCertificate } from "../../bench/mail-server.ts";
import { startMailServer } from "../support/mail-server.ts";
import { startLiveSite } from "./live-site.ts";

const SUBSCRIBERS = 300;
const folder = mkdtempSync(join(tmpdir(), "flyleaf-mail-"));
let server;
let site;

beforeAll(async () => {
  const certificate = makeCertificate(folder);
  server = await startMailServer(certificate);
  site = await startLiveSite(undefined, { SMTP_URL: server.url, NODE_EXTRA_CA_CERTS: certificate.path });
  await site.setUpAnew();
});
afterAll(async () => {
  await site?.stop();
  await server?.stop();
  rmSync(folder, { recursive: true });
});

it("logs in over STARTTLS for doctor, and prints no password", async () => {
  const { output } = await site.flyleaf("doctor");
  expect(output).toContain("The mail server accepts the login.");
  expect(output + site.output()).not.toContain("a/b+c");
});

it("sends nobody a post twice, and the totals add up, through kills and dropped connections", async () => {
  const emails = Array.from({ length: SUBSCRIBERS }, (_, number) => `reader${number}@example.com`);
  await site.owner.call("POST /import/subscribers", { items: emails.map((email) => ({ source: email, email })) });
  const { id } = await site.owner.call("POST /posts", { title: "Low tide", body: "Text", status: "published" });
  server.rules = [
    { stage: "content", to: "r(?:20|170)@", drop: true },
    { stage: "recipient", to: "r30@", drop: true, times: 1 },
  ];
  /** The stack dies when the server has a mail, and has not yet said so. */
  const killAt = (count) =>
    new Promise((killed) => {
      server.onMail = () => server.mails.length === count && killed(site.crash());
    });

  let killed = killAt(100);
  await site.owner.call(`POST /posts/${id}/newsletter`);
  await killed;
  killed = killAt(200);
  await Promise.allSettled([site.start(), killed]);
  await site.start();
  const progress = () => site.owner.call(`GET /posts/${id}/newsletter`);
  await vi.waitFor(async () => expect((await progress()).status).toBe("sent"), { timeout: 120_000, interval: 500 });

  const { total, sent, failed, unknown } = await progress();
  const received = server.mails.map(({ to }) => to);
  const doubtful = (await site.owner.call(`GET /posts/${id}/newsletter/failures`)).items.map(({ email }) => email);
  expect(new Set(received).size).toBe(received.length);
  expect([total, sent + unknown, failed, doubtful.length]).toEqual([SUBSCRIBERS, SUBSCRIBERS, 0, unknown]);
  expect(emails.filter((email) => !received.includes(email) && !doubtful.includes(email))).toEqual([]);
  // Two for the drops, and for each kill from one to as many as there are connections.
  expect(unknown).toSatisfy((count) => count >= 4 && count <= 8);
  expect(server.mails.filter(({ secure }) => !secure)).toEqual([]);
}, 240_000);
