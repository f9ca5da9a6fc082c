import { addBlock } from "./support/blocks.ts";
import { collectErrors } from "./support/checks.ts";
import {
  deliver,
  expect,
  openEditor,
  openPost,
  picture,
  press,
  publishNow,
  savedBody,
  storedPost,
  test,
  text,
  typeAtEnd,
} from "./support/editor.ts";
import { review } from "./support/review.ts";

const unnamed = (body: string) => body.replace(/\/media\/[0-9a-f]{32}\.png/g, "IMAGE");

test("a pasted image gets a caption and alt text, and is published", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openEditor(page);
  await page.keyboard.type("With a picture\nBefore.");
  await deliver(text(page), "paste", { files: [await picture(page, "teal")] });
  await expect(text(page).locator("figure img")).toHaveJSProperty("naturalWidth", 900);
  await page.keyboard.type("After.");
  await text(page).locator("figcaption").click();
  await page.keyboard.type("The bay");
  await text(page).locator("figure img").click();
  await press(page, "Alt text");
  await page.keyboard.type("Green water\n");
  expect(unnamed(await savedBody(page, site))).toBe(
    '<p>Before.</p>\n<figure><img src="IMAGE" alt="Green water"><figcaption>The bay</figcaption></figure>\n<p>After.</p>',
  );
  await review(page, "image");
  await publishNow(page);
  await expect(page.getByRole("status")).toHaveText("Published.");
  await expect(text(page).locator("figcaption")).toHaveText("The bay");
  await page.getByRole("link", { name: "View" }).click();
  await expect(page.getByAltText("Green water")).toHaveAttribute("srcset", /webp/);
  expect(errors).toEqual([]);
});

test("slow uploads show progress, and land in order where they were pasted", async ({ page, site }) => {
  await openPost(page, site);
  const released = Promise.withResolvers<void>();
  await page.route("**/api/v1/media", (route) => released.promise.then(() => route.continue()));
  await typeAtEnd(page, "");
  await deliver(text(page), "paste", { files: [await picture(page, "navy"), await picture(page, "gold")] });
  await expect(page.getByRole("progressbar", { name: "navy.png" })).toBeVisible();
  await page.keyboard.type("\nMeanwhile");
  released.resolve();
  await expect(text(page).locator("figure")).toHaveCount(2);
  await page.keyboard.type(", more.");
  const { items } = await (await page.request.get("/api/v1/media?limit=2")).json();
  const [gold, navy] = items.map(({ url }) => `<figure><img src="${new URL(url).pathname}" alt=""></figure>`);
  expect(await savedBody(page, site)).toBe(`<p>Start.</p>\n${navy}\n${gold}\n<p>Meanwhile, more.</p>`);
});

test("images come by drop, by picker and inside pasted text", async ({ page, site }) => {
  await openPost(page, site);
  const { name, base64 } = await picture(page, "olive");
  await deliver(text(page), "drop", { files: [{ name, base64 }] });
  await expect(text(page).locator("figure")).toHaveCount(1);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Image")]);
  await chooser.setFiles({ name, mimeType: "image/png", buffer: Buffer.from(base64, "base64") });
  await expect(text(page).locator("figure")).toHaveCount(2);
  await deliver(text(page), "paste", {
    data: { "text/html": `<p>See <img src="data:image/png;base64,${base64}"></p>` },
  });
  await expect(text(page).locator('img[src^="/media"]')).toHaveCount(3);
  expect(await savedBody(page, site)).not.toContain("data:");
});

test("a file that is no image is refused by name, and the text is left alone", async ({ page, site }) => {
  await openPost(page, site);
  await deliver(text(page), "paste", { files: [{ name: "logo.svg", base64: btoa("<svg></svg>") }] });
  await expect(page.getByRole("alert")).toContainText(/logo\.svg was not added\..*SVG/);
  await expect(page.locator("[name=body]")).toHaveValue("<p>Start.</p>");
});

test("an image pasted into Markdown becomes a reference, and shows in the preview", async ({ page, site }) => {
  await openPost(page, site, { format: "markdown", body: "Start." });
  await typeAtEnd(page, "");
  await deliver(text(page), "paste", { files: [await picture(page, "plum")] });
  await expect(page.getByRole("region", { name: "Live preview" }).locator("img")).toBeVisible();
  expect(unnamed(await savedBody(page, site))).toBe("Start.\n\n![](IMAGE)\n\n");
});

test("the featured image is uploaded, removed, and chosen again from the library", async ({ page, site }) => {
  const errors = collectErrors(page);
  await openPost(page, site);
  const thumbnail = page.getByRole("group", { name: "Featured image" }).getByRole("img");
  const { name, base64 } = await picture(page, "coral");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Upload")]);
  await chooser.setFiles({ name, mimeType: "image/png", buffer: Buffer.from(base64, "base64") });
  await expect(thumbnail).toHaveJSProperty("naturalWidth", 320);
  await press(page, "Remove");
  await expect(thumbnail).toHaveCount(0);

  await press(page, "Library");
  await expect(page.getByRole("button", { name: /coral/ })).toBeVisible();
  await review(page, "library");
  await page.getByRole("searchbox").fill("nothing like it");
  await expect(page.getByText("No images were found.")).toBeVisible();
  await page.getByRole("searchbox").fill("coral");
  await page.getByRole("button", { name: /coral/ }).click();
  await press(page, "Save draft");
  await expect(page.getByRole("status")).toHaveText("Draft saved.");
  await expect(thumbnail).toHaveJSProperty("naturalWidth", 320);
  expect((await storedPost(page, site)).featuredImageId).not.toBeNull();

  await typeAtEnd(page, "");
  await addBlock(page, "Image from the library");
  await page.getByRole("button", { name: /coral/ }).click();
  expect(unnamed(await savedBody(page, site))).toBe('<p>Start.</p>\n<figure><img src="IMAGE" alt=""></figure>');
  expect(errors).toEqual([]);
});
