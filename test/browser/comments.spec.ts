import { solve } from "../support/question.ts";
import { publish } from "./support/api.ts";
import { logIn } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

for (const javaScriptEnabled of [false, true]) {
  test(`comment, retry, reply and moderate with JavaScript ${javaScriptEnabled ? "on" : "off"}`, async ({
    browser,
    site,
  }) => {
    const open = async () => (await browser.newContext({ javaScriptEnabled, baseURL: site.url })).newPage();
    const [reader, owner] = [await open(), await open()];
    const { url } = await publish(site, { title: "Low tide" });
    const answer = async (text?: string) => reader.getByLabel("What is").fill(text ?? solve(await reader.content()));

    await reader.goto(url);
    await reader.getByLabel("Comment", { exact: true }).fill("Were the curlews back?\nI heard one at dusk.");
    await reader.getByLabel("Name").fill("A reader");
    await reader.getByLabel("Email").fill("reader@example.com");
    await reader.getByLabel("Remember me").check();
    await answer("99");
    await reader.getByRole("button", { name: "Post comment" }).click();
    await expect(reader.locator("#field-answer-error")).toContainText("not the sum");
    await answer();
    await reader.getByRole("button", { name: "Post comment" }).click();
    await expect(reader.locator(".comment")).toContainText("waiting for approval");
    await expect(reader.locator(".comment")).toBeInViewport();

    await logIn(owner);
    await owner.getByRole("link", { name: "Comments 1" }).click();
    if (javaScriptEnabled) await review(owner, "queue");
    await owner.locator(".rows").getByRole("button", { name: "Approve" }).click();
    await owner.goto(url);
    await owner.getByRole("link", { name: "Reply to A reader" }).click();
    await owner.getByLabel("Comment", { exact: true }).fill("Thirty-one of them.");
    await owner.getByRole("button", { name: "Post reply" }).click();

    await reader.goto(url);
    await expect(reader.getByLabel("Name")).toHaveValue(javaScriptEnabled ? "A reader" : "");
    await reader.getByRole("link", { name: "Reply to Site Owner" }).click();
    await reader.getByLabel("Comment", { exact: true }).fill("Wonderful.");
    await answer();
    await reader.getByRole("button", { name: "Post reply" }).click();
    await expect(reader.locator('[data-depth="2"] .said')).toHaveText("Wonderful.");
    await expect(reader.getByRole("heading", { name: "3 comments" })).toBeVisible();
    if (!javaScriptEnabled) return;

    await review(reader, "thread");
    await owner.goto(url);
    await owner.locator('[data-depth="2"]').getByRole("button", { name: "Spam" }).click();
    await expect(owner.getByRole("heading", { name: "2 comments" })).toBeVisible();
  });
}
