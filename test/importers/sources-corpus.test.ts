import { join } from "node:path";
import { expect, it } from "vitest";
import { openPath } from "../../cli/import/open.ts";
import { lossesIn } from "./reading.ts";

const { CORPUS_DIR } = process.env;

it.runIf(CORPUS_DIR).each([
  ["substack", { published: 4, draft: 1 }],
  ["medium", { published: 6, draft: 3 }],
])("finds all that the sample of %s holds, and loses nothing", async (name, counts) => {
  const blog = await openPath(join(CORPUS_DIR, name));
  const findings = await Array.fromAsync(blog.read());
  const posts = findings.filter(({ kind }) => kind === "posts");
  const byStatus = Object.entries(Object.groupBy(posts, ({ record }) => record.status));
  expect([blog.format.id, findings.filter(({ kind }) => kind === "skipped")]).toEqual([name, []]);
  expect(Object.fromEntries(byStatus.map(([status, each]) => [status, each.length]))).toEqual(counts);
  expect(new Set(posts.map(({ record }) => record.source)).size).toBe(posts.length);
  expect((await Promise.all(posts.map(lossesIn))).flat()).toEqual([]);
});
