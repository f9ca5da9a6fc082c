import type { Locator, Page } from "@playwright/test";
import { expect, press } from "./editor.ts";

/** By mouse, from the toolbar's menu. */
export async function addBlock(page: Page, name: string) {
  await press(page, "Add");
  await page.getByRole("menuitem", { name, exact: true }).click();
}

/** By keyboard, on an empty line. */
export async function slash(page: Page, query: string, name: string) {
  await page.keyboard.type(`/${query}`);
  await expect(page.getByRole("option", { name, exact: true, selected: true })).toBeVisible();
  await page.keyboard.press("Enter");
}

export const blockTools = (page: Page) => page.getByRole("toolbar", { name: "Block" });
export const tool = (page: Page, name: string) => blockTools(page).getByRole("button", { name, exact: true }).click();

/** What a save would send at this moment. */
export const bodyNow = (page: Page) => page.locator("[name=body]");

export async function boxOf(locator: Locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the page.`);
  return box;
}

/** The editor learns of a click's caret a moment later, so this waits for it before any key is pressed. */
export async function clickInto(locator: Locator) {
  await locator.click();
  await expect
    .poll(() =>
      locator.evaluate((node) => {
        const { view } = node.closest(".ProseMirror").editor;
        return node.contains(view.domAtPos(view.state.selection.from).node);
      }),
    )
    .toBe(true);
}
