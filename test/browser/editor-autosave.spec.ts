import type { Page } from "@playwright/test";
import { call } from "./support/api.ts";
import {
  expect,
  openEditor,
  openPost,
  press,
  publishNow,
  savedBody,
  saveState,
  storedPost,
  test,
  text,
  title,
  typeAtEnd,
} from "./support/editor.ts";
import { logIn } from "./support/owner.ts";
import { review } from "./support/review.ts";

const SAVES = /\/autosave$/;
const saveNow = (page: Page) => page.keyboard.press("ControlOrMeta+s");

/** The site gets the next save, and the browser never hears of it. */
function loseNextAnswer(page: Page) {
  return page.route(SAVES, (route) => route.fetch().then(() => route.abort()), { times: 1 });
}

test("a new post becomes a draft by itself, and keeps its address on a reload", async ({ page, site }) => {
  await openEditor(page);
  await page.keyboard.type("By itself\nFirst words.");
  await expect(saveState(page)).toHaveText("Saved");
  await expect(page.getByLabel("Slug")).toHaveValue("by-itself");
  expect(await storedPost(page, site)).toMatchObject({ status: "draft", body: "<p>First words.</p>" });
  await expect(page.getByRole("link", { name: "Revisions" })).toHaveAttribute("href", /\/\d+\/revisions$/);
  await page.reload();
  await expect(text(page)).toHaveText("First words.");
});

test("going offline in mid-sentence and reloading loses nothing", async ({ page, context, site }) => {
  await openEditor(page);
  await page.keyboard.type("Offline\nThe tide was");
  await savedBody(page, site);
  await context.setOffline(true);
  await page.keyboard.type(" far out when");
  await expect(saveState(page)).toHaveText("Not saved");
  await expect(page.getByRole("alert")).toContainText("Your text is kept on this device.");
  await page.keyboard.type(" we left");
  await page.getByLabel("Tags").fill("Coast");
  await review(page, "offline");
  await press(page, "Publish");
  await expect(page.getByText("That did not go through")).toBeVisible();

  await page.reload().catch(() => undefined);
  await context.setOffline(false);
  await page.reload();
  await expect(text(page)).toHaveText("The tide was far out when we left");
  await expect(page.getByLabel("Tags")).toHaveValue("Coast");
  await expect(saveState(page)).toHaveText("Saved");
  expect((await storedPost(page, site)).body).toBe("<p>The tide was far out when we left</p>");
  expect((await storedPost(page, site)).tags).toEqual(["Coast"]);
});

test("saving resumes when the connection does", async ({ page, context, site }) => {
  await openPost(page, site);
  await context.setOffline(true);
  await typeAtEnd(page, " One.");
  await saveNow(page);
  await expect(saveState(page)).toHaveText("Not saved");
  await page.keyboard.type(" Two.");
  await context.setOffline(false);
  await expect(saveState(page)).toHaveText("Saved");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect((await storedPost(page, site)).body).toBe("<p>Start. One. Two.</p>");
});

test("a tab that closes before its first save leaves its text to the next, but an open one keeps it", async ({
  page,
  context,
}) => {
  await page.route(SAVES, (route) => route.abort());
  await openEditor(page);
  await page.keyboard.type("Closed\nNever sent.");
  const next = await context.newPage();
  await openEditor(next);
  await expect.poll(() => next.evaluate(async () => (await navigator.locks.query()).held?.length)).toBe(2);
  await expect(title(next)).toHaveValue("");

  await page.close();
  await next.reload();
  await expect(title(next)).toHaveValue("Closed");
  await expect(text(next)).toHaveText("Never sent.");
  await expect(saveState(next)).toHaveText("Saved");
});

test("text comes back on a device that is slow to say which tabs are open", async ({ page, site }) => {
  await openPost(page, site);
  await page.route(SAVES, (route) => route.abort());
  await typeAtEnd(page, " Slowly.");
  await page.addInitScript(() => {
    for (const name of ["query", "request"]) {
      const ask = navigator.locks[name].bind(navigator.locks);
      navigator.locks[name] = (...given) => new Promise((go) => setTimeout(go, 1500)).then(() => ask(...given));
    }
  });
  await page.reload();
  await expect(text(page)).toHaveText("Start. Slowly.");
});

test("text left on a device is only offered once the post has moved on", async ({ page, site }) => {
  const { id, version } = await openPost(page, site);
  await page.route(SAVES, (route) => route.abort());
  await typeAtEnd(page, " Here.");
  await call(site, `PATCH /posts/${id}`, { version, body: "<p>Elsewhere.</p>" });
  await page.reload();
  await page.unroute(SAVES);
  await expect(text(page)).toHaveText("Elsewhere.");
  await press(page, "Open that text");
  await expect(text(page)).toHaveText("Start. Here.");
  await expect(saveState(page)).toHaveText("Kept aside");
  expect((await storedPost(page, site)).body).toBe("<p>Elsewhere.</p>");
});

test("text survives an expired session, and is saved after logging in again", async ({ page, context, site }) => {
  await openPost(page, site);
  await context.clearCookies();
  await typeAtEnd(page, " Later.");
  await expect(page.getByRole("alert")).toContainText("You are logged out.");
  await logIn(await context.newPage());
  await page.bringToFront();
  expect(await savedBody(page, site)).toBe("<p>Start. Later.</p>");
});

