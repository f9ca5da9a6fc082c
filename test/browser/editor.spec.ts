import { addBlock } from "./support/blocks.ts";
import { collectErrors, expectAccessible } from "./support/checks.ts";
import {
  deliver,
  expect,
  openEditor,
  openPost,
  press,
  publishNow,
  savedBody,
  storedPost,
  test,
  text,
  title,
  typeAtEnd,
} from "./support/editor.ts";
import { review } from "./support/review.ts";

test("a writer formats a post with Markdown shortcuts and publishes it", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openEditor(page);
  await page.keyboard.type("Notes from the long walk out to the tide line\n");
  await page.keyboard.type("The tide was **far** out, by *the* `tables`.\n## Readings\n- one\ntwo\n\n> Quoted\n\n");
  await page.keyboard.type("```js\nlet depth;");
  await expect(page.locator(".word-count")).toHaveText("14 words");
  expect((await savedBody(page, site)).split("\n")).toEqual([
    "<p>The tide was <strong>far</strong> out, by <em>the</em> <code>tables</code>.</p>",
    "<h2>Readings</h2>",
    "<ul><li>one</li><li>two</li></ul>",
    "<blockquote><p>Quoted</p></blockquote>",
    '<pre><code class="language-js">let depth;</code></pre>',
  ]);
  await review(page, "visual");

  await publishNow(page);
  await expect(page.getByRole("status")).toHaveText("Published.");
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage))).toEqual([]);
  await page.getByRole("link", { name: "View" }).click();
  await expect(page).toHaveURL(/notes-from-the-long-walk-out-to-the-tide-line$/);
  await expect(page.locator(".prose strong")).toHaveText("far");
  expect(errors).toEqual([]);
});

test("links, tables, videos and the more break come from the toolbar and the slash menu", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openPost(page, site, { body: "<p>Tides</p>" });
  await text(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+k");
  await expectAccessible(page);
  await page.keyboard.type("example.com/tides\n");
  await typeAtEnd(page, "\n/");
  await expect(page.getByRole("option", { name: "Image", exact: true, selected: true })).toBeInViewport();
  await review(page, "slash-menu");
  await page.keyboard.type("more");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["More break"]);
  await page.keyboard.press("Enter");
  await deliver(text(page), "paste", { data: { "text/plain": "https://youtu.be/aqz-KE-bpKQ" } });
  await press(page, "Table");
  await page.keyboard.type("Day");
  await page.keyboard.press("Tab");
  await press(page, "Remove column");
  await expect(text(page).locator("th")).toHaveCount(2);

  const row = "<tr><td></td><td></td></tr>";
  expect((await savedBody(page, site)).split("\n")).toEqual([
    '<p><a href="https://example.com/tides">Tides</a></p>',
    "<!--more-->",
    "<p>https://youtu.be/aqz-KE-bpKQ</p>",
    `<table><thead><tr><th>Day</th><th></th></tr></thead><tbody>${row}${row}</tbody></table>`,
  ]);
  expect(await storedPost(page, site)).toMatchObject({ excerpt: "Tides", html: expect.stringContaining("<iframe") });
  await page.reload();
  await expect(text(page).locator("iframe")).toHaveCount(1);
  await expect(page.locator("[data-html-card]")).toHaveCount(0);
  expect(errors).toEqual([]);
});

test("a link or a video with the wrong kind of address is refused in its dialog", async ({ page, site }) => {
  await openPost(page, site);
  for (const [tool, address] of [
    ["Link", "javascript:void(0)"],
    ["Player", "https://example.com/film"],
  ] as const) {
    await (tool === "Link" ? press : addBlock)(page, tool);
    await page.getByLabel("Address").fill(address);
    await press(page, "Done");
    await expect(page.getByRole("dialog").locator("input:invalid")).toBeVisible();
    await page.keyboard.press("Escape");
  }
  await expect(text(page).locator("a, iframe")).toHaveCount(0);
});

const item = (level: number, marker: string, words: string) =>
  `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='font-family:Symbol'>` +
  `<span style='mso-list:Ignore'>${marker}<span>&nbsp; </span></span></span><![endif]>${words}<o:p></o:p></p>`;

