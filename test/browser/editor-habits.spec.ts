import {
  deliver,
  expect,
  openEditor,
  openPost,
  picture,
  publishNow,
  savedBody,
  storedPost,
  test,
  text,
  title,
  typeAtEnd,
} from "./support/editor.ts";

test("the arrow keys pass between the title and the text", async ({ page }) => {
  await openEditor(page);
  await page.keyboard.type("Low");
  await page.keyboard.press("ArrowDown");
  await expect(text(page)).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type(" water");
  await expect(title(page)).toHaveValue("Low water");
});

test("Enter ends a tag", async ({ page, site }) => {
  await openPost(page, site);
  await page.getByLabel("Tags").pressSequentially("Birds\n\nCoast\n");
  await expect(page.getByLabel("Tags")).toHaveValue("Birds, Coast, ");
  await publishNow(page);
  await expect(page.getByRole("status")).toHaveText("Published.");
  expect((await storedPost(page, site)).tags).toEqual(["Birds", "Coast"]);
});

test("the slash menu knows blocks by their other names", async ({ page, site }) => {
  await openPost(page, site);
  await typeAtEnd(page, "\n/h3");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["Subheading"]);
  await page.keyboard.type("\nLater");
  expect(await savedBody(page, site)).toBe("<p>Start.</p>\n<h3>Later</h3>");
});

test("an image dropped beside the text goes into it, and one dropped on the featured image becomes that", async ({
  page,
  site,
}) => {
  await openPost(page, site);
  const featured = page.getByRole("group", { name: "Featured image" });
  await deliver(page.locator(".editor-bar"), "drop", { files: [await picture(page, "teal")] });
  await deliver(featured, "drop", { files: [await picture(page, "gold")] });
  await expect(featured.getByRole("img", { name: "gold.png" })).toBeVisible();
  await expect(text(page).locator("figure")).toHaveCount(1);
});

test("an address pasted over words links them", async ({ page, site }) => {
  await openPost(page, site);
  await text(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await deliver(text(page), "paste", { data: { "text/plain": "https://example.com/tides" } });
  expect(await savedBody(page, site)).toBe('<p><a href="https://example.com/tides">Start.</a></p>');
});

test("pasted Markdown becomes formatted text, and other plain text stays as it is", async ({ page, site }) => {
  const paste = async (words) => {
    await typeAtEnd(page, "\n");
    await deliver(text(page), "paste", { data: { "text/plain": words } });
  };
  await openPost(page, site);
  await paste("- Yes, <she> said.\nCall # 4.");
  await paste("## Tides\r\n\r\n- **High**\r\n- [Low](https://example.com/low)\r\n\r\nThe end.");
  expect((await savedBody(page, site)).split("\n")).toEqual([
    "<p>Start.</p>",
    "<p>- Yes, &lt;she&gt; said.</p>",
    "<p>Call # 4.</p>",
    "<h2>Tides</h2>",
    '<ul><li><strong>High</strong></li><li><a href="https://example.com/low">Low</a></li></ul>',
    "<p>The end.</p>",
  ]);
});

test("there is room to write above and below a lone image, and Backspace removes it", async ({ page, site }) => {
  const figure = '<figure><img src="/favicon.svg" alt="A leaf" width="200" height="200"></figure>';
  await openPost(page, site, { body: figure });
  await text(page).locator("figcaption").click();
  await page.keyboard.type("\nBelow.");
  await text(page).locator("figcaption").click();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("Above.");
  expect(await savedBody(page, site)).toBe(`<p>Above.</p>\n${figure}\n<p>Below.</p>`);
  await text(page).getByRole("img").click();
  await page.keyboard.press("Backspace");
  expect(await savedBody(page, site)).toBe("<p>Above.</p>\n<p>Below.</p>");
});
