import { join } from "node:path";
import { build } from "esbuild";
import type { Server } from "./processes.ts";
import { startWorkerd } from "./workerd.ts";

export async function startFloor(
  folder: string,
  name: "empty" | "constant" | "one-query",
  variables?: Record<string, string>,
): Promise<Server> {
  const entry = join(import.meta.dirname, "floors", `${name}.ts`);
  await build({ entryPoints: [entry], outfile: join(folder, name, "index.js"), bundle: true, format: "esm" });
  return startWorkerd(join(folder, name), variables);
}
