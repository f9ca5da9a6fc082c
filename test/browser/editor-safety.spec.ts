import { addBlock } from "./support/blocks.ts";
import { deliver, expect, openPost, press, savedBody, test, text, typeAtEnd } from "./support/editor.ts";

const FIGURE = '<figure><img src="/favicon.svg" alt="A leaf" width="200" height="200"></figure>';
const PLAYER = "https://www.youtube.com/embed/aqz-KE-bpKQ";

test("stars and underscores stay, unless they are typed as Markdown", async ({ page, site }) => {
  await openPost(page, site);
  await typeAtEnd(page, "\n2 * 3 * 4, run[0](x), *a* **b** ~~c~~ [d](example.com/map) e\n");
  await deliver(text(page), "paste", { data: { "text/plain": "SELECT * FROM a; SELECT * FROM __b__" } });
  expect((await savedBody(page, site)).split("\n").slice(1)).toEqual([
    '<p>2 * 3 * 4, run[0](x), <em>a</em> <strong>b</strong> <s>c</s> <a href="https://example.com/map">d</a> e</p>',
    "<p>SELECT * FROM a; SELECT * FROM __b__</p>",
  ]);
});

test("an image outlasts the commands and shortcuts for blocks of text", async ({ page, site }) => {
  await openPost(page, site, { body: FIGURE });
  for (const command of ["Heading", "Bulleted list", "Code block"]) {
    await text(page).getByRole("img").click();
    await expect(text(page).locator("figure")).toHaveCSS("outline-style", "solid");
    await press(page, command);
  }
  await text(page).locator("figcaption").click();
  await page.keyboard.type("## 1");
  expect(await savedBody(page, site)).toBe(FIGURE.replace("</figure>", "<figcaption>## 1</figcaption></figure>"));
});

test("pasted players and credits arrive", async ({ page, site }) => {
  const frame = `<iframe width="560" src="${PLAYER}"></iframe>`;
  const figure = '<figure><img src="/favicon.svg" alt=""><p>Credit</p><figcaption>Leaf</figcaption></figure>';
  await openPost(page, site);
  await typeAtEnd(page, "\n");
  await deliver(text(page), "paste", { data: { "text/html": `<p>One</p>${frame}${figure}<p>Two</p>` } });
  await typeAtEnd(page, "\n");
  await deliver(text(page), "paste", { data: { "text/plain": frame } });
  expect((await savedBody(page, site)).split("\n").slice(1)).toEqual([
    "<p>One</p>",
    `<p>${PLAYER}</p>`,
    '<figure><img src="/favicon.svg" alt=""><figcaption>Leaf</figcaption></figure>',
    "<p>Credit</p>",
    "<p>Two</p>",
    `<p>${PLAYER}</p>`,
  ]);
});

test("commands for blocks spare cards, inline images and the selected words", async ({ page, site }) => {
  const blocks = ['<p>One <img src="/favicon.svg" alt="" width="20"> two</p>', '<div class="x">Card</div>'];
  await openPost(page, site, { body: blocks.join("\n") });
  await text(page).locator("[data-html-card]").click();
  await press(page, "Heading");
  await expect(page.getByText("That would remove an image, a player or an HTML card.")).toBeVisible();
  await text(page)
    .locator("p")
    .first()
    .dblclick({ position: { x: 10, y: 10 } });
  await press(page, "Code block");
  await addBlock(page, "HTML card");
  await page.keyboard.type("<hr>");
  expect((await savedBody(page, site)).split("\n")).toEqual([blocks[0], "<hr>", blocks[1]]);
});

test("blocks pasted into a caption go below its image", async ({ page, site }) => {
  const figure = FIGURE.replace("</figure>", "<figcaption>A long caption</figcaption></figure>");
  await openPost(page, site, { body: figure });
  await text(page).locator("figcaption").click();
  await deliver(text(page), "paste", { data: { "text/html": "<p>One</p><p>Two</p>" } });
  expect(await savedBody(page, site)).toBe(`${figure}\n<p>One</p>\n<p>Two</p>`);
});

test("a video's address pasted over words links them", async ({ page, site }) => {
  await openPost(page, site);
  await typeAtEnd(page, "");
  await page.keyboard.press("Shift+Home");
  await page.waitForFunction(() => getSelection()?.toString() === "Start.");
  await deliver(text(page), "paste", { data: { "text/plain": PLAYER } });
  expect(await savedBody(page, site)).toBe(`<p><a href="${PLAYER}">Start.</a></p>`);
});

test("pasted text keeps its meaning", async ({ page, site }) => {
  const pastes: Record<string, string>[] = [
    { "text/plain": "# apt install foo\nUsage: foo <file> __init__" },
    { "text/html": '<p>10<span style="vertical-align:super">6</span> <ruby>東京<rt>とうきょう</rt></ruby></p>' },
    { "text/html": '<p>a</p><p dir="rtl">שלום!</p><audio><source src="https://example.com/a.mp3"></audio><p>b</p>' },
  ];
  await openPost(page, site);
  await typeAtEnd(page, "");
  await deliver(text(page), "paste", { data: { "text/plain": "## Head\n\nSome **bold** word" } });
  for (const data of pastes) {
    await typeAtEnd(page, "\n");
    await deliver(text(page), "paste", { data });
  }
  expect((await savedBody(page, site)).split("\n")).toEqual([
    "<p>Start.</p>",
    "<h2>Head</h2>",
    "<p>Some <strong>bold</strong> word</p>",
    "<p># apt install foo</p>",
    "<p>Usage: foo &lt;file&gt; __init__</p>",
    "<p>10<sup>6</sup> 東京（とうきょう）</p>",
    "<p>a</p>",
    '<p dir="rtl">שלום!</p>',
    '<p><a href="https://example.com/a.mp3">https://example.com/a.mp3</a></p>',
    "<p>b</p>",
  ]);
});

test("Tab indents code, and undo outlasts a look at the source", async ({ page, site }) => {
  await openPost(page, site, { body: "<pre><code>a</code></pre>" });
  await text(page).locator("pre").click();
  await page.keyboard.press("Tab");
  await expect(text(page).locator("code")).toHaveJSProperty("textContent", "a  ");
  await press(page, "HTML");
  await press(page, "Visual");
  await expect(text(page)).toBeFocused();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(text(page).locator("code")).toHaveJSProperty("textContent", "a");
});

test("the main button says when a change of time publishes a scheduled post", async ({ page, site }) => {
  const main = page.locator(".editor-bar .primary");
  await openPost(page, site, { status: "published", publishedAt: "2999-01-01T00:00:00Z" });
  await page.getByLabel("Publication time").fill("");
  await expect(main).toHaveText("Publish");
  await page.getByLabel("Publication time").fill("2998-01-01T00:00");
  await expect(main).toHaveText("Update");
});
