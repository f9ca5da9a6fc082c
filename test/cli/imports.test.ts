import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempDisposableSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";

function check(sources) {
  using folder = mkdtempDisposableSync(join(tmpdir(), "flyleaf-imports-"));
  for (const [path, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder.path, "src", path)), { recursive: true });
    writeFileSync(join(folder.path, "src", path), text);
  }
  const script = resolve("cli/build/check-imports.ts");
  const { status, stderr } = spawnSync(process.execPath, [script], { cwd: folder.path, encoding: "utf8" });
  return { status, faults: stderr.split("\n").filter(Boolean).sort() };
}

it("passes imports that go down, or from one feature to another", () => {
  const sources = {
    "index.ts": 'import { a } from "./app/a.ts";',
    "app/a.ts": 'import { b } from "../features/b/b.ts";',
    "features/b/b.ts": 'import { c } from "../c/c.ts";\nimport { d } from "../../core/d.ts";',
    "core/d.ts": 'import { posts } from "../../drizzle/posts.ts";',
  };
  expect(check(sources)).toEqual({ status: 0, faults: [] });
});

it("fails on an import that goes upward, of a type or on first use too, and on a file outside the floors", () => {
  const sources = {
    "core/a.ts": 'import type { B } from "../features/b/b.ts";',
    "features/b/b.ts": 'await import("../../app/c.ts");',
    "site/d.ts": "",
  };
  expect(check(sources)).toEqual({
    status: 1,
    faults: [
      "src/core/a.ts imports upward: src/features/b/b.ts.",
      "src/features/b/b.ts imports upward: src/app/c.ts.",
      "src/site/d.ts is in none of app, features, core.",
    ],
  });
});

it("fails on a circle among features, even where no file is in one", () => {
  const { status, faults } = check({
    "features/a/one.ts": 'import "../b/two.ts";',
    "features/b/one.ts": 'import "../c/two.ts";',
    "features/c/deep/one.ts": 'export { x } from "../../a/two.ts";',
  });
  expect([status, faults.length]).toEqual([1, 1]);
  expect(faults[0].match(/\S+ imports \w/g).sort()).toEqual([
    "src/features/a/one.ts imports b",
    "src/features/b/one.ts imports c",
    "src/features/c/deep/one.ts imports a",
  ]);
});

it("fails where the importers would bring Node or zod to a browser, through any file, but lets them take types", () => {
  const { faults } = check({
    "../importers/a.ts":
      'import type * as z from "zod";\nimport {\n  b,\n} from "../src/core/b.ts";\nimport "node:fs";',
    "core/b.ts": 'await import("zod");\nawait import(\n  "./gone.ts" as string\n);',
  });
  expect(faults).toEqual([
    "importers/a.ts imports node:fs, which the importers may not bring to a browser.",
    "src/core/b.ts imports src/core/gone.ts, which is not there.",
    "src/core/b.ts imports zod, which the importers may not bring to a browser.",
  ]);
});
