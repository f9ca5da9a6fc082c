import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parse, stringify, type TomlTable } from "smol-toml";
import { IS_CHECKOUT, packagePath } from "./paths.ts";

export async function packagedConfig(): Promise<TomlTable> {
  const { build: _, ...config } = parse(await readFile(packagePath("wrangler.toml"), "utf8"));
  return config;
}

/**
 * Puts the built Worker and a configuration into `folder`, and gives the configuration's path. Wrangler keeps its own
 * files beside that, so a copy keeps two sites apart, and nothing is written into the package.
 */
export async function layOutProject(folder: string, config: TomlTable): Promise<string> {
  const dist = join(folder, "dist");
  if (IS_CHECKOUT) await (await import("./build/site.ts")).buildSite(dist);
  else await cp(packagePath("dist"), dist, { recursive: true });
  return writeConfig(folder, config);
}

export async function writeConfig(folder: string, config: TomlTable): Promise<string> {
  const path = join(folder, "wrangler.toml");
  await writeFile(path, stringify(config));
  return path;
}
