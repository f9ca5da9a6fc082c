import { call, publish } from "./support/api.ts";
import { expect, openEditor, press, saveState, test, text, title, typeAtEnd } from "./support/editor.ts";
import { logIn } from "./support/owner.ts";
import { review } from "./support/review.ts";

const WALK = Array.from({ length: 6 }, (_, index) => `Mile ${index + 1} ran along the sea wall.`).join("\n\n");

test("a restored revision is not live, leaves other edits alone, and can be discarded from the list", async ({
  page,
  site,
}) => {
  const body = `${WALK}\n\nA grey heron stood by [the sluice](/sluice).\n\n今日は天気がいいです。`;
  const post = await publish(site, { title: "Low water", body });
  const later = `${WALK.replace(/.+/g, "<p>$&</p>")}<p>Two egrets stood by <a href="/weir">the sluice</a>.</p><p>今日は気分がいいです。</p>`;
  await call(site, `PATCH /posts/${post.id}`, { version: 1, format: "html", body: later });
  await openEditor(page, post.id);
  await typeAtEnd(page, " Half a thought.");
  await expect(saveState(page)).toHaveText("Saved, not live yet");

  await page.goto(`/admin/posts/${post.id}/revisions`);
  await page.locator(".rows a").click();
  await expect(page.locator("del")).toHaveText(["A grey heron", "天気", "/sluice"]);
  await review(page, "revision");
  await press(page, "Restore this version");
  await page.locator("form[data-mode]").waitFor();
  await expect(text(page)).toContainText("A grey heron");
  expect(await (await page.request.get(post.url)).text()).toContain("Two egrets");

  await page.goto("/admin/posts");
  await review(page, "list");
  await page.getByRole("link", { name: "Edits not live" }).click();
  await expect(page.locator(".pending-edit")).toContainText(["grey heron", "Half a thought."]);
  await review(page, "edits");
  await press(page, "Discard all 2");
  await expect(text(page)).toContainText("Two egrets");
  await expect(text(page)).not.toContainText("Half a thought.");
  await page.goto("/admin/posts");
  await expect(page.getByRole("main")).not.toContainText("Edits not live");
});

test("a double click on Duplicate opens one copy", async ({ page, site }) => {
  await publish(site, { title: "Spring tide" });
  await page.goto("/admin/posts");
  await page.getByRole("button", { name: "Duplicate Spring tide" }).dblclick();
  await expect(title(page)).toHaveValue("Spring tide (copy)");
  expect((await call(site, "GET /posts?status=draft&q=Spring")).total).toBe(1);
});

test("an author is offered no new or hidden category, and cannot restore what an editor trashed", async ({
  page,
  context,
  site,
}) => {
  const author = { username: "writer", password: "reeds along the wall" };
  const { id } = await call(site, "POST /users", {
    ...author,
    name: "A Writer",
    email: "writer@example.com",
    role: "author",
  });
  await publish(site, { categories: ["Coast"] });
  await publish(site, { categories: ["Surprise"], status: "draft" });
  const taken = await publish(site, { title: "Taken down", authorId: id });
  await call(site, `DELETE /posts/${taken.id}`);
  await context.clearCookies();
  await logIn(page, author);

  await openEditor(page);
  await expect(page.getByRole("checkbox", { name: "Coast" })).toBeVisible();
  await expect(page.getByLabel(/Surprise|New category/)).toHaveCount(0);
  await page.goto("/admin/posts?status=trash");
  await expect(page.getByLabel("Select Taken down")).toBeDisabled();
  await expect(page.getByText("Only an editor can restore it")).toBeVisible();
});

test("full-width digits and addresses without a slash or a scheme are taken", async ({ page, site }) => {
  await page.goto("/admin/settings/reading");
  await page.getByLabel("Posts a page").fill("１２");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Posts a page")).toHaveValue("12");
  const post = await publish(site, { publishedAt: "２０２０－０３－１４　０９：３０" });
  expect(post.publishedAt).toBe("2020-03-14T09:30:00.000Z");

  for (const [index, [typed, url]] of [
    ["about", "/about"],
    ["www.example.com/a", "https://www.example.com/a"],
  ].entries()) {
    await page.goto("/admin/menu");
    await page.getByLabel("Address", { exact: true }).fill(typed);
    await page.getByLabel("Label", { exact: true }).fill(`Link ${index}`);
    await press(page, "Add");
    await expect(page.getByLabel(`Address of Link ${index}`)).toHaveValue(url);

    await page.goto("/admin/redirects/new");
    await page.getByLabel("Old address").fill(`old-${index}`);
    await page.getByLabel("Leads to").fill(typed);
    await press(page, "Save redirect");
    await expect(page.getByRole("link", { name: url, exact: true })).toHaveAttribute("href", url);
  }
});
