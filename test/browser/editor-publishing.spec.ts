import type { Locator, Page } from "@playwright/test";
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
import { review } from "./support/review.ts";

const tags = (page: Page) => page.getByRole("combobox", { name: "Tags" });
const saveNow = (page: Page) => page.keyboard.press("ControlOrMeta+s");

/** The site gets each such request at once, and the browser hears of it when the result is called. */
async function holdAnswers(page: Page, url: RegExp) {
  const released = Promise.withResolvers<void>();
  await page.route(url, async (route) => {
    const response = await route.fetch();
    await released.promise;
    await route.fulfill({ response }).catch(() => undefined);
  });
  return released.resolve;
}

test("no save reloads the page: the caret, the undo history and typing during it all stay", async ({ page, site }) => {
  await openPost(page, site);
  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  await tags(page).fill("Coast");
  await typeAtEnd(page, " One");
  await saveNow(page);
  await page.keyboard.type(" two");
  await expect(saveState(page)).toHaveText("Saved");
  expect(await storedPost(page, site)).toMatchObject({ tags: ["Coast"], body: "<p>Start. One two</p>" });

  await press(page, "Save draft");
  await expect(page.getByRole("status")).toHaveText("Draft saved.");
  const release = await holdAnswers(page, /\/save$/);
  await press(page, "Publish");
  await press(page, "Publish now");
  await page.keyboard.type(" three");
  release();
  await expect(page.getByRole("status")).toHaveText("Published.");
  await expect(page.locator(".editor-bar .badge")).toHaveText("Published");
  await expect(saveState(page)).toHaveText("Saved, not live yet");
  expect((await storedPost(page, site)).body).toBe("<p>Start. One two</p>");

  await publishNow(page);
  expect((await storedPost(page, site)).body).toBe("<p>Start. One two three</p>");
  for (let step = 0; step < 12; step++) await page.keyboard.press("ControlOrMeta+z");
  await expect(text(page)).toHaveText("Start.");
  await press(page, "Unpublish");
  await expect(page.getByRole("status")).toHaveText("Unpublished.");
  await expect(page.locator(".editor-bar .primary")).toHaveText("Publish");
  expect(await page.evaluate(() => "isSamePage" in window)).toBe(true);
});

