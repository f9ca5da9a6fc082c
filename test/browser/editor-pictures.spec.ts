import type { Page } from "@playwright/test";
import { call } from "./support/api.ts";
import { bodyNow, slash, tool } from "./support/blocks.ts";
import { collectErrors } from "./support/checks.ts";
import { deliver, expect, openPost, press, savedBody, test, text, typeAtEnd } from "./support/editor.ts";
import { photo, uploadPhotos } from "./support/photos.ts";
import { review } from "./support/review.ts";

const IMAGE = '<img src="/favicon.svg" alt="" width="200" height="200">';
const FILM = "https://youtu.be/aqz-KE-bpKQ";

async function switchTo(page: Page, mode: "Visual" | "Markdown") {
  await press(page, mode);
  await page.locator(`form[data-mode="${mode.toLowerCase()}"]`).waitFor();
}

test("a clicked image, gallery or player is plainly selected, and typing or pasting spares it", async ({
  page,
  site,
}) => {
  const blocks = (caption: string, below = "") =>
    [`<figure>${IMAGE}`, `<figure class="gallery"><figure>${IMAGE}</figure>`, `<figure><p>${FILM}</p>`]
      .map((start) => `${start}<figcaption>${caption}</figcaption></figure>${below}`)
      .join("\n");
  await openPost(page, site, { body: blocks("The bay") });
  for (const block of await text(page).locator("> figure").all()) {
    const shown = block.locator(".shown");
    await shown.click();
    await expect(block).toHaveCSS("outline-style", "solid");
    expect(await shown.evaluate((node) => getComputedStyle(node, "::after").content)).toBe('""');
    await page.keyboard.type(" at");
    await expect(block).toHaveCSS("outline-style", "none");
    await shown.click();
    await page.keyboard.insertText(" 夕");
    await shown.click();
    await deliver(text(page), "paste", { data: { "text/plain": "Below" } });
  }
  expect(await savedBody(page, site)).toBe(blocks("The bay at 夕", "\n<p>Below</p>"));

  await page.keyboard.press("ControlOrMeta+a");
  await expect(text(page).locator("> .is-covered")).toHaveCount(3);
  await text(page).locator(".shown").first().click();
  await page.keyboard.press("Backspace");
  await expect(text(page).locator("> figure")).toHaveCount(2);
});

test("an image is placed and linked, and reads well in Markdown", async ({ page, site }) => {
  await openPost(page, site, { body: '<p>Start.</p><p><img src="/favicon.svg" alt="Leaf"></p><p>End.</p>' });
  await text(page).getByAltText("Leaf").click();
  await page.keyboard.type("x");
  await page.keyboard.press("Backspace");
  await text(page).getByAltText("Leaf").click();
  await tool(page, "Left");
  await expect(text(page).getByAltText("Leaf")).toHaveCSS("float", "left");
  await expect(bodyNow(page)).toHaveValue(/<p><img [^>]*class="alignleft"[^>]*><\/p>/);
  await tool(page, "Wide");
  await page.keyboard.type("A leaf");
  await tool(page, "Link the image");
  await page.keyboard.type("example.com/leaf\n");
  await expect(text(page).getByText("Links to https://example.com/leaf")).toBeVisible();
  const html = await bodyNow(page).inputValue();
  await switchTo(page, "Markdown");
  await expect(text(page)).toHaveValue(
    /^Start\.\n\n::: image wide\n\[!\[Leaf]\(\/favicon\.svg\)]\(https:\/\/example\.com\/leaf\)\nA leaf\n:::\n\nEnd\.\s*$/,
  );
  await switchTo(page, "Visual");
  await text(page).getByAltText("Leaf").click();
  await tool(page, "Centre");
  expect(await savedBody(page, site)).toBe(html.replace(' class="alignwide"', ""));
});

