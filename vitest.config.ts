import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { THEME_MODULE, themeModule } from "./cli/build/themes.ts";

/**
 * Each has a runtime and a database, so more of them than a small machine has cores would only slow each other down.
 */
const RUNNERS = 2;

/** Bundled once, where each runner would otherwise load them a file at a time. */
const LIBRARIES = [
  "drizzle-orm",
  "drizzle-orm/mysql-core",
  "drizzle-orm/planetscale-serverless",
  "@planetscale/database",
  "zod",
  "jose",
  "linkedom",
  "liquidjs/dist/liquid.browser.mjs",
  "@zip.js/zip.js/lib/zip-core-custom.js",
  "fast-check",
  "lowlight",
  "markdown-it",
  "parse5",
  "temml",
  "hast-util-sanitize",
  "hast-util-to-html",
  "hast-util-from-parse5",
  "feedsmith",
  "postal-mime",
];

process.env.CLOUDFLARE_CF_FETCH_ENABLED = "false";
process.env.WRANGLER_SEND_METRICS = "false";

/** These start whole sites with `flyleaf dev`, which takes too long for every run. */
const SITES = [
  "test/cli/{dev,dev-theme,crash,newsletter,deploy/deploy}.test.ts",
  "test/cli/{moving,releases}/*.test.ts",
];
const IN_NODE = { maxWorkers: 2, testTimeout: 120_000, hookTimeout: 120_000, sequence: { groupOrder: 1 } };

/** The files that walk every route are small but slow. Started last, they would leave the other runner idle. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ project, moduleId }: TestSpecification): number =>
      project.name !== "worker" ? 2 : /\/test\/(access|faults)\//.test(moduleId) ? 0 : 1;
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    silent: "passed-only",
    sequence: { sequencer: SlowestFirst },
    projects: [
      {
        plugins: [
          {
            name: "built-in-themes",
            resolveId: (id) => (THEME_MODULE.test(id) ? `\0${id}` : undefined),
            load: (id) => (THEME_MODULE.test(id.slice(1)) ? themeModule(id.slice(1)) : undefined),
          },
          cloudflareTest({
            miniflare: {
              compatibilityDate: "2026-12-01",
              compatibilityFlags: ["nodejs_compat"],
              r2Buckets: ["MEDIA"],
              images: { binding: "IMAGES" },
              serviceBindings: { LOOPBACK: { network: { allow: ["local"] } } },
            },
          }),
        ],
        define: {
          ASSET_VERSION: '"test"',
          FUZZ_SEED: process.env.FUZZ_SEED ?? "1",
          FUZZ_TRIES: process.env.FUZZ_TRIES ?? "6",
        },
        test: {
          name: "worker",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{cli,importers}/**"],
          globalSetup: ["test/support/database.ts", "test/support/mail-servers.ts"],

          deps: { optimizer: { ssr: { enabled: true, include: LIBRARIES } } },
          // Loading the Worker and starting a database once a runner saves seconds on each file.
          isolate: false,
          maxWorkers: RUNNERS,
          testTimeout: 60_000,
          hookTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      {
        test: {
          ...IN_NODE,
          maxWorkers: RUNNERS,
          sequence: { groupOrder: 0 },
          name: "cli",
          isolate: false,
          include: ["test/{cli,importers}/**/*.test.ts"],
          exclude: SITES,
        },
      },
      { test: { ...IN_NODE, name: "sites", include: SITES } },
    ],
  },
});
