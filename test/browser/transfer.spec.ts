import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test as base, expect } from "@playwright/test";
import { OWNER, startLiveSite } from "../cli/live-site.ts";
import { furnish } from "../cli/moving/furnish.ts";
import { unzip } from "../cli/moving/zip.ts";
import { takeout } from "../importers/blogger-export.ts";
import { attachment, fields, item, wxr } from "../importers/wordpress-export.ts";
import { pdf } from "../support/files.ts";
import { oldSite } from "../support/old-site.ts";
import { png } from "../support/png.ts";
import { collectErrors } from "./support/checks.ts";
import { logIn } from "./support/owner.ts";
import { review } from "./support/review.ts";

const { CORPUS_DIR } = process.env;
const MANY_POSTS = Number(process.env.IMPORT_POSTS ?? 1000);

let site;
let folder;

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  baseURL: ({}, use) => use(site?.url),
});

test.beforeAll(async () => {
  test.setTimeout(120_000);
  folder = mkdtempSync(join(tmpdir(), "flyleaf-transfer-"));
  site = await startLiveSite();
});

test.afterAll(async () => {
  await site?.stop();
  rmSync(folder, { recursive: true });
});

function fileOf(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function openPage(page) {
  await logIn(page, OWNER);
  await page.goto("/admin/transfer");
}

async function choose(page, path, button = "Choose files") {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button }).click();
  await (await chooser).setFiles(path);
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const status = (page) => page.locator("#import-form [role=status]");

/** What the site holds, without what an import takes from the clock or from chance, or the ids, of which a dry run uses some up. */
async function contents() {
  const held = {};
  for (const kind of ["posts", "comments", "terms", "people", "redirects", "menu", "media", "files"]) {
    held[kind] = [];
    for (let cursor = "0"; cursor; ) {
      const part = await site.owner.call(`GET /export?kind=${kind}&cursor=${cursor}`);
      held[kind].push(...part.items);
      cursor = part.nextCursor;
    }
  }
  for (const person of held.people) person.source = undefined;
  const isRecent = (value) => /^\d{4}-.*Z$/.test(value) && Math.abs(Date.parse(value) - Date.now()) < 3_600_000;
  const isMadeUp = (name, value) => name === "id" || isRecent(value) || /^urn:uuid:/.test(value);
  const lineOf = (record) => JSON.stringify(record, (name, value) => (isMadeUp(name, value) ? "made up" : value));
  return Object.values(held).flatMap((records) => records.map(lineOf).sort());
}

/** Imports with the command, and then makes the site new again. */
async function throughCommand(...args) {
  await site.setUpAnew();
  const { output } = await site.flyleaf("import", ...args);
  const held = await contents();
  await site.setUpAnew();
  return { output, held };
}

test("a new owner drops a WordPress export, and the site fetches its images", async ({ page }) => {
  const picture = (width) => ({ base64: Buffer.from(png(width, 20)).toString("base64") });
  const old = await oldSite({
    "/uploads/cat.png": picture(30),
    "/uploads/cover.png": picture(40),
    "/uploads/paper.pdf": { base64: Buffer.from(pdf()).toString("base64") },
  });
  const upload = (id, name) => attachment(id, name, { attachment_url: `${old.url}/uploads/${name}` });
  const body = `<img src="${old.url}/uploads/cat-300x200.png"> <a href="/uploads/paper.pdf">Paper</a>
    <img src="/uploads/gone.png"> <a href="gopher://example.com/tides">Tides</a>`;
  const xml = wxr(
    [
      `<wp:author>${fields({ login: "writer", display_name: "Writer" }, "wp:author_")}</wp:author>`,
      upload(8, "cat.png"),
      upload(9, "cover.png"),
      item({ title: "Tide <b>tables</b>", post_name: "tides", creator: "writer", body, meta: { _thumbnail_id: 9 } }),
      item({ post_id: 2, title: "Diary", status: "private", body: "Secret." }),
    ],
    old.url,
  );
  const expected = await throughCommand(fileOf("blog.xml", xml));

  const errors = collectErrors(page);
  await logIn(page, OWNER);
  await page.getByRole("link", { name: "Bring it in" }).click();
  await review(page, "start");
  await choose(page, fileOf("notes.txt", "Not a blog."));
  await expect(page.locator("#import-form [role=alert]")).toContainText("notes.txt is not");

  const dataTransfer = await page.evaluateHandle((content) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([content], "blog.xml"));
    return dragged;
  }, xml);
  await page.dispatchEvent(".transfer", "drop", { dataTransfer });
  await expect(status(page)).toHaveText("Ready to import 2 posts, 3 images and 1 file.");
  expect((await site.owner.call("GET /posts?status=draft")).total).toBe(0);
  await page.getByText("More options").click();
  await page.getByLabel("The old site's address").fill("ftp://nowhere");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("The old site's address")).toHaveAccessibleDescription(/needs the old site's web/);
  await page.getByLabel("The old site's address").fill("");
  await page.keyboard.press("Enter");
  await expect(status(page)).toContainText("Ready to import");
  await review(page, "dry-run");

  await press(page, "Import");
  await expect(status(page)).toContainText("Done. Imported 2 posts");
  await expect(status(page)).toBeFocused();
  await expect(page.locator("#downloads")).toContainText("3 of 4 copied. 1 failed.");
  await expect(page.getByRole("link", { name: "Tide" }).first()).toHaveAttribute("href", /^\/admin\/posts\/\d+$/);
  await review(page, "done");
  const saving = page.waitForEvent("download");
  await press(page, "Save the report");
  expect(await text(await (await saving).createReadStream())).toContain("Lost on the way, in 1 of the posts");
  expect(await contents()).toEqual(expected.held);

  await page.getByRole("link", { name: "Details and retries" }).click();
  await expect(page.getByText("answered 404")).toBeVisible();
  await review(page, "downloads");
  old.answers["/uploads/gone.png"] = picture(50);
  await press(page, "Try again now");
  await expect(page.getByText("4 of 4 copied.")).toBeVisible();
  old.close();
  expect(errors).toEqual([]);
});

