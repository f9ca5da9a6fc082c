import { png } from "../support/png.ts";
import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { logIn } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

const PARAGRAPH =
  "The tide goes out *a long way* here, and the curlews follow it across the mud until they are specks.";
const PLAIN = {
  theme: "default",
  themeOptions: { default: {} },
  accentColor: "#b4432b",
  colorScheme: "auto",
  headingFont: "system",
  bodyFont: "system",
  logoId: null,
  coverId: null,
  footerText: "",
  customCss: "",
  headHtml: "",
};

const picture = (name, colour) => ({
  name,
  mimeType: "image/png",
  buffer: Buffer.from(png(240, 80, (x, y) => [colour, x, y * 3])),
});
const previewOf = (page) => page.frameLocator("iframe:not(.loading)");
const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
const save = (page) => page.getByRole("button", { name: "Save" }).click();
const isIdle = (page) => expect(page.locator(".design-screen")).not.toHaveAttribute("aria-busy", "true");

async function openDesign(page, query = "") {
  await logIn(page);
  await page.goto(`/admin/design${query}`);
  await expect(previewOf(page).getByRole("link", { name: "Low tide" }).first()).toBeVisible();
}

test.beforeEach(async ({ site }) => {
  await call(site, "PATCH /settings", PLAIN);
  if ((await call(site, "GET /posts?q=Low+tide")).items.some(({ title }) => title === "Low tide")) return;
  await publish(site, { type: "page", title: "About" });
  await publish(site, { title: "First frost", body: PARAGRAPH });
  const body = `[Away](https://example.com/) [Feed](/feed.xml) [Down](#the-end)\n\n${`${PARAGRAPH}\n\n`.repeat(30)}## The end`;
  await publish(site, { title: "Low tide", summary: PARAGRAPH.replaceAll("*", ""), body });
});

test("the preview follows each control, and readers see nothing until Save", async ({ page, site }) => {
  await call(site, "PATCH /settings", { headHtml: '<meta name="owner-code">' });
  await openDesign(page);
  const errors = collectErrors(page);
  const preview = previewOf(page);
  const readersPage = async () => (await fetch(site.url)).text();
  const before = await readersPage();
  await review(page, "design");

  for (const title of ["Layout", "Colours", "Fonts", "Logo and images", "Footer", "Custom CSS"])
    await unfold(page, title);
  await page.getByRole("checkbox", { name: "Show a sidebar" }).check();
  await expect(preview.locator("aside").first()).toBeVisible();
  await page.getByRole("button", { name: "Teal" }).click();
  await expect(preview.locator("html")).toHaveCSS("--brand", "#0f7b83");
  await page.getByRole("radio", { name: "Dark" }).check();
  await expect(preview.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.getByRole("group", { name: "Headings" }).getByLabel("Fraunces").check();
  await page.getByRole("group", { name: "Body text" }).getByLabel("Literata").check();
  await expect(preview.locator("main")).toHaveCSS("font-family", /^Literata/);
  await isIdle(page);
  const loaded = await preview
    .locator("html")
    .evaluate(() => [...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family));
  expect(new Set(loaded)).toEqual(new Set(["Literata", "Fraunces"]));
  await page.getByLabel("Your CSS").fill('body::after { content: "</style>" }');
  await page.getByLabel("Footer text").fill("By [the sea](/about)");
  await page.getByLabel("Footer text").press("Enter");
  await expect(preview.getByRole("link", { name: "the sea" })).toBeVisible();
  // Enter asks for one more page, which would replace this one in the middle of the reading.
  await isIdle(page);
  const after = await preview.locator("body").evaluate((body) => getComputedStyle(body, "::after").content);
  expect(after).toBe('"</style>"');
  await expect(preview.locator("[name=owner-code], script")).toHaveCount(0);
  await expect(page.locator(".design-state")).toHaveText("Unsaved changes");
  expect(await readersPage()).toBe(before);
  await isIdle(page);
  await page.getByRole("radio", { name: "Dark" }).scrollIntoViewIfNeeded();
  await review(page, "design-changed");

  await save(page);
  await expect(page.locator(".design-state")).toHaveText("Saved");
  expect(await call(site, "GET /settings")).toMatchObject({
    accentColor: "#0f7b83",
    colorScheme: "dark",
    headingFont: "fraunces",
    bodyFont: "literata",
    themeOptions: { default: { sidebar: true } },
  });

  // Going back to a first value is a change too, and someone else's change outlasts the second save.
  await call(site, "PATCH /settings", { accentColor: "#123456" });
  await page.getByRole("radio", { name: "Auto" }).check();
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.locator(".design-state")).toHaveText("Saved");
  expect(await call(site, "GET /settings")).toMatchObject({ accentColor: "#123456", colorScheme: "auto" });
  expect(errors).toEqual([]);
});

