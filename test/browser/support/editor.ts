import type { Locator, Page } from "@playwright/test";
import { call } from "./api.ts";
import { logIn, setUp } from "./owner.ts";
import { test as base, expect, type Site } from "./site.ts";

export { expect };

const sessions = new WeakMap<Site, Parameters<ReturnType<Page["context"]>["addCookies"]>[0]>();

/** Each test begins logged in as the owner. Players are stood in for, so that no test leaves the machine. */
export const test = base.extend({
  page: async ({ page, context, site }, use) => {
    await context.route(
      (url) => url.origin !== site.url,
      (route) => route.fulfill({ contentType: "text/html", body: "" }),
    );
    await setUp(site);
    if (!sessions.has(site)) {
      await logIn(page);
      sessions.set(site, await context.cookies());
    }
    await context.addCookies(sessions.get(site) ?? []);
    await use(page);
  },
});

export const title = (page: Page) => page.getByRole("textbox", { name: "Title", exact: true });
export const text = (page: Page) => page.getByRole("textbox", { name: "Text", exact: true });
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
export const saveState = (page: Page) => page.locator(".save-state");

export async function openEditor(page: Page, id: number | "new" = "new") {
  await page.goto(`/admin/posts/${id}`);
  await page.locator("form[data-mode]").waitFor();
}

/** Makes a post, by default a draft in HTML, and opens it. */
export async function openPost(page: Page, site: Site, post: object = {}) {
  const made = await call(site, "POST /posts", { title: "Low water", format: "html", body: "<p>Start.</p>", ...post });
  await openEditor(page, made.id);
  return made;
}

export async function typeAtEnd(page: Page, words: string) {
  await text(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(words);
}

export async function storedPost(page: Page, site: Site) {
  return call(site, `GET /posts/${new URL(page.url()).pathname.split("/")[3]}`);
}

/** Saves with the keyboard, and answers the body that the site then has. */
export async function savedBody(page: Page, site: Site): Promise<string> {
  await page.keyboard.press("ControlOrMeta+s");
  await expect(saveState(page)).toHaveText("Saved");
  return (await storedPost(page, site)).body;
}

/** Presses Publish, Schedule or Update, and confirms it. */
export async function publishNow(page: Page) {
  await page.locator(".editor-bar .primary").click();
  await page.locator("dialog .primary").click();
  await expect(page.locator(".editor-notices .address")).toBeVisible();
}

interface Load {
  data?: Record<string, string>;
  files?: { name: string; base64: string }[];
}

export async function deliver(target: Locator, how: "paste" | "drop", load: Load) {
  await target.evaluate(
    (node, { how, data = {}, files = [] }) => {
      const transfer = new DataTransfer();
      for (const [type, value] of Object.entries(data)) transfer.setData(type, value);
      for (const { name, base64 } of files)
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      const { left, top } = node.getBoundingClientRect();
      const common = { bubbles: true, cancelable: true };
      node.dispatchEvent(
        how === "paste"
          ? new ClipboardEvent("paste", { ...common, clipboardData: transfer })
          : new DragEvent("drop", { ...common, dataTransfer: transfer, clientX: left + 5, clientY: top + 5 }),
      );
    },
    { how, ...load },
  );
}

/** A PNG that differs with its colour. */
export async function picture(page: Page, colour: string) {
  const base64 = await page.evaluate((fillStyle) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 900, height: 400 });
    Object.assign(canvas.getContext("2d") as CanvasRenderingContext2D, { fillStyle }).fillRect(0, 0, 900, 400);
    return canvas.toDataURL().split(",")[1] ?? "";
  }, colour);
  return { name: `${colour}.png`, base64 };
}
