import { rm } from "node:fs/promises";
import { build } from "esbuild";
import { packagePath } from "../paths.ts";

/** Node runs no TypeScript under node_modules, so the package holds the command as JavaScript, in `lib/`. */
export async function buildCommand(): Promise<void> {
  await rm(packagePath("lib"), { recursive: true, force: true });
  await build({
    absWorkingDir: packagePath(),
    entryPoints: { main: "cli/main.ts", "wrangler-host": "cli/dev/wrangler-host.ts" },
    outdir: "lib",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["./build/site.ts"],
  });
}