test("links keep the unsaved look, changes keep the place, and forms are not sent", async ({ page }) => {
  await openDesign(page);
  const preview = previewOf(page);
  const pages = page.getByLabel("Page to preview");
  const note = page.locator(".design-note");
  const scrolled = () => preview.locator("html").evaluate(() => Math.round(scrollY));
  const steps = await page.evaluate(() => history.length);
  await unfold(page, "Colours");

  await preview.getByRole("link", { name: "First frost" }).click();
  await expect(preview.locator("h1")).toHaveText("First frost");
  await expect(pages.locator(":checked")).toContainText("First frost");
  await page.getByRole("button", { name: "Blue" }).click();
  for (const label of ["A page", "Archive", "Search", "Home", "A post"]) {
    const [path] = await pages.selectOption({ label });
    await expect(preview.locator("base")).toHaveAttribute("href", path);
    await expect(preview.locator("html")).toHaveCSS("--brand", "#2563c9");
  }

  await preview.getByRole("link", { name: "Away" }).click();
  await expect(note).toContainText("another site");
  await preview.getByRole("link", { name: "Feed", exact: true }).click();
  await expect(note).toContainText("/feed.xml is not one");
  await preview.getByRole("link", { name: "Down" }).click();
  await expect(preview.getByRole("heading", { name: "The end" })).toBeInViewport();
  const place = await scrolled();
  expect(place).toBeGreaterThan(1000);
  // Until the next page is whole, stylesheets and all, the last one stays in view.
  const held = Promise.withResolvers();
  await page.route("**/assets/site.css*", (route) => held.resolve(route), { times: 1 });
  await page.getByRole("button", { name: "Green" }).click();
  const stylesheet = await held.promise;
  await expect(page.locator("iframe:visible")).toHaveCount(1);
  await expect(preview.locator("html")).toHaveCSS("--brand", "#2563c9");
  await stylesheet.continue();
  await expect(preview.locator("html")).toHaveCSS("--brand", "#2f7d46");
  expect(await scrolled()).toBe(place);

  await pages.selectOption({ label: "Search" });
  await preview.getByRole("searchbox").press("Enter");
  await expect(note).toHaveText("Forms are not sent from the preview.");
  expect(await page.evaluate(() => history.length)).toBe(steps);

  const width = () => preview.locator("html").evaluate(() => innerWidth);
  expect(await width()).toBe(1280);
  await page.getByRole("radio", { name: "Desktop" }).press("ArrowLeft");
  await expect.poll(width).toBe(390);
});

test("a tried theme is an unsaved change, and leaving asks", async ({ page }) => {
  await openDesign(page, "?theme=magazine");
  await expect(page.getByRole("radio", { name: "magazine" })).toBeChecked();
  await expect(page.locator(".design-state")).toHaveText("Unsaved changes");
  await unfold(page, "Layout");
  await expect(page.locator(".design-options:visible [name]").first()).toHaveAttribute("name", /\.magazine\./);

  const asked = [];
  page.on("dialog", (dialog) => {
    asked.push(dialog.type());
    return dialog.dismiss();
  });
  await page.getByRole("link", { name: "Admin" }).click();
  await expect.poll(() => asked).toEqual(["beforeunload"]);
  await page.getByRole("radio", { name: "default" }).check();
  await expect(page.locator(".design-state")).toBeEmpty();
  await page.getByRole("link", { name: "Admin" }).click();
  await expect(page).toHaveURL(/\/admin$/);
  expect(asked).toHaveLength(1);
});

