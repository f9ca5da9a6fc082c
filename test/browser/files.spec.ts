import { readFileSync } from "node:fs";
import { Client } from "@planetscale/database";
import { runningSite } from "../../cli/local/running.ts";
import { fileForm, pdf, wav } from "../support/files.ts";
import { png } from "../support/png.ts";
import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { deliver, expect, openPost, press, savedBody, test, text, typeAtEnd } from "./support/editor.ts";
import { review } from "./support/review.ts";

const unnamed = (body: string) => body.replace(/\/-\/files\/[0-9a-f]{32}/g, "");
const dropped = (name: string, bytes: Uint8Array) => ({ name, base64: Buffer.from(bytes).toString("base64") });
const chosen = (name: string, bytes: Uint8Array) => ({ name, mimeType: "", buffer: Buffer.from(bytes) });

/** A real WebM of a few frames, from the browser's own encoder. */
function recording(page) {
  return page.evaluate(async () => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 640, height: 360 });
    const context = Object.assign(canvas.getContext("2d"), { fillStyle: "teal" });
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm" });
    const parts = [];
    recorder.ondataavailable = ({ data }) => parts.push(data);
    recorder.start(50);
    while (new Blob(parts).size < 1000) {
      context.fillRect(0, 0, 640, 360);
      await new Promise(requestAnimationFrame);
    }
    recorder.stop();
    await new Promise((resolve) => recorder.addEventListener("stop", resolve));
    return btoa(String.fromCharCode(...new Uint8Array(await new Blob(parts).arrayBuffer())));
  });
}

test("files that are dropped, uploaded and picked become blocks, which readers play and download", async ({
  page,
  site,
}) => {
  const errors = collectErrors(page);
  await call(site, "POST /files", fileForm(pdf("tides"), "Tide tables.pdf"));
  const post = await openPost(page, site);
  await typeAtEnd(page, "\n/audio\n");
  await expect(page.getByRole("dialog")).toContainText("with its own metadata");
  await review(page, "picker");
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("dialog").getByRole("button", { name: "Upload" }).click();
  await (await chooser).setFiles(chosen("Dawn chorus.wav", wav(80_000)));
  await expect(text(page).locator(".block-file")).toHaveText("Dawn chorus WAV · 79 kB");

  await page.keyboard.type("/download\n");
  await page.getByRole("button", { name: "Tide tables.pdf" }).click();
  await deliver(text(page), "paste", { files: [{ name: "Heron.webm", base64: await recording(page) }] });
  await expect(text(page).locator("video")).toHaveJSProperty("videoWidth", 640);
  await text(page).getByText("Tide tables").click();
  await press(page, "Caption");
  await page.keyboard.type('For the "whole" year\n');
  await review(page, "editor");

  const stored = await savedBody(page, site);
  await press(page, "Markdown");
  await expect(page.locator("form.editor")).toHaveAttribute("data-mode", "markdown");
  expect(
    unnamed(await text(page).inputValue())
      .trim()
      .split("\n\n"),
  ).toEqual([
    "Start.",
    "[Dawn chorus](/dawn-chorus.wav)",
    '[Tide tables](/tide-tables.pdf "For the \\"whole\\" year")',
    "[Heron](/heron.webm)",
  ]);
  await press(page, "Visual");
  await expect(text(page).locator("figure")).toHaveCount(3);

  const { slug } = await publish(site, { title: `${post.title} again`, format: "html", body: stored });
  const reader = await page.context().newPage();
  for (const theme of ["notes", "magazine", "default"]) {
    await call(site, "PATCH /settings", { theme });
    await reader.goto(`${site.url}/${slug}`);
    await review(reader, theme);
  }
  await expect(reader.locator("video")).toHaveAttribute("height", "360");
  const download = reader.waitForEvent("download");
  await reader.getByRole("link", { name: "Tide tables" }).click();
  expect((await download).suggestedFilename()).toBe("tide-tables.pdf");
  expect([...readFileSync(await (await download).path())]).toEqual([...pdf("tides")]);

  const playedTo = () =>
    reader
      .locator("audio, video")
      .first()
      .evaluate((player) => player.currentTime);
  await reader.locator("audio").evaluate((audio) => Object.assign(audio, { currentTime: 8 }).play());
  await expect.poll(playedTo).toBeGreaterThan(8);
  // Opened by its own address, it plays in the sandbox too.
  await reader.goto(site.url + (await reader.locator("audio").getAttribute("src")));
  await expect(reader.locator("video")).toHaveJSProperty("duration", 10);
  expect(errors).toEqual([]);
});