test("a slow answer overwrites no typing, and Publish waits for it", async ({ page, site }) => {
  await openPost(page, site);
  const released = Promise.withResolvers<void>();
  let requests = 0;
  await page.route(SAVES, async (route) => {
    requests++;
    const response = await route.fetch();
    await released.promise;
    await route.fulfill({ response });
  });
  await typeAtEnd(page, " One.");
  await saveNow(page);
  await page.keyboard.type(" Two.");
  await saveNow(page);
  await press(page, "Publish");
  await expect(saveState(page)).toHaveText("Saving…");
  expect(requests).toBe(1);
  released.resolve();
  await press(page, "Publish now");
  await expect(page.getByRole("status")).toHaveText("Published.");
  await expect(text(page)).toHaveText("Start. One. Two.");
});

test("a lost answer makes neither a second post nor a conflict", async ({ page, site }) => {
  await openEditor(page);
  await page.keyboard.type("Only once\n");
  for (const words of ["One.", " Three."]) {
    await loseNextAnswer(page);
    await page.keyboard.type(words);
    await saveNow(page);
    await expect(saveState(page)).toHaveText("Not saved");
    await page.keyboard.type(" Next.");
    await savedBody(page, site);
  }
  const { items } = await call(site, "GET /posts?status=any&q=Only+once");
  expect(items).toMatchObject([{ body: "<p>One. Next. Three. Next.</p>" }]);
});

test("a save that is refused says why, and the next is tried", async ({ page, site }) => {
  await openPost(page, site);
  await title(page).fill("x".repeat(301));
  await saveNow(page);
  await expect(page.getByRole("alert")).toContainText("300");
  await title(page).fill("Shorter");
  await expect(saveState(page)).toHaveText("Saved");
});

test("autosaving a published post leaves the live page alone until Update", async ({ page, site }) => {
  const { id, url } = await openPost(page, site, { status: "published" });
  await typeAtEnd(page, " Unfinished.");
  await expect(saveState(page)).toHaveText("Saved, not live yet");
  expect(await (await fetch(url)).text()).not.toContain("Unfinished");
  await openEditor(page, id);
  await page.getByRole("link", { name: "Open them" }).click();
  await expect(text(page)).toHaveText("Start. Unfinished.");
  await publishNow(page);
  await expect(page.getByRole("status")).toHaveText("Updated.");
  expect(await (await fetch(url)).text()).toContain("Unfinished");
});

test("a reload keeps the edits of a published post open, until the post has moved on", async ({ page, site }) => {
  const { id, version } = await openPost(page, site, { status: "published" });
  await typeAtEnd(page, " One.");
  await expect(saveState(page)).toHaveText("Saved, not live yet");
  await page.route(SAVES, (route) => route.abort());
  await typeAtEnd(page, " Two.");
  await page.reload();
  await page.unroute(SAVES);
  await expect(text(page)).toHaveText("Start. One. Two.");
  await saveNow(page);
  await expect(saveState(page)).toHaveText("Saved, not live yet");

  await call(site, `PATCH /posts/${id}`, { version, body: "<p>Elsewhere.</p>" });
  await page.reload();
  await expect(text(page)).toHaveText("Elsewhere.");
  await expect(page.getByRole("link", { name: "Open them" })).toHaveCount(1);
});

test("two tabs conflict, and neither text is lost", async ({ page, context, site }) => {
  const { id } = await openPost(page, site);
  const other = await context.newPage();
  await openEditor(other, id);
  await typeAtEnd(other, " From the first tab.");
  await savedBody(other, site);

  await typeAtEnd(page, " From the second tab.");
  await expect(page.getByRole("alert")).toContainText("changed in another tab");
  await press(page, "Compare the two");
  await expect(page.getByLabel("The saved text")).toHaveValue(/From the first tab/);
  await expect(text(page)).toHaveText("Start. From the second tab.");
  await typeAtEnd(page, " More.");
  await expect(saveState(page)).toHaveText("Kept aside");
  expect((await storedPost(page, site)).body).toContain("From the first tab");
  await review(page, "conflict");

  await press(page, "Save draft");
  await expect(page.getByRole("status")).toHaveText("Draft saved.");
  await expect(text(page)).toHaveText("Start. From the second tab. More.");
  const { items } = await call(site, `GET /posts/${id}/revisions`);
  expect((await call(site, `GET /posts/${id}/revisions/${items[0].id}`)).body).toContain("From the first tab");
});

test("a revision is compared and restored", async ({ page, site }) => {
  await openPost(page, site, { body: "<p>The tide was far out this morning.</p>\n<p>We walked to the wreck.</p>" });
  await text(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("The tide was in.");
  await page.getByRole("link", { name: "Revisions" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Revisions of");
  await review(page, "revisions");
  await page.locator(".rows a").first().click();
  await expect(page.locator("del").first()).toContainText("far");
  await expect(page.locator(".diff").last()).not.toContainText("<p>");
  await review(page, "revision");
  await press(page, "Restore this version");
  await expect(text(page)).toContainText("We walked to the wreck.");
});