test("the panel autosaves, but never half a tag, and a wrong field holds nothing else up", async ({ page, site }) => {
  await openPost(page, site);
  await page.getByLabel("Take comments").uncheck();
  await tags(page).fill("Estu");
  await expect.poll(async () => (await storedPost(page, site)).commentsOpen).toBe(false);
  await expect(saveState(page)).toHaveText("Details not saved yet");
  await page.keyboard.type("ary");
  await page.getByLabel("New category").pressSequentially("Walks\nWrecks\n");
  await page.getByLabel("Slug").fill("My Slug");
  await page.getByText("Search and sharing").click();
  await page.getByLabel("Canonical URL").fill("two words");
  await typeAtEnd(page, " More.");
  await expect(page.getByRole("alert")).toContainText("“Canonical URL” was not saved.");
  await expect(page.getByLabel("Slug")).toHaveValue("my-slug");
  await expect(page.getByLabel("Canonical URL")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Canonical URL").fill("example.com/first");
  expect(await savedBody(page, site)).toBe("<p>Start. More.</p>");
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(await storedPost(page, site)).toMatchObject({
    tags: ["Estuary"],
    categories: ["Walks", "Wrecks"],
    canonicalUrl: "https://example.com/first",
  });
  expect((await call(site, "GET /tags?q=Estu")).items).toHaveLength(1);
});

test("a published post's details wait for Update, and can be discarded", async ({ page, site }) => {
  await openPost(page, site, { status: "published", tags: ["Old"] });
  await tags(page).fill("New");
  await title(page).focus();
  await expect(saveState(page)).toHaveText("Saved, not live yet");
  expect((await storedPost(page, site)).tags).toEqual(["Old"]);
  await page.reload();
  await expect(tags(page)).toHaveValue("New");
  await page.getByRole("link", { name: "Discard edits…" }).click();
  await page
    .getByRole("button", { name: /^Discard/ })
    .first()
    .click();
  await expect(tags(page)).toHaveValue("Old");
  await expect(page.getByRole("status")).toHaveText("The edits were discarded.");
});

test("a duplicated tab keeps its edits apart from the first tab's", async ({ page, site, context }) => {
  await openPost(page, site, { status: "published" });
  await typeAtEnd(page, " Both.");
  await saveNow(page);
  await expect(page).toHaveURL(/tab=/);
  const second = await context.newPage();
  await second.goto(page.url());
  const keyOf = (tab: Page) => tab.locator('form.editor [name="formKey"]');
  await expect(keyOf(second)).not.toHaveValue(await keyOf(page).inputValue());

  for (const [tab, word] of [
    [second, "Second"],
    [page, "First"],
  ] as const) {
    await typeAtEnd(tab, ` ${word}`);
    await saveNow(tab);
  }
  const { id } = await storedPost(page, site);
  const bodies = async () => (await call(site, `GET /posts/${id}/edits`)).items.map(({ body }) => body).sort();
  await expect.poll(bodies).toEqual(["<p>Start. Both. First</p>", "<p>Start. Both. Second</p>"]);
});

test("a restored revision of a published post opens as an edit that is not live", async ({ page, site }) => {
  const { id, version } = await call(site, "POST /posts", {
    title: "Twice",
    body: "A long first text.",
    status: "published",
  });
  await call(site, `PATCH /posts/${id}`, { version, body: "Second." });
  await page.goto(`/admin/posts/${id}/revisions`);
  await page.locator(".rows a").first().click();
  await page.getByRole("button", { name: /^Restore/ }).click();
  await expect(saveState(page)).toHaveText("Saved, not live yet");
  await expect(page.locator(".opened-edits")).toContainText("not live yet");
  expect((await storedPost(page, site)).body).toBe("Second.");
  await review(page, "restored");
  await publishNow(page);
  await expect(page.locator(".opened-edits")).toHaveCount(0);
  expect((await storedPost(page, site)).body).toBe("A long first text.");
});

test("publishing before the first autosave and leaving at once makes no second draft", async ({ page, site }) => {
  page.on("dialog", (dialog) => dialog.accept());
  await holdAnswers(page, /\/save$/);
  await openEditor(page);
  await page.keyboard.type("In a hurry\nGone.");
  await press(page, "Publish");
  await press(page, "Publish now");
  const posts = async () => (await call(site, "GET /posts?status=any&q=hurry")).items;
  await expect.poll(posts).toMatchObject([{ status: "published" }]);

  // The editor takes its lock once it has looked at what the device has kept.
  const hasLooked = () => page.waitForFunction(async () => (await navigator.locks.query()).held?.length);
  await openEditor(page);
  await hasLooked();
  await expect(title(page)).toHaveValue("");
  await openEditor(page, (await posts())[0].id);
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage).join())).not.toContain("copy:");
  await expect(page.locator(".editor-notices .notice")).toHaveCount(0);
  expect(await posts()).toHaveLength(1);
});

const caretBottom = (page: Page) => page.evaluate(() => getSelection()?.getRangeAt(0).getBoundingClientRect().bottom);
const bottomOf = (target: Locator) => target.evaluate((node) => node.getBoundingClientRect().bottom);

for (const format of ["html", "markdown"]) {
  test(`two notices do not cover the line being typed, in ${format}`, async ({ page, context, site }) => {
    await page.setViewportSize({ width: 360, height: 640 });
    await openPost(page, site, { format, body: (format === "html" ? "<p>Line.</p>\n" : "Line.\n\n").repeat(40) });
    const lineBottom = () => (format === "html" ? caretBottom(page) : bottomOf(text(page)));
    const overlap = async () => (await lineBottom()) - (await page.locator(".editor-foot").boundingBox()).y;
    await typeAtEnd(page, "Last");
    await context.setOffline(true);
    await press(page, "Publish");
    await expect(page.locator(".editor-notices .notice")).toHaveCount(2);
    await expect.poll(overlap).toBeLessThanOrEqual(0);
    await page.keyboard.type("\n\n\nOn and on");
    await expect.poll(overlap).toBeLessThanOrEqual(0);
  });
}