test("a gallery is uploaded, added to, reordered, captioned and thinned", async ({ page, site }) => {
  const errors = collectErrors(page);
  await uploadPhotos(page, { sienna: 1, slateblue: 2 });
  await openPost(page, site);
  const order = () =>
    text(page)
      .locator(".gallery img")
      .evaluateAll((all) => all.map((image) => image.getAttribute("alt")));
  await typeAtEnd(page, "\n");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), slash(page, "gallery", "Gallery")]);
  await chooser.setFiles([await photo(page, "seagreen", 1.5), await photo(page, "tan", 0.7)]);
  await text(page).locator(".gallery img").first().click();
  await tool(page, "Add from the library");
  await page.getByRole("button", { name: /slateblue/ }).click();
  await page.getByRole("button", { name: /sienna/ }).click();
  await press(page, "Add 2 images");
  await expect.poll(order).toEqual(["", "", "slateblue", "sienna"]);

  await text(page).getByAltText("sienna").dragTo(text(page).getByAltText("slateblue"));
  await expect.poll(order).toEqual(["", "", "sienna", "slateblue"]);
  await text(page).locator(".gallery > figcaption").click();
  await page.keyboard.type("The coast");
  await tool(page, "Wide");
  await tool(page, "Arrange");
  for (const words of ["Dunes & *", "Green", "/about"]) {
    await page.keyboard.type(words);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await review(page, "arrange");
  await page.getByRole("group", { name: "Image 1" }).getByRole("button", { name: "Remove" }).click();
  await press(page, "Done");
  await expect.poll(order).toEqual(["sienna", "Green", "slateblue"]);

  const html = await savedBody(page, site);
  await switchTo(page, "Markdown");
  expect((await text(page).inputValue()).replace(/\/media\/[\w.]+/g, "…")).toMatch(
    /::: gallery wide\n!\[sienna]\(…\)\n\[!\[Green]\(…\)]\(\/about\)\nDunes & \\\*\n!\[slateblue]\(…\)\n\nThe coast\n:::/,
  );
  await switchTo(page, "Visual");
  await expect(text(page).locator(".gallery img")).toHaveCount(3);
  expect(html).toContain("<figcaption>Dunes &amp; *</figcaption>");
  expect(errors).toEqual([]);
});

test("players come from an address or an embed code, and from a host that an admin allowed", async ({ page, site }) => {
  const errors = collectErrors(page);
  const paste = (plain: string) => deliver(text(page), "paste", { data: { "text/plain": plain } });
  const album = "https://bandcamp.com/EmbeddedPlayer/album=12/size=large/artwork=small/";
  const map = '<iframe src="https://maps.example.org/a" height="300"></iframe>';
  await call(site, "PATCH /settings", { embedHosts: "maps.example.org" });
  await openPost(page, site);
  await typeAtEnd(page, "\n");
  await slash(page, "player", "Player");
  const answer = page.getByLabel("Address or embed code");
  const fault = () => answer.evaluate((input: HTMLInputElement) => input.validationMessage);
  await answer.fill("tides.bandcamp.com/album/low-water");
  expect(await fault()).toContain("Paste the embed code");
  await answer.fill(map.replace("maps", "other"));
  expect(await fault()).toContain("An admin can allow");
  await answer.fill("open.spotify.com/track/4uLU6hMCjMI75M1A2tKUQC");
  await page.keyboard.press("Enter");
  await paste(`<iframe style="width: 100%; height: 241px;" src="${album}" seamless><a href="/">Low water</a></iframe>`);
  await paste(map);
  await text(page).locator("figcaption").last().click();
  await page.keyboard.type("The harbour");
  expect((await savedBody(page, site)).split("\n").slice(1)).toEqual([
    "<p>https://open.spotify.com/track/4uLU6hMCjMI75M1A2tKUQC</p>",
    `<iframe src="${album}" height="241"></iframe>`,
    `<figure>${map}<figcaption>The harbour</figcaption></figure>`,
  ]);
  await page.reload();
  await expect(text(page).locator("iframe")).toHaveCount(3);
  await review(page, "players");
  await typeAtEnd(page, "\n");
  await paste("https://tides.bandcamp.com/album/low-water");
  await expect(page.getByText("Paste the embed code")).toBeVisible();
  expect(errors).toEqual([]);
});

test("the pictures and players of Ghost and WordPress open as blocks, and stay as they came when they are moved", async ({
  page,
  site,
}) => {
  const body = [
    `<figure class="alignfull"><a href="/a" target="_blank" rel="noopener"><img src="/favicon.svg" alt="" title="T"></a></figure>`,
    `<figure class="alignwide gallery"><figure><a href="/a">${IMAGE}</a><figcaption>A <em>leaf</em></figcaption></figure>${IMAGE}</figure>`,
    `<figure><iframe width="200" height="113" src="https://www.youtube.com/embed/aqz-KE-bpKQ?feature=oembed" frameborder="0" allowfullscreen=""></iframe><figcaption>A film</figcaption></figure>`,
    `<figure class="alignwide"><p>${FILM}</p></figure>`,
    "<p>End</p>",
  ].join("\n");
  await openPost(page, site, { body });
  await expect(text(page).locator("> .block-placed")).toHaveCount(4);
  await typeAtEnd(page, ".");
  expect(await savedBody(page, site)).toBe(body.replace("End", "End."));

  for (let count = 0; count < 4; count++) {
    await text(page).locator(".shown").first().click();
    await page.keyboard.press("ControlOrMeta+x");
    await typeAtEnd(page, count === 0 ? "\n" : "");
    await page.keyboard.press("ControlOrMeta+v");
  }
  expect(await savedBody(page, site)).toBe(`<p>End.</p>\n${body.replace("\n<p>End</p>", "")}`);
});
