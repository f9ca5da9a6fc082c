import { call, publish } from "./support/api.ts";
import { logIn, OWNER } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

test("an owner rewords a phrase, and gets links in the site's language", async ({ page, site }) => {
  const { url } = await publish(site, { body: "> [!TIP]\n> Bring boots." });
  await logIn(page);
  await call(site, "PATCH /settings", { language: "de", phrases: { "prose.tip": "Ratschlag" } });
  await page.goto("/admin/settings/wording");
  await page.getByLabel("Find a phrase").fill("new post");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByLabel("New post", { exact: true }).fill("Schreiben");
  await page.getByRole("button", { name: "Save the wording" }).click();
  await expect(page.getByRole("status")).toHaveText("Wording saved.");
  await page.goto("/admin/settings/wording?q=post");
  await review(page, "wording");

  await page.goto(url);
  await expect(page.getByRole("link", { name: "Schreiben", exact: true })).toHaveAttribute("href", "/admin/posts/new");
  expect(await page.locator(".callout").evaluate((box) => getComputedStyle(box, "::before").content)).toBe(
    '"Ratschlag"',
  );
});

test("login and account pages read from right to left", async ({ page, site }) => {
  await call(site, "PATCH /settings", { language: "ar", phrases: {}, registration: true });
  await page.goto("/register");
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
  await review(page, "register");
  await page.goto("/login?next=/account");
  await page.locator("#field-username").fill(OWNER.username);
  await page.locator("#field-password").fill(OWNER.password);
  await page.keyboard.press("Enter");
  await expect(page.locator("main")).toHaveAttribute("dir", "rtl");
  await review(page, "account");
});