test("publishing says what will happen, warns of an empty body, and ends with the link", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openEditor(page);
  await title(page).fill("Only a title");
  await press(page, "Publish");
  const dialog = page.getByRole("dialog", { name: "Publish this post?" });
  await expect(dialog).toContainText(/at once, dated .* \(UTC\)/);
  await expect(dialog).toContainText("It has no text yet");
  await review(page, "dialog");
  await press(page, "Change the time");
  await expect(page.getByLabel("Publication time")).toBeFocused();
  await expect(page.locator(".editor-bar .badge")).toHaveText("Draft");
  await publishNow(page);
  await press(page, "Copy link");
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/\/only-a-title$/);
  await review(page, "published");
});

test("a comma is proposed as a minor edit, and does not lift the post", async ({ page, site }) => {
  await openPost(page, site, { status: "published", publishedAt: "2020-01-01T00:00:00Z" });
  await typeAtEnd(page, ",");
  await press(page, "Update");
  await expect(page.getByLabel("Minor edit")).toBeChecked();
  await review(page, "minor");
  await press(page, "Update now");
  await expect(page.getByRole("status")).toHaveText("Updated.");
  expect(await storedPost(page, site)).toMatchObject({ body: "<p>Start.,</p>", liftedAt: null });
});

test("tags are suggested, and chosen by keyboard or mouse", async ({ page, site }) => {
  await openPost(page, site, { tags: ["Marsh", "Marram grass", "Terns"] });
  await openPost(page, site);
  await tags(page).pressSequentially("mar");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["Marram grass", "Marsh"]);
  await page.keyboard.press("ArrowUp");
  await expect(page.getByRole("option", { name: "Marsh" })).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("Enter");
  await page.keyboard.type("ter");
  await page.getByRole("option", { name: "Terns" }).click();
  await page.keyboard.type("mar");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["Marram grass"]);
  await page.keyboard.press("Enter");
  await expect(tags(page)).toHaveValue("Marsh, Terns, mar, ");
  await page.keyboard.press("ArrowDown");
  await expect(tags(page)).toHaveAttribute("aria-expanded", "true");
  await review(page, "tags");
  await expect.poll(async () => (await storedPost(page, site)).tags).toEqual(["Marsh", "Terns", "mar"]);
});

test("the search result and the social card follow the fields, on a phone too", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openPost(page, site, { title: "Spring tides" });
  await expect(page.getByLabel("Slug")).toBeHidden();
  await press(page, "Details");
  await expect(page.getByLabel("Slug")).toBeInViewport();
  await page.getByText("Search and sharing").click();
  const [result, card] = [page.locator(".search-result"), page.locator(".social-card")];
  await expect(result).toContainText("spring-tidesSpring tides – Field NotesStart.");
  await page.getByLabel("Search title").fill("When to walk <out>");
  await page.getByLabel("Search description").fill("A guide.");
  for (const preview of [result, card]) await expect(preview).toContainText("When to walk <out>A guide.");
  await card.scrollIntoViewIfNeeded();
  await page.screenshot({ path: test.info().outputPath("phone.png") });
  await page.getByLabel("Do not index").check();
  await expect(result).toContainText("Left out of search results");
  await page.getByLabel("Do not index").uncheck();
  await review(page, "search");
});

test("Duplicate copies what was just typed", async ({ page, site }) => {
  const { id } = await openPost(page, site);
  await typeAtEnd(page, " Fresh.");
  await press(page, "Duplicate");
  await page.waitForURL((url) => !url.pathname.endsWith(`/${id}`));
  await expect(text(page)).toHaveText("Start. Fresh.");
});
