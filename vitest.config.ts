import { cloudflareTest } from "@cloudflare/vitest-plugin";
import { defineConfig } from "vitest/config";

process.env.CLOUDFLARE_CF_FETCH_ENABLED = "false";
process.env.WRANGLER_SEND_METRICS = "false";

/** These start whole sites with `flyleaf dev`, which takes too long for every run. */
const SITES = ["test/cli/{dev,crash,deploy/deploy}.test.ts", "test/cli/{moving,releases}/*.test.ts"];
const IN_NODE = { maxWorkers: 2, testTimeout: 120_000, hookTimeout: 120_000, sequence: { groupOrder: 1 } };

export default defineConfig({
  test: {
    silent: "passed-only",
    projects: [
      {
        plugins: [
          cloudflareTest({
            miniflare: {
              compatibilityDate: "2026-12-01",
              compatibilityFlags: ["nodejs_compat"],
              r2Buckets: ["MEDIA"],
              images: { binding: "IMAGES" },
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
          exclude: ["test/cli/**"],
          globalSetup: "test/support/database.ts",
          // The files share one database, and loading the Worker once saves seconds on each.
          isolate: false,
          maxWorkers: 1,
          testTimeout: 60_000,
          hookTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      { test: { ...IN_NODE, name: "cli", include: ["test/cli/**/*.test.ts"], exclude: SITES } },
      { test: { ...IN_NODE, name: "sites", include: SITES } },
    ],
  },
});