const PASTES = {
  Word: [
    `<html><head><style>p{color:red}</style></head><body lang=EN-GB><!--StartFragment-->
    <p class=MsoNormal><b><span style='font-size:14pt;color:red'>Bold</span></b> words<o:p></o:p></p>
    <p class=MsoNormal><o:p>&nbsp;</o:p></p>${item(1, "·", "One")}${item(2, "a.", "Inner")}${item(1, "·", "Two")}</body></html>`,
    "<p><strong>Bold</strong> words</p>\n<ul><li>One<ol><li>Inner</li></ol></li><li>Two</li></ul>",
  ],
  "Google Docs": [
    `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1"><h2 dir="ltr"><span style="font-size:16pt;font-weight:400">Head</span></h2><br>` +
      `<p dir="ltr" style="line-height:1.38"><span style="font-weight:700">Bold</span><span style="font-weight:400;font-style:italic"> slanted </span>` +
      `<a href="https://www.google.com/url?q=https://example.com/&amp;sa=D"><span style="color:#15c;text-decoration:underline">link</span></a></p></b>`,
    '<h2>Head</h2>\n<p><strong>Bold</strong><em> slanted </em><a href="https://example.com/">link</a></p>',
  ],
};

for (const [program, [pasted = "", clean]] of Object.entries(PASTES)) {
  test(`text from ${program} keeps its structure and emphasis, and nothing else`, async ({ page, site }) => {
    await openEditor(page);
    await text(page).focus();
    await deliver(text(page), "paste", { data: { "text/html": pasted, "text/plain": "Words" } });
    expect(await savedBody(page, site)).toBe(clean);
  });
}

test("Markdown has a live preview", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openPost(page, site, { format: "markdown", body: "## Readings\n\nThe tide was out.\n\n" });
  await typeAtEnd(page, "It came **back**.");
  const preview = page.getByRole("region", { name: "Live preview" });
  await expect(preview.locator("strong")).toHaveText("back");
  await expect(preview.locator(".prose > *")).toHaveText(["Readings", "The tide was out.", "It came back."]);
  await expect(page.locator(".word-count")).toHaveText("8 words");
  await review(page, "markdown");
  expect(errors).toEqual([]);
});

test("Preview shows unsaved words in the theme, in another tab", async ({ page, context, site }) => {
  await openPost(page, site, { status: "published" });
  await typeAtEnd(page, " Not live.");
  const [preview] = await Promise.all([context.waitForEvent("page"), press(page, "Preview")]);
  await expect(preview.locator(".prose")).toHaveText("Start. Not live.");
  expect((await storedPost(page, site)).body).toBe("<p>Start.</p>");
});

test("the main button says Schedule once the time is in the future", async ({ page }) => {
  await openEditor(page);
  await title(page).fill("Spring tide");
  await page.getByLabel("Publication time").fill("2099-03-21T09:00");
  await publishNow(page);
  await expect(page.getByRole("status")).toHaveText("Scheduled.");
  await expect(page.getByRole("button", { name: "Update" })).toBeVisible();
});

test("the side panel stays away once it is put away, until it has an error to show", async ({ page, site }) => {
  await openPost(page, site);
  await press(page, "Details");
  await page.reload();
  await expect(page.getByLabel("Slug")).toBeHidden();
  await review(page, "undisturbed");
  await press(page, "Details");
  await page.getByLabel("Tags").fill("x".repeat(300));
  await press(page, "Details");
  await press(page, "Publish");
  await expect(page.locator(".editor-panel .error")).toBeVisible();
});

for (const [state, post] of Object.entries({
  draft: { status: "draft" },
  "dated draft": { status: "draft", publishedAt: "2099-03-21T09:00:00Z" },
  published: { status: "published" },
  scheduled: { status: "published", publishedAt: "2099-03-21T09:00:00Z" },
})) {
  test(`the bar of a ${state} post keeps to one line on a phone, even in a wide font`, async ({ page, site }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await openPost(page, site, post);
    // Left to the machine's own interface font, the test would pass on some machines and fail on others.
    await page.locator("html").evaluate(({ style }) => style.setProperty("--font-ui", '"DejaVu Sans", Verdana'));
    await review(page, `bar-${state}`);
    await page.setViewportSize({ width: 360, height: 740 });
    const bar = page.locator(".editor-bar");
    await expect(bar).toHaveJSProperty("scrollWidth", 360);
    expect((await bar.boundingBox())?.height).toBeLessThan(60);
  });
}

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the plain form publishes", async ({ page, site }) => {
    await page.goto("/admin/posts/new");
    await title(page).fill("Plain");
    await text(page).fill("No *script*.");
    await press(page, "Publish");
    await expect(page.getByRole("status")).toHaveText("Published.");
    expect((await storedPost(page, site)).html).toBe("<p>No <em>script</em>.</p>");
    await text(page).fill("No *script*, still.");
    await page.getByLabel("Minor edit").check();
    await page.getByText("Search and sharing").click();
    await page.getByLabel("Search title").fill("Plainly");
    await press(page, "Update");
    await expect(page.getByRole("status")).toHaveText("Updated.");
    expect(await storedPost(page, site)).toMatchObject({ seoTitle: "Plainly", liftedAt: null });
  });
});
