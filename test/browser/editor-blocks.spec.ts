import { call } from "./support/api.ts";
import { addBlock, blockTools, bodyNow, boxOf, clickInto, slash, tool } from "./support/blocks.ts";
import { collectErrors, expectAccessible } from "./support/checks.ts";
import { deliver, expect, openPost, press, savedBody, storedPost, test, text, typeAtEnd } from "./support/editor.ts";
import { review } from "./support/review.ts";

async function openMarkdown(page, site, body) {
  const post = await openPost(page, site, { format: "markdown", body });
  await press(page, "Visual");
  await expect(page.locator("form.editor")).toHaveAttribute("data-mode", "visual");
  return post;
}

const BY_HAND = `Tides
=====
The sea _leaves_ twice a day,[^moon]
as the [tables][t] say.

[^moon]: Blame the __moon__.

* [x] Boots
* [ ] Flask

> [!TIP]
> Go early.

<details>
<summary>More</summary>

A  _first_  line.

A second line.

</details>

|Day|Low|
|-|-:|
|Mon|$$x_1$$|

The end

[t]: https://example.com/tables
`;

test("a visual edit of Markdown rewrites only the block that it touches, and as Markdown", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openMarkdown(page, site, BY_HAND);
  await expect(page.locator("[data-html-card]")).toHaveCount(0);
  await clickInto(text(page).getByText("The end"));
  await page.keyboard.type("!");
  let wanted = BY_HAND.replace("The end", "The end!");
  expect(await savedBody(page, site)).toBe(wanted);
  expect((await storedPost(page, site)).format).toBe("markdown");

  await text(page).getByRole("checkbox").last().check();
  await clickInto(text(page).getByText("A second line."));
  await page.keyboard.type(" Yes.");
  await clickInto(text(page).getByText("Blame the"));
  await page.keyboard.type(" Mostly.");
  wanted = wanted
    .replace("[ ]", "[x]")
    .replace("second line.", "second line. Yes.")
    .replace("__moon__.", "**moon**. Mostly.");
  await expect(bodyNow(page)).toHaveValue(wanted);
  await review(page, "from-markdown");
  expect(errors).toEqual([]);
});

test("footnotes are numbered in order, and go and come back with their marks", async ({ page, site }) => {
  await openMarkdown(page, site, "One.\n\nTwo.[^b]\n\n[^b]: Second\n");
  const notes = text(page).locator(".footnotes li");
  await clickInto(text(page).getByText("One."));
  await page.keyboard.press("ControlOrMeta+Alt+f");
  await page.keyboard.type("First\n\n More.");
  await expect(notes).toHaveText(["First", "Second"]);
  await expect(text(page).locator("sup").last()).toHaveAttribute("data-number", "2");
  const both = "One.[^1] More.\n\nTwo.[^b]\n\n[^b]: Second\n\n[^1]: First\n";
  await expect(bodyNow(page)).toHaveValue(both);

  await text(page).locator("sup").last().click();
  await tool(page, "Remove footnote");
  await expect(bodyNow(page)).toHaveValue("One.[^1] More.\n\nTwo.\n\n[^1]: First\n");
  await press(page, "Undo");
  await expect(notes).toHaveCount(2);
  await press(page, "Redo");
  await expect(notes).toHaveText(["First"]);

  await clickInto(text(page).getByText("Two."));
  await deliver(text(page), "paste", { data: { "text/plain": "Pasted.[^1]\n\n[^1]: Third" } });
  await expect(notes).toHaveText(["First", "Third"]);
  await text(page).locator("sup").first().click();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Backspace");
  await expect(notes).toHaveText(["Third"]);
});

test("an odd block stays a card inside its toggle, and a card can cite a footnote", async ({ page, site }) => {
  const body =
    'A <span style="color:red">red</span> word.[^a]\n\n<details>\n<summary>S</summary>\n\n<dl><dt>x</dt></dl>\n\nIn\n\n</details>\n\n[^a]: Note\n';
  await openMarkdown(page, site, body);
  await expect(page.locator("[data-html-card]")).toHaveCount(2);
  await clickInto(text(page).getByText("In", { exact: true }));
  await page.keyboard.type("side");
  await expect(bodyNow(page)).toHaveValue(body.replace("In\n", "Inside\n"));
});

test("a formula shows as it is typed, and says when it cannot be read", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openPost(page, site, { body: "<p>Old $$a$$.</p>" });
  await typeAtEnd(page, " New $$b^2$$ too.\n$$\n");
  await expect(page.getByLabel("TeX", { exact: true })).toBeFocused();
  await page.keyboard.type("\\frac{1}{");
  await expect(text(page).locator(".unreadable")).toBeVisible();
  await page.keyboard.type("2}");
  await expect(text(page).locator(".display mfrac")).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.type("\nAfter.");
  await text(page).locator("math").first().click();
  await page.getByLabel("TeX", { exact: true }).fill("c");
  await press(page, "Done");
  await addBlock(page, "Formula in the line");
  await page.keyboard.press("Escape");
  expect(await savedBody(page, site)).toBe(
    '<p>Old <span class="math inline">$$c$$</span>. New <span class="math inline">$$b^2$$</span> too.</p>\n' +
      '<div class="math display">$$\n\\frac{1}{2}\n$$</div>\n<p>After.</p>',
  );
  expect(errors).toEqual([]);
});

