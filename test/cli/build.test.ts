import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { buildSite } from "../../cli/build/site.ts";
import { folderOf } from "./import/folder.ts";

/** A module's text, with that of all it imports before it can run. */
function loadedWith(folder, entry) {
  const texts = new Map();
  for (const name of texts.set(entry, "").keys()) {
    const text = readFileSync(join(folder, name), "utf8");
    texts.set(name, text);
    for (const [, next] of text.matchAll(/(?:from|import) ?"\.\/([\w-]+\.js)"/g))
      texts.set(next, texts.get(next) ?? "");
  }
  return [...texts.values()].join("\n");
}

it("keeps what a reader downloads small, and the saving libraries off the Worker's start", async () => {
  const folder = folderOf({});
  await buildSite(folder);
  const compressed = (name) => gzipSync(loadedWith(join(folder, "assets", "assets"), name)).length;
  // With the 8 KB that budgets.test.ts allows a post's HTML, a page stays under 15.
  expect(compressed("site.css")).toBeLessThan(7000);
  expect(compressed("reader.js")).toBeLessThan(1000);
  expect(loadedWith(join(folder, "assets", "assets"), "reader.js").length).toBeLessThan(2000);

  const libraries = loadedWith(join(folder, "worker"), "index.js").matchAll(
    /^\/\/ node_modules\/((?:@[\w-]+\/)?[\w.-]+)/gm,
  );
  expect(new Set(Array.from(libraries, ([, name]) => name))).toEqual(
    new Set(["hono", "drizzle-orm", "@planetscale/database"]),
  );
});
