import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import * as fc from "fast-check";
import { documents } from "./support/documents.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 20 * Number(process.env.FUZZ_TRIES ?? 6) };
/** Tags that a person would have written in Markdown. */
const RAW_HTML = /(?<!\\)<(?:p|[uo]l|li|div|section|sup|input|table|pre|blockquote|figure|a|h\d)[ >]/;

test("generated texts go round the visual, Markdown and HTML modes unharmed", async ({ page }) => {
  const entryPoints = [join(import.meta.dirname, "support/round-trip.ts")];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  await page.addScriptTag({ content: outputFiles[0].text });

  const survives = fc.asyncProperty(documents, async ({ blocks, definitions, ...options }) => {
    const markdown = `${[...blocks, ...definitions].join("\n\n")}\n`;
    const { readers, ...made } = await page.evaluate(([text, how]) => roundTrip(text, how), [markdown, options]);
    expect(made).toMatchObject({ hasCards: false, untouched: markdown, withLineAdded: `Added.\n\n${markdown}` });
    expect(made.again).not.toMatch(RAW_HTML);
    expect(made.everywhere).not.toMatch(RAW_HTML);
    expect(readers.html).toBe(readers.first);
    expect(readers.again).toBe(readers.first);
    expect(readers.everywhere).toBe(readers.typed);
  });
  await fc.assert(survives, { ...RUNS, includeErrorInReport: true });
});
