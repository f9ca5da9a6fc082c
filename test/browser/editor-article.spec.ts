import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { pdf, SAMPLES, wav } from "../support/files.ts";
import { call } from "./support/api.ts";
import { addBlock, blockTools, bodyNow, clickInto, slash, tool } from "./support/blocks.ts";
import { expect, openEditor, press, publishNow, storedPost, test, text } from "./support/editor.ts";
import { photo } from "./support/photos.ts";
import { review } from "./support/review.ts";

/** Its uploads are numbered in order, as `upload-1`. */
const ARTICLE = readFileSync(join(import.meta.dirname, "../support/every-block.md"), "utf8").trimEnd();

function withNumberedUploads(markdown: string) {
  let count = 0;
  return markdown.replace(/\((?:\/media|\/-\/files)\/[^\s)]+/g, () => `(upload-${++count}`);
}

async function choose(page: Page, open: () => Promise<unknown>, files: object[]) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), open()]);
  await chooser.setFiles(files);
}

async function showMode(page: Page, name: string) {
  await press(page, name);
  await expect(page.locator("form.editor")).toHaveAttribute("data-mode", name.toLowerCase());
}

async function writeText(page: Page) {
  const type = (keys: string) => page.keyboard.type(keys);
  await type("The sea leaves the flats **twice** a day.");
  await press(page, "Footnote");
  await type("Blame the *moon*.");
  await tool(page, "Back to the text");
  await type(" Go with it.\n");
  await slash(page, "more", "More break");
  await type("[toc]## Before you go\n[x] Boots\nFlask\n\n");
  await addBlock(page, "Callout");
  await type("The channel fills from behind.");
  await blockTools(page).getByRole("combobox").selectOption("Warning");
  await type("\n\n");
  await slash(page, "toggle", "Toggle");
  await type("Where to park\nBy the sea wall.\n\n> Time and tide wait for no one.\n\n");
  await type("### The rule of twelfths\n1. Find the range $$R$$.\nShare it out:\n\n");
  await addBlock(page, "Formula");
  await type("h(t) = \\frac{R}{2} \\left(1 - \\cos \\frac{\\pi t}{6}\\right)\n");
  await slash(page, "code", "Code block");
  await type("const twelfths = [1, 2, 3, 3, 2, 1];");
  await blockTools(page).getByRole("combobox").selectOption("JavaScript");
  await type("\n\n\n");
  await press(page, "Table");
  await tool(page, "Remove column");
  for (const [index, cell] of ["Day", "Low water", "Monday", "06:10"].entries()) {
    if (index > 0) await page.keyboard.press("Tab");
    await type(cell);
  }
  await page.keyboard.press("Tab");
  await tool(page, "Remove row");
  await clickInto(text(page).locator("> p").last());
}

async function writeMedia(page: Page) {
  const type = (keys: string) => page.keyboard.type(keys);
  await type("## What you will see\n");
  await choose(page, () => press(page, "Image"), [await photo(page, "teal", 3)]);
  await text(page).locator("figure .shown").click();
  await tool(page, "Wide");
  await type("The flats at dawn\n");
  const photos = [await photo(page, "peru", 1.5), await photo(page, "navy", 1)];
  await choose(page, () => slash(page, "gallery", "Gallery"), photos);
  await expect(text(page).locator("img[src]")).toHaveCount(3);
  await slash(page, "player", "Player");
  await page.getByLabel("Address or embed code").fill("https://vimeo.com/42");
  await press(page, "Done");
  for (const [index, [kind, name, bytes]] of [
    ["Audio", "Curlews.wav", wav()],
    ["Video file", "Flood.webm", SAMPLES.webm],
    ["File", "Tables.pdf", pdf()],
  ].entries()) {
    await addBlock(page, kind);
    const upload = () => page.getByRole("dialog").getByRole("button", { name: "Upload" }).click();
    await choose(page, upload, [{ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) }]);
    await expect(text(page).locator(".block-file, .block-video")).toHaveCount(index + 1);
  }
  await type("---");
  await slash(page, "button", "Button");
  await type("Join the walk");
  await page.getByLabel("Address").fill("example.com/join");
  await press(page, "Done");
  await slash(page, "html", "HTML card");
  await type("<dl><dt>Ebb</dt><dd>The falling tide.</dd></dl>");
  await text(page).getByText("Join the walk").click();
  await tool(page, "Centre");
}

const SHOWN = `.footnotes li, nav.toc ol ol, .task :checked, .callout-warning, details, blockquote, ol math, .formula,
  .hljs-keyword, table, .alignwide img, .gallery, iframe, audio, video, .block-file, hr, a.button, dl`.split(/,\s+/);

test("an article with every block survives the three modes, and shows in each theme and the feed", async ({
  page,
  site,
}) => {
  test.slow();
  page.setDefaultTimeout(30_000);
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  await openEditor(page);
  await page.keyboard.type("A walk at low water\n");
  await writeText(page);
  await writeMedia(page);
  await review(page, "editor");
  const html = await bodyNow(page).inputValue();

  // A mode's markup is saved only after an edit in it.
  for (const mode of ["Markdown", "HTML"]) {
    await showMode(page, mode);
    if (mode === "Markdown") expect(withNumberedUploads(await text(page).inputValue())).toBe(ARTICLE);
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.press("Enter");
    await expect(page.locator("[name=format]")).toHaveValue(mode.toLowerCase());
  }
  await showMode(page, "Visual");
  await expect(page.locator("[data-html-card]")).toHaveCount(1);
  await clickInto(text(page).getByText("By the sea wall."));
  await page.keyboard.type("!");
  const plain = (markup: string) => markup.replace(/ (?:alt=""|class="")/g, "");
  expect(plain(await bodyNow(page).inputValue())).toBe(plain(html).replace("wall.", "wall.!"));
  await page.keyboard.press("Backspace");
  await publishNow(page);

  const { slug } = await storedPost(page, site);
  for (const theme of ["default", "magazine", "notes"]) {
    await call(site, "PATCH /settings", { theme });
    await page.goto(`/${slug}`);
    for (const selector of SHOWN) await expect(page.locator(`.prose ${selector}`).first(), selector).toBeVisible();
    await review(page, theme);
  }

  const { items } = await (await page.request.get("/feed.json")).json();
  await page.goto("about:blank");
  await page.setContent(items.find(({ url }) => url.endsWith(slug)).content_html);
  await expect(page.locator("blockquote").first()).toHaveText(/^Warning\s*The channel/);
  await expect(page.locator("ul li")).toHaveText(["☑ Boots", "☐ Flask"]);
  await expect(page.locator('a:not([href^="http"])')).toHaveCount(0);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: test.info().outputPath("feed.png"), fullPage: true });
  expect(errors).toEqual([]);
});
