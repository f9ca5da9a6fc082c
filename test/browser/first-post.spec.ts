import type { Page } from "@playwright/test";
import { collectErrors, expectAccessible, expectNoSidewaysScroll } from "./support/checks.ts";
import { logIn, OWNER } from "./support/owner.ts";
import { expect, test } from "./support/site.ts";

const TEXT = `The tide was **far out** this morning, by [the tables](https://example.com/tides).

## Readings

| ${"Measurement | ".repeat(8)}
| ${"--- | ".repeat(8)}
| ${"1.25 | ".repeat(8)}

\`\`\`js
const heights = [${"1.25, ".repeat(30)}];
\`\`\`

${"Unbroken".repeat(20)}`;

async function expectUsable(page: Page) {
  await expectNoSidewaysScroll(page);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}

test.use({ locale: "en-GB", timezoneId: "Asia/Kolkata" });

test("an owner sets up a blog, publishes a post, reads it and logs out", async ({ page, site }) => {
  const errors = collectErrors(page);

  await test.step("set up through the link", async () => {
    await page.goto(`/setup?token=${site.setupToken}`);
    await expectUsable(page);
    await expect(page.getByLabel("Language")).toHaveValue("en-GB");
    await expect(page.getByLabel("Time zone")).toHaveValue("Asia/Kolkata");
    await page.getByLabel("Site title").fill("Field Notes");
    await page.getByLabel("Full name").fill(OWNER.name);
    await page.getByLabel("Username").fill(OWNER.username);
    await page.getByLabel("Email").fill(OWNER.email);
    await page.getByLabel("Password").fill(OWNER.password);
    await page.getByLabel("bring in my old blog").check();
    await expect(page.getByLabel("welcome post")).not.toBeChecked();
    await page.getByLabel("bring in my old blog").uncheck();
    await page.getByLabel("welcome post").check();
    await page.getByRole("button", { name: "Create the blog" }).click();
    await expect(page.getByRole("status")).toHaveText("Your blog is ready.");
    await expectUsable(page);
  });

  await test.step("write and publish", async () => {
    await page.getByRole("link", { name: "New post" }).click();
    await page.getByLabel("Title", { exact: true }).fill("Low water");
    await page.getByRole("button", { name: "Markdown" }).click();
    await page.locator("textarea.body").fill(TEXT);
    if (await page.getByLabel("Tags").isHidden()) await page.getByRole("button", { name: "Details" }).click();
    await page.getByLabel("Tags").fill("Coast, Mornings");
    await page.getByRole("button", { name: "Publish" }).click();
    await page.getByRole("button", { name: "Publish now" }).click();
    await expect(page.getByRole("status")).toHaveText("Published.");
    await expectUsable(page);
  });

  await test.step("find it on the home page and read it", async () => {
    await page.goto("/");
    await expectUsable(page);
    await page.getByRole("link", { name: "Low water", exact: true }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Low water");
    await expect(page.locator(".prose strong")).toHaveText("far out");
    await expect(page.locator(".tags a")).toHaveText(["Coast", "Mornings"]);
    await expectUsable(page);
  });

  await test.step("log out, and log in again", async () => {
    await page.goto("/admin");
    await page.getByRole("button", { name: "Log out" }).click();
    await expect(page.getByRole("status")).toHaveText("You are logged out.");
    await page.goto("/admin");
    await expect(page).toHaveURL(/\/login/);
    await expectUsable(page);
    await logIn(page);
  });

  expect(errors).toEqual([]);
});