test("an upload shows progress, can be cancelled, and says why it was refused", async ({ page, site }) => {
  await openPost(page, site);
  await page.route("**/api/v1/files", () => undefined, { times: 1 });
  const files = [dropped("Slow.pdf", pdf("slow")), dropped("Page.pdf", Buffer.from("<html>"))];
  await deliver(text(page), "drop", { files: [...files, dropped("One.pdf", pdf("1")), dropped("Two.pdf", pdf("2"))] });
  await expect(page.getByRole("progressbar", { name: "Slow.pdf" })).toBeVisible();
  await typeAtEnd(page, " More.");
  await page.getByRole("button", { name: "Cancel" }).first().click();
  await expect(page.getByRole("alert")).toContainText("Page.pdf was not added. Web pages and SVG");
  await expect(text(page).locator("figcaption a")).toHaveText(["One", "Two"]);
  await expect(text(page).locator("p").first()).toHaveText("Start. More.");
});

test("the library takes a file on either page, and shows it", async ({ page }) => {
  await page.goto("/admin/media");
  await page.getByLabel("Add images").setInputFiles(chosen("A talk with a rather long name, part one.wav", wav(99)));
  await page.getByRole("link", { name: /^Uploaded/ }).click();
  await expect(page.locator("audio")).toHaveJSProperty("readyState", 4);
  await review(page, "file");
  await page.getByRole("link", { name: "All files" }).click();
  await page.waitForURL("**/admin/media/files");
  await page.getByLabel("Add files").setInputFiles(chosen("Minutes.pdf", pdf("minutes")));
  await expect(page.locator(".files a").first()).toHaveText("Minutes.pdf");
  await review(page, "files");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a file is uploaded by the form", async ({ page }) => {
    await page.goto("/admin/media/files");
    await page.getByLabel("Add files").setInputFiles(chosen("Plain.pdf", pdf("plain")));
    await press(page, "Upload");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Plain.pdf");
  });

  test("an image's page leads to the trash for a post that is there", async ({ page, site }) => {
    const image = await call(site, "POST /media", fileForm(png(4, 4), "reed.png"));
    const post = await publish(site, { title: "Reeds", body: `![](${image.path})` });
    await call(site, `DELETE /posts/${post.id}`);
    await page.goto(`/admin/media/${image.id}`);
    await page.getByRole("link", { name: "Reeds (in the trash)" }).click();
    await expect(page.getByRole("main").getByText("Reeds", { exact: true })).toBeVisible();
  });

  test("the oldest of many images can be chosen, for a post and for the design", async ({ page, site }) => {
    const oldest = await call(site, "POST /media", fileForm(png(5, 5), "oldest.png"));
    const rows = Array.from({ length: 500 }, (_, n) => `('${n}', 'png', 1, 1, 1, 0, 'newer.png', '', '', 1, 1)`);
    const columns = "hash, extension, width, height, bytes, animated, name, alt, caption, uploader_id, created_at";
    await new Client({ url: runningSite(site.dataDir).databaseUrl }).execute(
      `insert into media (${columns}) values ${rows}`,
    );
    await page.goto("/admin/media?q=oldest");
    const [number] = /(?<=No\. )\d+/.exec(await page.locator(".tiles").innerText());

    const post = await call(site, "POST /posts", { title: "Old picture", body: "Text." });
    await page.goto(`/admin/posts/${post.id}`);
    await page.getByLabel("Featured image: or the number").fill(number);
    await page.getByRole("button", { name: /^Save/ }).first().click();
    await expect(page.locator("[name=featuredImageId] option:checked")).toHaveText("oldest.png");
    expect((await call(site, `GET /posts/${post.id}`)).featuredImageId).toBe(oldest.id);

    await page.goto("/admin/design");
    await page.getByText("Logo and images").click();
    await page.getByLabel("Logo: or the number").fill(number);
    await page.getByRole("button", { name: /^Save/ }).first().click();
    await expect(page.locator("[name=logoId] option:checked")).toHaveText("oldest.png");
    expect((await call(site, "GET /settings")).logoId).toBe(oldest.id);
  });
});
