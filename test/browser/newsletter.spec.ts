import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import PostalMime from "postal-mime";
import { makeCertificate } from "../../bench/mail-server.ts";
import { fileForm, pdf, SAMPLES, wav } from "../support/files.ts";
import { startMailServer } from "../support/mail-server.ts";
import { solve } from "../support/question.ts";
import { call, publish } from "./support/api.ts";
import { expectAccessible, expectNoSidewaysScroll } from "./support/checks.ts";
import { test as base, expect, openEditor, press } from "./support/editor.ts";
import { uploadPhotos } from "./support/photos.ts";
import { review, takePictures } from "./support/review.ts";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  async mailServer({}, use) {
    const folder = mkdtempSync(join(tmpdir(), "flyleaf-mail-"));
    const certificate = makeCertificate(folder);
    const server = await startMailServer({ ...certificate, secure: true });
    await use(Object.assign(server, { trusted: certificate.path }));
    await server.stop();
    rmSync(folder, { recursive: true });
  },
  siteEnv: ({ mailServer }, use) => use({ SMTP_URL: mailServer.url, NODE_EXTRA_CA_CERTS: mailServer.trusted }),
});

async function draftArticle(page, site) {
  const paths = await uploadPhotos(page, { steelblue: 3, seagreen: 1.8, peru: 1.2 });
  for (const [bytes, name] of [
    [wav(), "a.wav"],
    [SAMPLES.mp4, "b.mp4"],
    [pdf(), "c.pdf"],
  ])
    paths.push((await call(site, "POST /files", fileForm(bytes, name))).url);
  const article = readFileSync(join(import.meta.dirname, "../support/every-block.md"), "utf8");
  const body = article.replace(/upload-(\d)/g, (_, number) => paths[number - 1]);
  return publish(site, {
    title: "Walking the flats",
    summary: "When to go, and when to turn back.",
    body,
    status: "draft",
  });
}

test("a reader without JavaScript subscribes, confirms, gets a post and unsubscribes", async ({
  browser,
  page,
  site,
  mailServer,
}) => {
  test.slow();
  async function mail(number: number) {
    await expect.poll(() => mailServer.mails.length).toBe(number);
    return PostalMime.parse(mailServer.mails[number - 1].raw);
  }
  const { id } = await draftArticle(page, site);
  const reader = await (await browser.newContext({ javaScriptEnabled: false, baseURL: site.url })).newPage();
  const heading = reader.getByRole("heading", { level: 1 });
  await reader.goto("/-/subscribe");
  await reader.getByLabel("Email").fill("reader@example.com");
  await reader.getByLabel("What is").fill(solve(await reader.content()));
  await press(reader, "Subscribe");
  await reader.goto(/http\S+confirm\S+/.exec((await mail(1)).text)[0]);
  await press(reader, "Confirm");
  await expect(heading).toHaveText("You are subscribed");

  await page.goto(`/admin/posts/${id}/newsletter`);
  await expect(page.frameLocator("iframe").getByRole("heading", { level: 1 })).toHaveText("Walking the flats");
  await press(page, "Send test");
  expect((await mail(2)).subject).toBe("[Test] Walking the flats");

  await call(site, "POST /subscribers", { email: "slow@example.com" });
  mailServer.rules = [{ stage: "recipient", to: "slow", reply: "550 5.4.5 Daily sending quota exceeded" }];
  await call(site, "PATCH /settings", { newsletterRate: 120 });
  await openEditor(page, id);
  await press(page, "Publish");
  await page.getByLabel("Also send to 2 subscribers").check();
  await review(page, "dialog");
  await press(page, "Publish now");
  await expect(page.getByRole("status")).toHaveText("Published. It is on its way to the subscribers.");
  const { html } = await mail(3);

  await page.goto(`/admin/posts/${id}/newsletter`);
  await expect(page.locator("#standing")).toContainText("quota exceeded");
  await review(page, "paused");
  mailServer.rules = [];
  await press(page, "Resume");
  await expect(page.locator("#standing")).toContainText("2 of 2 mails sent");

  const saved = pathToFileURL(test.info().outputPath("mail.html"));
  writeFileSync(saved, html);
  await reader.goto(saved.href);
  expect(await reader.locator("img").evaluateAll((all) => all.map((image) => image.naturalWidth))).toEqual([
    1280, 900, 600,
  ]);
  await reader.getByRole("link", { name: "Unsubscribe" }).click();
  await press(reader, "Unsubscribe");
  await expect(heading).toHaveText("You are unsubscribed");
  expect(mailServer.mails.map(({ secure }) => secure)).toEqual([true, true, true, true]);

  await page.context().unrouteAll();
  await page.goto(saved.href);
  await expectNoSidewaysScroll(page);
  // A mail is shown inside another program's page, so the rules about a whole page do not apply.
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page, ["color-contrast", "heading-order", "image-alt", "link-name", "list"]);
    await takePictures(page, "mail", colorScheme);
  }
});