test("imported buttons, toggles and callouts are blocks, which their tools change", async ({ page, site }) => {
  const body = `<p class="has-text-align-center"><a href="/1" class="button">One</a> <a class="button" href="/2">Two</a></p>
<details><summary>Why</summary><p>Because.</p></details><div class="callout">💡 Idea</div>`;
  await openPost(page, site, { body });
  await text(page).getByText("Two").click();
  await tool(page, "Align right");
  await page.keyboard.press("Enter");
  await page.keyboard.type("Join");
  await page.keyboard.press("Tab");
  await page.keyboard.type("about\n");
  await clickInto(text(page).getByText("Because."));
  await tool(page, "Starts open");
  await clickInto(text(page).getByText("Idea"));
  await tool(page, "Make it plain text");
  expect((await savedBody(page, site)).split("\n")).toEqual([
    '<p class="has-text-align-right"><a class="button" href="/1">One</a> <a class="button" href="/about">Join</a></p>',
    '<details open=""><summary>Why</summary><p>Because.</p></details>',
    "<p>💡 Idea</p>",
  ]);
});

test("the tools of a table and of code appear at their block, and the keyboard reaches them", async ({
  page,
  site,
}) => {
  const filler = "<p>Filler.</p>".repeat(30);
  await openPost(page, site, {
    body: `${filler}<table><tr><td>Cell</td></tr></table><p>a</p><p>b</p><pre><code>let a;</code></pre>${filler}`,
  });
  for (const block of [text(page).locator("table"), text(page).locator("pre")]) {
    await block.click();
    await expect
      .poll(async () => {
        const [at, tools] = [await boxOf(block), await boxOf(blockTools(page))];
        return Math.abs(Math.max(at.y - tools.y - tools.height, tools.y - at.y - at.height));
      })
      .toBeLessThan(10);
  }
  await page.keyboard.press("Alt+F10");
  await page.keyboard.type("JavaS\n");
  await expect(text(page)).toBeFocused();
  await expect(text(page).locator(".hljs-keyword")).toHaveText("let");
  await expect(bodyNow(page)).toHaveValue(/<code class="language-js">let a;/);
});

test("selected words get a toolbar, whose link box finds the site's posts", async ({ page, site }) => {
  await call(site, "POST /posts", { title: "Spring tides", body: "High.", status: "published" });
  await openPost(page, site, { body: '<p>Before</p><p>See <a href="xmpp:a@example.com">chat</a></p><p>this</p>' });
  await expect(page.locator("[data-html-card]")).toHaveCount(0);
  await text(page)
    .getByText("this")
    .dblclick({ position: { x: 8, y: 12 } });
  const tools = page.getByRole("toolbar", { name: "Selection" });
  await tools.getByRole("button", { name: "Bold" }).click();
  await review(page, "selection");
  await tools.getByRole("button", { name: "Link" }).click();
  await page.keyboard.type("tides spr");
  await expect(page.getByRole("option", { name: "Spring tides" })).toBeVisible();
  await review(page, "link-box");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(bodyNow(page)).toHaveValue(/<a href="\/spring-tides"><strong>this/);
  await typeAtEnd(page, "\n");
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("option", { name: "Spring tides" }).click();
  await expect(text(page).locator("a").last()).toHaveText("Spring tides");
});

test("blocks move by the keyboard, by their handle and by its menu", async ({ page, site }) => {
  await openMarkdown(page, site, "_One_\n\n+ a\n+ b\n\nThree\n");
  await clickInto(text(page).getByText("b", { exact: true }));
  await page.keyboard.press("Alt+Shift+ArrowUp");
  await expect(bodyNow(page)).toHaveValue("_One_\n\n+ b\n+ a\n\nThree\n");
  await page.keyboard.press("Alt+Shift+ArrowUp");
  await page.keyboard.type("!");
  await expect(bodyNow(page)).toHaveValue("+ b!\n+ a\n\n_One_\n\nThree\n");

  const handle = page.getByRole("button", { name: "Move block" });
  await text(page).getByText("Three").hover();
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move((await boxOf(handle)).x, (await boxOf(text(page))).y, { steps: 3 });
  await page.mouse.up();
  await expect(bodyNow(page)).toHaveValue("Three\n\n+ b!\n+ a\n\n_One_\n");
  await handle.click();
  await page.getByRole("menuitem", { name: "Move down" }).click();
  await expect(bodyNow(page)).toHaveValue("+ b!\n+ a\n\nThree\n\n_One_\n");
});

test("on a phone the toolbar fits, and its menu has the rest", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openPost(page, site);
  const bar = page.getByRole("toolbar", { name: "Formatting" });
  expect(await bar.evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
  await typeAtEnd(page, "\n");
  await slash(page, "todo", "Task list");
  await page.keyboard.type("Pack\n\n");
  await press(page, "Add");
  await review(page, "add-menu");
  await page.getByRole("menuitem", { name: "Numbered list" }).click();
  await page.keyboard.type("Go");
  await expect(bodyNow(page)).toHaveValue(
    '<p>Start.</p>\n<ul><li class="task"><input type="checkbox"> Pack</li></ul>\n<ol><li>Go</li></ol>',
  );
});