test("on a phone, by keyboard", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openDesign(page);
  await expect(page.getByRole("radio", { name: "Phone" })).toBeChecked();
  await page.locator("summary", { hasText: "Theme" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await expect(previewOf(page).locator('link[href*="/magazine/"]')).toBeAttached();
  await expect(page.getByRole("radio", { name: "magazine" })).toBeFocused();
  await previewOf(page).getByRole("link", { name: "First frost" }).press("Enter");
  await expect(previewOf(page).locator("h1")).toHaveText("First frost");
  await expect(page.locator("iframe")).toBeFocused();
  await review(page, "design-magazine");
});

test("images are uploaded in place, chosen from the library, and removed", async ({ page, site }) => {
  await openDesign(page);
  await unfold(page, "Logo and images");
  const [logo, cover] = ["Logo", "Cover image"].map((name) => page.getByRole("group", { name, exact: true }));
  async function upload(file) {
    const chooser = page.waitForEvent("filechooser");
    await logo.getByRole("button", { name: "Upload" }).click();
    await (await chooser).setFiles(file);
  }

  await upload({ name: "notes.png", mimeType: "image/png", buffer: Buffer.from("Not a picture.") });
  await expect(logo.getByRole("alert")).toContainText("notes.png was not added.");
  await upload(picture("mark.png", 20));
  await expect(previewOf(page).getByRole("img", { name: "Field Notes" })).toBeVisible();
  await cover.getByRole("button", { name: "Library" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "mark.png" }).click();
  await expect(cover.getByRole("img")).toBeVisible();
  await isIdle(page);
  await review(page, "design-images");
  await logo.getByRole("button", { name: "Remove" }).click();
  await expect(previewOf(page).getByRole("img", { name: "Field Notes" })).toHaveCount(0);

  await save(page);
  await expect(page.locator(".design-state")).toHaveText("Saved");
  expect(await call(site, "GET /settings")).toMatchObject({ logoId: null, coverId: expect.any(Number) });
});

test("a failed save loses nothing", async ({ page, context }) => {
  await openDesign(page);
  await unfold(page, "Footer");
  await context.setOffline(true);
  await page.getByLabel("Footer text").fill("x".repeat(501));
  await expect(page.locator(".design-note")).toHaveText("The preview is out of date. The site cannot be reached.");
  await save(page);
  await expect(page.locator(".design-state")).toHaveText("Not saved: the site cannot be reached.");

  await context.setOffline(false);
  await save(page);
  await expect(page.locator("#field-footerText-error")).toHaveText("Use at most 500 characters.");
  await expect(page.getByLabel("Footer text")).toHaveValue("x".repeat(501));
  await page.getByLabel("Footer text").fill("Shorter");
  await save(page);
  await expect(page.locator(".design-state")).toHaveText("Saved");
  await expect(page.locator(".problem, #field-footerText-error")).toHaveCount(0);
});

test("on a phone without JavaScript", async ({ browser, site }) => {
  const viewport = { width: 360, height: 740 };
  const page = await (await browser.newContext({ javaScriptEnabled: false, baseURL: site.url, viewport })).newPage();
  await openDesign(page);
  await unfold(page, "Logo and images");
  await page.getByLabel("Upload a new logo").setInputFiles(picture("plain.png", 200));
  await unfold(page, "Footer");
  await page.getByLabel("Footer text").fill("Made by hand");
  await page.getByLabel("Page to preview").selectOption({ label: "A page" });
  await page.getByRole("button", { name: "Preview" }).click();
  await expect(previewOf(page).locator("h1")).toHaveText("About");
  await expect(previewOf(page).locator("footer").last()).toContainText("Made by hand");
  await expect(previewOf(page).getByRole("img", { name: "Field Notes" })).toBeVisible();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: test.info().outputPath("design-plain.png") });
  expect(await call(site, "GET /settings")).toMatchObject({ logoId: null, footerText: "" });

  await save(page);
  await expect(page.getByText("The design is saved.")).toBeVisible();
  expect(await call(site, "GET /settings")).toMatchObject({ logoId: expect.any(Number), footerText: "Made by hand" });
});
