import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { logIn, setUp } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

test.beforeEach(({ site }) => setUp(site));

async function drawing(page: Page, name: string, colour: string) {
  const base64 = await page.evaluate((fill) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 900, height: 600 });
    const context = canvas.getContext("2d");
    context.fillStyle = fill;
    context.arc(450, 300, 260, 0, 7);
    context.fill();
    return canvas.toDataURL().split(",")[1];
  }, colour);
  return { name, mimeType: "image/png", buffer: Buffer.from(base64, "base64") };
}

function hand(page: Page, how: "drop" | "paste", { name, buffer }) {
  return page.evaluate(
    ([type, name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], name));
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(type === "drop" ? new DragEvent(type, init) : new ClipboardEvent(type, init));
    },
    [how, name, [...buffer]],
  );
}

/** An image as the browser draws it: its size, and its colours at 12 × 8, on a ground that shows through. */
function drawn(page: Page, path: string) {
  return page.evaluate(async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    const context = new OffscreenCanvas(12, 8).getContext("2d");
    context.imageSmoothingQuality = "high";
    context.fillStyle = "magenta";
    context.fillRect(0, 0, 12, 8);
    context.drawImage(image, 0, 0, 12, 8);
    return { size: [image.width, image.height], colours: [...context.getImageData(0, 0, 12, 8).data] };
  }, path);
}

const difference = (a, b) =>
  a.colours.reduce((sum, value, index) => sum + Math.abs(value - b.colours[index]), 0) / a.colours.length;

test("upload by picker, drop and paste, then describe, use and delete an image", async ({ page, site }) => {
  const errors = collectErrors(page);
  await logIn(page);
  await page.getByRole("link", { name: "Media" }).click();
  const held = Promise.withResolvers();
  await page.route("**/api/v1/media", (route) => held.promise.then(() => route.continue()));
  await page.getByLabel("Add images").setInputFiles(await drawing(page, "picked.png", "teal"));
  await expect(page.getByRole("progressbar", { name: "Sending picked.png" })).toBeVisible();
  held.resolve();
  await hand(page, "drop", await drawing(page, "dropped.png", "tomato"));
  await hand(page, "paste", await drawing(page, "pasted.png", "gold"));
  await expect(page.locator(".tiles a")).toHaveText(["pasted.png", "dropped.png", "picked.png"]);
  expect(errors).toEqual([]);
  await hand(page, "drop", { name: "logo.svg", buffer: Buffer.from("<svg />") });
  await expect(page.locator(".uploads .error")).toHaveText(/^SVG files are not accepted/);
  await review(page, "library");

  const [image] = (await call(site, "GET /media?q=picked")).items;
  await publish(site, { title: "Low tide", featuredImageId: image.id });
  await page.getByRole("link", { name: "picked.png" }).click();
  await page.getByLabel("Alt text").fill("A teal disc");
  const { width, height } = await page.locator(".focus-picker").boundingBox();
  await page.locator(".focus-picker").click({ position: { x: width / 4, y: height * 0.75 } });
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("link", { name: "Cover 96×96", exact: true })).toHaveAttribute("href", /at-25-75/);
  await review(page, "details");

  await page.getByRole("link", { name: "Delete" }).click();
  await expect(page.locator(".problem")).toContainText("Low tide");
  await review(page, "delete");
  await page.getByRole("button", { name: "Delete anyway" }).click();
  await expect(page.locator(".tiles a")).toHaveText(["pasted.png", "dropped.png"]);
});

test("upload without JavaScript", async ({ browser, page, site }) => {
  const plain = await (await browser.newContext({ javaScriptEnabled: false, baseURL: site.url })).newPage();
  await logIn(plain);
  await plain.goto("/admin/media");
  await plain.getByLabel("Add images").setInputFiles(await drawing(page, "plain.png", "navy"));
  await plain.getByRole("button", { name: "Upload" }).click();
  await expect(plain.getByRole("link", { name: "plain.png" })).toBeVisible();
});

test("every image of the corpus is drawn as it should be, or refused with a reason", async ({ page, site }) => {
  test.skip(!process.env.CORPUS_DIR, "CORPUS_DIR is not set");
  const folder = join(process.env.CORPUS_DIR, "images");
  const names = readdirSync(folder).sort();
  await logIn(page);
  await page.goto("/admin/media");
  await page.getByLabel("Add images").setInputFiles(names.map((name) => join(folder, name)));
  await expect(page.locator(".uploads a")).toHaveCount(names.length - 1, { timeout: 120_000 });
  await expect(page.locator(".uploads .error")).toHaveText(/HEIC photo could not be converted/);

  let upright: unknown;
  for (const name of names.filter((name) => !name.endsWith(".HEIC"))) {
    const [image] = (await call(site, `GET /media?q=${name}`)).items;
    const given = await drawn(page, `data:${image.type};base64,${readFileSync(join(folder, name), "base64")}`);
    const [original, small] = [await drawn(page, image.path), await drawn(page, image.thumbnail)];
    expect([original, [image.width, image.height]], name).toEqual([given, given.size]);
    // Without a profile, each program has its own idea of what CMYK inks look like.
    expect(difference(small, given), name).toBeLessThan(name.startsWith("cmyk") ? 25 : 6);
    expect(image.animated, name).toBe(name === "animated.gif");
    if (name.startsWith("gps")) expect(await (await page.request.get(image.path)).text()).not.toMatch(/Exif|WGS-84/);
    if (name.startsWith("Landscape")) {
      upright ??= given;
      expect(difference(small, upright), name).toBeLessThan(6);
    }
  }
  await review(page, "corpus");
});
