import { type Page, test } from "@playwright/test";
import { expectAccessible, expectNoSidewaysScroll } from "./checks.ts";

/** The dark scheme changes nothing but colours. */
const RULES = { dark: ["color-contrast", "link-in-text-block"], light: undefined };

/** Checks the open page in light and dark. With `SCREENSHOTS=1` it also leaves pictures in the test's output folder. */
export async function review(page: Page, name: string) {
  await expectNoSidewaysScroll(page);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page, RULES[colorScheme]);
    await takePictures(page, name, colorScheme);
  }
}

export async function takePictures(page: Page, name: string, colorScheme: string) {
  for (const width of process.env.SCREENSHOTS ? [360, 1280] : []) {
    await page.setViewportSize({ width, height: 800 });
    await page.screenshot({ path: test.info().outputPath(`${name}-${width}-${colorScheme}.png`), fullPage: true });
  }
}
