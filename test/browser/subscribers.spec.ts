import { solve } from "../support/question.ts";
import { logIn, setUp } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

test("a reader without JavaScript subscribes, confirms and unsubscribes, and the owner sees it", async ({
  browser,
  page,
  site,
}) => {
  await setUp(site);
  await logIn(page);
  const reader = await (await browser.newContext({ javaScriptEnabled: false, baseURL: site.url })).newPage();
  const heading = reader.getByRole("heading", { level: 1 });
  const press = (name: string) => reader.getByRole("button", { name }).click();

  await reader.goto("/");
  await reader.getByRole("link", { name: "Subscribe" }).click();
  await reader.getByLabel("Email").fill("reader@example.com");
  await press("Subscribe");
  await expect(reader.locator("#subscribe-answer-error")).toHaveText("Please answer the question.");
  await reader.getByLabel("What is").fill(solve(await reader.content()));
  await press("Subscribe");
  await expect(heading).toHaveText("Check your inbox");

  const mailedLink = () => /\/-\/subscribe\/confirm\/\w+/.exec(site.output())?.[0];
  await expect.poll(mailedLink, { timeout: 20_000 }).toBeDefined();
  await reader.goto(mailedLink());
  await press("Confirm");
  await expect(heading).toHaveText("You are subscribed");

  const [{ token }] = (await (await page.request.get("/api/v1/export?kind=subscribers")).json()).items;
  await reader.goto(`/-/unsubscribe/${token}`);
  await press("Unsubscribe");
  await expect(heading).toHaveText("You are unsubscribed");

  await page.goto("/admin/subscribers/import");
  const list =
    "Email;Name;Status;Bounce reason\nreader@example.com\nsecond@example.com;A reader\nthird@example.com;;bounced;550 No such user\nnobody";
  await page
    .getByLabel("CSV file")
    .setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer: Buffer.from(list) });
  await page.getByRole("button", { name: "Import" }).click();
  await expect(page.getByRole("status")).toContainText("Imported 2 addresses, and skipped 2 rows.");
  await review(page, "report");
  await page.getByRole("link", { name: "See the subscribers" }).click();
  await expect(page.locator(".rows .badge")).toHaveText(["Bounced", "Active", "Unsubscribed"]);
  await review(page, "list");
});
