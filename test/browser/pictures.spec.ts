import type { Page } from "@playwright/test";
import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { expect, test } from "./support/editor.ts";
import { uploadPhotos } from "./support/photos.ts";
import { review } from "./support/review.ts";

const WORDS = "The tide goes out over the flats, and the waders follow it down to the last channel. ".repeat(4);

const boxes = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((all) => all.map((node) => node.getBoundingClientRect().toJSON()));

async function publishPictures(page: Page, site) {
  const [a, b, c, d] = (await uploadPhotos(page, { teal: 1.5, peru: 0.66, navy: 3, olive: 1 })).map(
    (path) => `![](${path})`,
  );
  const body = [
    `::: image left\n${d}\nBeside the text\n:::`,
    WORDS,
    `::: image wide\n${c}\nWide\n:::`,
    `::: gallery\n${a}\n${b}\nA caption that is far longer than its picture is wide\n${d}\n${c}\n${a}\n\nThe coast\n:::`,
    `::: image full\n[${c}](/about)\nFull\n:::`,
    `::: gallery full\n${a}\n${b}\n${c}\n:::`,
    "https://open.spotify.com/track/4uLU6hMCjMI75M1A2tKUQC",
    "::: player wide\nhttps://vimeo.com/42\nA film\n:::",
    "https://bandcamp.com/EmbeddedPlayer/album=12/size=large/",
  ];
  return publish(site, { title: "Low water", body: body.join("\n\n") });
}

async function expectLaidOut(page: Page) {
  const { clientWidth, scrollWidth } = await page
    .locator("html")
    .evaluate(({ clientWidth, scrollWidth }) => ({ clientWidth, scrollWidth }));
  expect(scrollWidth).toBe(clientWidth);
  for (const row of await page.locator(".gallery-row").all()) {
    const images = await row
      .locator("img")
      .evaluateAll((all) => all.map((node) => node.getBoundingClientRect().toJSON()));
    const spread = (values: number[]) => Math.max(...values) - Math.min(...values);
    expect(spread(images.map(({ height }) => height))).toBeLessThan(1.5);
    expect(spread(images.flatMap(({ left, right }) => [left, right]))).toBeCloseTo(
      (await row.boundingBox())?.width ?? 0,
      0,
    );
  }
  const beside = await boxes(page, ".side, .rail");
  for (const picture of await boxes(page, ".prose > figure")) {
    expect(picture.left).toBeGreaterThanOrEqual(-0.5);
    const covers = (other) =>
      other.left < picture.right &&
      other.right > picture.left &&
      other.top < picture.bottom &&
      other.bottom > picture.top;
    expect(beside.filter(covers)).toEqual([]);
  }
  expect((await boxes(page, "iframe.fixed-height")).map(({ height }) => height)).toEqual([152, 470]);
}

test("pictures and players are laid out in each theme, at any width and in either direction", async ({
  page,
  site,
}) => {
  test.slow();
  const { slug } = await publishPictures(page, site);
  const errors = collectErrors(page);
  for (const theme of ["default", "magazine", "notes"]) {
    for (const sidebar of [false, true]) {
      await call(site, "PATCH /settings", {
        theme,
        themeOptions: { [theme]: { sidebar } },
        language: sidebar ? "ar" : "en",
      });
      await page.goto(`/${slug}`);
      for (const width of [360, 1000, 1280]) {
        await page.setViewportSize({ width, height: 800 });
        await expectLaidOut(page);
      }
      if (!sidebar || process.env.SCREENSHOTS) await review(page, `${theme}${sidebar ? "-sidebar" : ""}`);
    }
    await page.emulateMedia({ media: "print" });
    await expect(page.locator(".prose iframe:visible")).toHaveCount(0);
    await expect(page.locator(".player-link:visible")).toHaveText(["Spotify", "Vimeo", "Bandcamp"]);
    await page.emulateMedia({ media: null });
  }
  await call(site, "PATCH /settings", { theme: "default", themeOptions: { default: {} }, language: "en" });
  expect(errors).toEqual([]);
});

test("nothing moves as the pictures arrive, and a full one reaches both edges", async ({ page, site }) => {
  const { slug } = await publishPictures(page, site);
  const released = Promise.withResolvers<void>();
  await page.route("**/media/**", (route) => released.promise.then(() => route.continue()));
  await page.setViewportSize({ width: 1280, height: 4000 });
  await page.goto(`/${slug}`, { waitUntil: "domcontentloaded" });
  await expect(page.locator(".gallery-row").first()).toHaveCSS("display", "flex");
  await expect(page.locator("figure.alignfull").first()).toHaveCSS("width", "1280px");
  await expect(page.locator("main")).toHaveCSS("width", "640px");
  const before = await boxes(page, ".prose :is(img, iframe)");
  released.resolve();
  await expect
    .poll(() => page.locator(".prose img").evaluateAll((all) => all.every((image) => image.naturalWidth)))
    .toBe(true);
  for (const [index, box] of (await boxes(page, ".prose :is(img, iframe)")).entries())
    for (const side of ["top", "left", "width"]) expect(Math.abs(box[side] - before[index][side])).toBeLessThan(2);
});
