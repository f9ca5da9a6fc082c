import { Client } from "@planetscale/database";
import type { Page } from "@playwright/test";
import { runningSite } from "../../cli/local/running.ts";
import { solve } from "../support/question.ts";
import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { expect, picture, press, test } from "./support/editor.ts";
import { review } from "./support/review.ts";
import type { Site } from "./support/site.ts";

/** Gives every list a row, and so every kind of page a link that leads to it. */
async function furnish(page: Page, site: Site) {
  const file = new FormData();
  file.set("file", new File([Buffer.from((await picture(page, "teal")).base64, "base64")], "bay.png"));
  const image = await call(site, "POST /media", file);
  const filed = { tags: ["Birds"], categories: ["Walks"], featuredImageId: image.id };
  const post = await publish(site, { ...filed, title: "Low tide" });
  await call(site, `POST /posts/${post.id}/comments`, { body: "The curlews are back." });
  await publish(site, { title: "Spring tide", publishedAt: "2099-03-21" });
  await call(site, `DELETE /posts/${(await publish(site, { title: "Second thoughts" })).id}`);
  const draft = await publish(site, { ...filed, title: "First frost", status: "draft" });
  await call(site, `PATCH /posts/${draft.id}`, { version: draft.version, body: "Ice." });
  await call(site, "POST /redirects", { source: "/old", target: "/low-tide" });
  const writer = await call(site, "POST /users", {
    username: "writer",
    name: "A Writer",
    email: "w@example.com",
    role: "author",
  });
  await call(site, "POST /invitations", { email: "guest@example.com" });
  await new Client({ url: runningSite(site.dataDir).databaseUrl }).execute(
    "insert into jobs (id, kind, data, run_at, attempts, cause, failed_at, created_at) values (?)",
    [
      [
        "failed",
        "mail.comment",
        "{}",
        0,
        7,
        "The mail to writer was not sent: the recipient is suppressed.",
        Date.now(),
        0,
      ],
    ],
  );
  const contact = await publish(site, { title: "Contact", type: "page", contactForm: true });
  await call(site, "PUT /menu", { items: [{ pageId: contact.id }] });

  await page.goto("/contact");
  await page.getByLabel("Name").fill("A reader");
  await page.getByLabel("Email").fill("reader@example.com");
  await page.getByLabel("Message").fill("Where is the path to the wreck?");
  await page.getByLabel("What is").fill(solve(await page.content()));
  await page.getByRole("button", { name: /^Send/ }).click();
  await expect(page.getByRole("status")).toBeVisible();
  return { draft, writer };
}

const kindOf = (path: string) => path.replace(/[?#].*/, "").replace(/\d+/g, "N");

test("every admin page that a link leads to is accessible, and fits a phone", async ({ page, site }) => {
  test.slow();
  const { draft, writer } = await furnish(page, site);
  const errors = collectErrors(page);
  // The first address of a kind stands for it, so these are the ones with most to show.
  const starts = [
    "/admin",
    "/admin/posts",
    `/admin/posts/${draft.id}`,
    `/admin/people/${writer.id}`,
    "/admin/comments?status=any",
    "/admin/posts/trash",
  ];
  const pages = new Map(starts.map((path) => [kindOf(path), path]));
  for (const [kind, path] of pages) {
    // Each page brings its own share of time, so that a new one cannot make the walk run out.
    test.setTimeout(test.info().timeout + 20_000);
    expect((await page.goto(path))?.status(), path).toBe(200);
    if (await page.locator("form.editor").count()) await page.locator("form[data-mode]").waitFor();
    await review(page, kind.slice(1).replaceAll("/", "-"));
    const links = page.locator('a[href^="/admin/"], a[href^="/account"]');
    for (const href of await links.evaluateAll((all) => all.map((link) => link.getAttribute("href") ?? ""))) {
      if (!pages.has(kindOf(href))) pages.set(kindOf(href), href);
    }
  }
  expect([...pages.keys()]).toEqual(
    expect.arrayContaining([
      "/admin/posts/N/revisions/N",
      "/admin/posts/N/share",
      "/admin/posts/N/newsletter",
      "/admin/media/N/delete",
      "/admin/comments/N/delete",
      "/admin/people/N/delete",
      "/admin/invitations",
      "/admin/audit",
      "/admin/design",
      "/admin/themes",
      "/admin/settings/code",
      "/admin/jobs",
      "/admin/transfer",
      "/account/sessions",
      "/account/tokens",
    ]),
  );
  expect(errors).toEqual([]);
});

test("the import page puts a new token into its commands", async ({ page }) => {
  await page.goto("/admin/transfer");
  await page.getByText("From a terminal", { exact: true }).click();
  await press(page, "Make a token");
  await expect(page.locator(".command").first()).not.toContainText("your-token");
  await review(page, "transfer-token");
});

test("the navigation folds up on a phone, and opens without a script", async ({ page, browser }) => {
  await page.goto("/admin");
  const storageState = await page.context().storageState();
  const phone = await browser.newPage({
    storageState,
    javaScriptEnabled: false,
    viewport: { width: 360, height: 740 },
  });
  await phone.goto(page.url());
  const settings = phone.getByRole("link", { name: "Settings" });
  await expect(settings).toBeHidden();
  await phone.locator(".sidebar summary").press("Enter");
  await settings.click();
  await expect(phone.getByRole("heading", { level: 1 })).toHaveText("Settings");
  await phone.close();

  await page.setViewportSize({ width: 360, height: 740 });
  await page.locator(".sidebar summary").click();
  await review(page, "navigation");
});
