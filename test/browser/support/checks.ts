import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

const PHONE = { width: 360, height: 740 };

export async function expectAccessible(page: Page, onlyRules?: string[]) {
  // Legacy mode spares the blank tab that axe otherwise opens for every check.
  const axe = new AxeBuilder({ page }).setLegacyMode();
  const { violations } = await (onlyRules ? axe.withRules(onlyRules) : axe).analyze();
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(found, `accessibility of ${page.url()}`).toEqual([]);
}

/** Measures at a phone's width, then gives the page its own size back. */
export async function expectNoSidewaysScroll(page: Page) {
  // A page that a click led to shows its text before its stylesheet has come.
  await page.waitForLoadState();
  const before = page.viewportSize();
  await page.setViewportSize(PHONE);
  const overflow = await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);
  if (before) await page.setViewportSize(before);
  expect(overflow, `sideways scroll of ${page.url()}`).toBe(0);
}

/** A list that fills with uncaught exceptions and console errors, which include CSP violations. */
export function collectErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
  });
  return errors;
}
