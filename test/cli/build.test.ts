import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { buildSite } from "../../cli/build/site.ts";
import { packagePath } from "../../cli/paths.ts";
import { folderOf } from "../importers/folder.ts";

const read = (path) => readFileSync(path, "utf8");

/** A module's path, with those of all that it imports before it can run. */
function loadedWith(entry) {
  const paths = new Set([entry]);
  for (const path of paths) {
    for (const [, next] of read(path).matchAll(/(?:from|import) ?"\.\/([\w-]+\.js)"/g))
      paths.add(join(path, "..", next));
  }
  return [...paths];
}

it("keeps what a reader downloads small, and the saving libraries off the Worker's start", async () => {
  const folder = folderOf({});
  await buildSite(folder);
  const asset = (name) =>
    loadedWith(join(folder, "assets", "assets", name))
      .map(read)
      .join("");
  // With the 7 KB that budgets.test.ts allows a post's HTML, a page stays under 15.
  for (const theme of readdirSync(packagePath("themes"))) {
    const sizes = ["site.css", `themes/${theme}/style.css`, "reader.js"].map((name) => gzipSync(asset(name)).length);
    expect(sizes[0] + sizes[1] + sizes[2], theme).toBeLessThan(8000);
  }
  expect(asset("reader.js").length).toBeLessThan(2000);

  const sources = loadedWith(join(folder, "worker", "index.js")).flatMap(
    (path) => JSON.parse(read(`${path}.map`)).sources,
  );
  const libraries = sources.flatMap((source) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source)?.[1] ?? []);
  // Drizzle's own source maps put some of its files in node_modules/src.
  expect(new Set(libraries)).toEqual(new Set(["hono", "drizzle-orm", "src", "@planetscale/database"]));
});