test("the page asks what a reader needs, and a dropped folder brings its own images", async ({ page }) => {
  await site.setUpAnew();
  await openPage(page);
  const paid = wxr([item({ title: "For members", body: "Paid." }), item({ post_id: 2, post_type: "memberpressrule" })]);
  await choose(page, fileOf("paid.xml", paid));
  await expect(page.getByRole("group", { name: "This blog used MemberPress" })).toBeVisible();
  await expect(page.getByRole("button", { name: /^Import/ })).toBeHidden();
  await review(page, "question");
  await page.getByLabel("Import every post as a draft").check();
  await press(page, "Import");
  await expect(status(page)).toContainText("Done.");
  expect((await site.owner.call("GET /posts?status=draft")).items).toMatchObject([{ title: "For members" }]);

  await press(page, "Choose another");
  await choose(page, fileOf("feed.atom", Object.values(takeout([{ title: "Diary" }]))[0]));
  await expect(page.locator("#options .notice")).toContainText("does not tell whether the blog was private");
  await review(page, "warning");
  await page.getByLabel("Bring every post in as a draft").check();
  await press(page, "Import");
  await expect(status(page)).toContainText("Done.");
  expect((await site.owner.call("GET /posts?status=draft")).total).toBe(2);

  await press(page, "Choose another");
  const ghost = JSON.stringify({ db: [{ data: { posts: [{ id: "1", title: "Letter", html: "<p>Hello.</p>" }] } }] });
  const members = "id,email,name,subscribed_to_emails,stripe_customer_id\n1,reader@example.com,Reader,true,\n";
  await choose(page, [fileOf("ghost.json", ghost), fileOf("members.csv", members)]);
  await expect(status(page)).toHaveText("Ready to import 1 post.");
  await page.getByLabel("Bring the subscribers too").check();
  await expect(status(page)).toHaveText("Ready to import 1 post and 1 subscriber.");

  mkdirSync(join(folder, "notes", "heron"), { recursive: true });
  fileOf("notes/heron/index.md", "---\ntitle: Heron\ndate: 2020-01-02\n---\n![A heron](heron.png)");
  fileOf("notes/heron/heron.png", png(30, 20));
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(folder, "notes")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await devtools.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  await expect(status(page)).toHaveText("Ready to import 1 post and 1 image.");
  await press(page, "Import");
  await expect(status(page)).toContainText("Done.");
  expect((await site.get("/heron")).text).toMatch(/<img [^>]*src="\/media\//);
});

test("a large import outlasts a stop, a closed tab, a lost connection and a lost session", async ({ context }) => {
  const timeout = 60_000 + 100 * MANY_POSTS;
  test.setTimeout(2 * timeout);
  const posts = Array.from({ length: MANY_POSTS }, (_, index) =>
    item({
      post_id: index + 1,
      title: `Post ${index}`,
      status: index % 3 ? "publish" : "private",
      body: `Words of post ${index}.`,
    }),
  );
  const path = fileOf("large.xml", wxr(posts));
  const stored = async () => Number((await site.sql("select count(*) as n from posts where slug like 'post-%'"))[0].n);
  const grows = async () => {
    const before = await stored();
    await expect.poll(stored, { intervals: [50] }).toBeGreaterThan(before);
  };
  await site.setUpAnew();

  const first = await context.newPage();
  await openPage(first);
  await choose(first, path);
  await press(first, "Import without waiting");
  await grows();
  await press(first, "Stop");
  await expect(status(first)).toHaveText("Stopped.");
  await press(first, "Go on importing");
  await grows();
  const warning = first.waitForEvent("dialog");
  await first.close({ runBeforeUnload: true });
  await (await warning).accept();
  expect(await stored()).toBeLessThan(MANY_POSTS);

  const page = await context.newPage();
  await page.goto("/admin/transfer");
  await expect(page.getByText("The import of large.xml did not finish")).toBeVisible();
  await choose(page, path);
  const longTasks = await page.evaluateHandle(() => {
    const durations = [];
    const note = (list) => durations.push(...list.getEntries().map(({ duration }) => duration));
    new PerformanceObserver(note).observe({ type: "longtask" });
    return durations;
  });
  let refusals = 0;
  await context.route("**/api/v1/import/posts", (route) =>
    refusals++ % 2 ? route.abort() : route.fulfill({ status: 429 }),
  );
  await press(page, "Import without waiting");
  const problem = page.locator("#import-form [role=alert]");
  await expect(problem).toContainText("this goes on by itself");
  expect(page.workers()).toHaveLength(1);
  await context.clearCookies();
  await context.unrouteAll();
  await expect(problem).toContainText("You have been logged out");
  await logIn(await context.newPage(), OWNER);
  await page.bringToFront();
  await expect(status(page)).toContainText("Done.", { timeout });
  expect(await stored()).toBe(MANY_POSTS);

  // Each private post has a note, and only as many lines are drawn as are asked for.
  await page.getByText("It was private").click();
  const lines = page.locator("#report details", { hasText: "It was private" }).locator("li");
  await expect(lines).toHaveCount(100);
  await page.getByRole("button", { name: "Show more" }).click();
  await expect(lines.nth(100)).toBeFocused();
  const longest = await longTasks.evaluate((durations) => Math.max(0, ...durations));
  console.log(`${MANY_POSTS} posts: the page's longest task over 50 ms took ${longest} ms.`);
});

test("a site is downloaded, in either way of saving, and restored", async ({ page }) => {
  const unzipped = async (path) => ({ ...(await unzip(path)), "flyleaf.json": undefined });
  async function download(name) {
    const saving = page.waitForEvent("download");
    await press(page, "Download everything");
    await (await saving).saveAs(join(folder, name));
    return join(folder, name);
  }
  await site.setUpAnew();
  await furnish(site);
  await openPage(page);
  await page.evaluate("window.showSaveFilePicker = undefined");
  const backup = await download("backup.zip");
  await site.flyleaf("export", join(folder, "command.zip"));
  expect(await unzipped(backup)).toEqual(await unzipped(join(folder, "command.zip")));

  await site.setUpAnew();
  await openPage(page);
  await choose(page, backup);
  await expect(status(page)).toContainText("Ready to import");
  await press(page, "Import");
  await expect(status(page)).toContainText("Done.");

  // The dialog cannot be driven, so a file in the browser's own storage stands for the one that it would give.
  await page.evaluate(`window.showSaveFilePicker = async () =>
    (window.chosen = await (await navigator.storage.getDirectory()).getFileHandle("chosen.zip", { create: true }))`);
  await press(page, "Download everything");
  await expect(page.getByText("Saved as chosen.zip.")).toBeVisible();
  const saved = await page.evaluate("chosen.getFile().then((file) => file.bytes()).then((bytes) => bytes.toBase64())");
  const [before, after] = [await unzipped(backup), await unzipped(fileOf("again.zip", Buffer.from(saved, "base64")))];
  // The owner's address was confirmed by the new site's setup.
  for (const files of [before, after])
    files["people.jsonl"] = files["people.jsonl"].replace(/"emailConfirmedAt":"[^"]+"/, "");
  expect(after).toEqual(before);
});

const inCorpus = (name) => readdirSync(join(CORPUS_DIR, name)).map((each) => `${name}/${each}`);
const CORPUS = CORPUS_DIR ? [...["wxr", "ghost", "markdown"].flatMap(inCorpus), "substack", "medium"] : [];

for (const name of CORPUS) {
  test(`${name} gives the same result as through the command`, async ({ page, context }) => {
    const path = join(CORPUS_DIR, name);
    const expected = await throughCommand(path, "--no-media");
    // These exports name real hosts, which the site must not be asked to contact.
    await context.route("**/import/downloads", (route) => route.abort());
    await openPage(page);
    await choose(page, path, /\.\w+$/.test(name) ? "Choose files" : "Choose a folder");
    await page.getByLabel("Copy images and files").uncheck();
    await page.getByRole("button", { name: /^Import/ }).click();
    await expect(status(page)).toContainText("Done.", { timeout: 60_000 });
    expect(await contents()).toEqual(expected.held);
    for (const row of await page.locator("#report tbody tr").allInnerTexts())
      expect(expected.output).toContain(row.replace(/\s+/g, " "));
  });
}
