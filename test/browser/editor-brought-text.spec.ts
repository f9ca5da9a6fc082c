import { bodyNow, clickInto, tool } from "./support/blocks.ts";
import { deliver, expect, openPost, picture, press, test, text, typeAtEnd } from "./support/editor.ts";

test("a footnote's mark takes its note to another post, and keeps it within its own", async ({ page, site }) => {
  const notes = text(page).locator(".footnotes li");
  async function openAtLine(body: string) {
    await openPost(page, site, { format: "markdown", body });
    await press(page, "Visual");
    await clickInto(text(page).locator("> p").first());
  }
  await openAtLine("Ebb[^1] tide.\n\n[^1]: The *moon*.");
  await text(page).evaluate(({ editor }) => editor.commands.setTextSelection({ from: 1, to: 5 }));
  await page.keyboard.press("ControlOrMeta+x");
  await expect(notes).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+v");
  await expect(bodyNow(page)).toHaveValue("Ebb[^1] tide.\n\n[^1]: The *moon*.");

  await openAtLine("Own[^1] words.\n\n[^1]: The sun.");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(notes).toHaveText(["The sun.", "The moon."]);
  await expect(bodyNow(page)).toHaveValue("Own[^1] words.Ebb[^2]\n\n[^1]: The sun.\n\n[^2]: The *moon*.");
});

test("a table from WordPress is edited as a table, and removed with its caption", async ({ page, site }) => {
  const table = (cell: string, caption: string) =>
    `<figure class="alignwide"><table><tbody><tr><td class="has-text-align-right">${cell}</td></tr></tbody></table>` +
    `<figcaption>${caption}</figcaption></figure>`;
  await openPost(page, site, { body: table("Ebb", "Tides") });
  await clickInto(text(page).locator("figcaption"));
  await page.keyboard.press("End");
  await page.keyboard.type(" today\nBelow.");
  await expect(bodyNow(page)).toHaveValue(`${table("Ebb", "Tides today")}\n<p>Below.</p>`);
  await clickInto(text(page).locator("td"));
  await tool(page, "Remove table");
  await expect(bodyNow(page)).toHaveValue("<p>Below.</p>");
});

test("an image that does not load says so, and can be selected", async ({ page, site }) => {
  await openPost(page, site, { body: '<p>Start.</p><figure><img src="/gone.jpg" alt=""></figure>' });
  await text(page).getByText("Could not load /gone.jpg").click();
  await page.keyboard.press("Backspace");
  await expect(bodyNow(page)).toHaveValue("<p>Start.</p>");
});

test("what is typed while an image uploads goes below it", async ({ page, site }) => {
  await openPost(page, site);
  const typing = Promise.withResolvers<void>();
  await page.route("**/api/v1/media", (route) => typing.promise.then(() => route.continue()));
  await typeAtEnd(page, "\n");
  await deliver(text(page), "paste", { files: [await picture(page, "teal")] });
  await page.keyboard.type("Below");
  typing.resolve();
  await expect(text(page).locator("figure")).toBeVisible();
  await page.keyboard.type(" it.");
  await expect(bodyNow(page)).toHaveValue(/^<p>Start.<\/p>\n<figure>.*<\/figure>\n<p>Below it.<\/p>$/);
});
