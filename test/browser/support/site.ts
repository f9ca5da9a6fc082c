import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base } from "@playwright/test";
import { freePort, spawnDev } from "../../cli/dev-process.ts";

export { expect } from "@playwright/test";

export interface Site {
  url: string;
  setupToken: string;
  dataDir: string;
  /** All that `flyleaf dev` has printed so far, logs and mail included. */
  output(): string;
}

async function startSite(env) {
  const dataDir = mkdtempSync(join(tmpdir(), "flyleaf-browser-"));
  const dev = spawnDev({ port: await freePort(), data: dataDir, env });
  await dev.ready;
  const setupToken = /\/setup\?token=(\S+)/.exec(dev.output())?.[1];
  return {
    site: { url: dev.url, setupToken, dataDir, output: dev.output },
    stop: () => dev.stop().then(() => rmSync(dataDir, { recursive: true, force: true })),
  };
}

/** The tests of one spec file share a new site, served by a real `flyleaf dev`. `page.goto("/")` goes to it. */
export const test = base.extend<
  { site: Site; siteEnv: object },
  { siteFor: (file: string, env: object) => Promise<Site> }
>({
  siteEnv: {},
  // Playwright has no fixture scope for a file, so the worker keeps the current file's site.
  siteFor: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      let current: (Awaited<ReturnType<typeof startSite>> & { file: string }) | undefined;
      await use(async (file, env) => {
        if (current?.file !== file) {
          await current?.stop();
          current = { file, ...(await startSite(env)) };
        }
        return current.site;
      });
      await current?.stop();
    },
    { scope: "worker" },
  ],
  site: [async ({ siteFor, siteEnv }, use, { file }) => use(await siteFor(file, siteEnv)), { timeout: 120_000 }],
  baseURL: ({ site }, use) => use(site.url),
});
