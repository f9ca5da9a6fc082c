import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { takeout } from "../../importers/blogger-export.ts";
import { folderOf } from "../../importers/folder.ts";
import { png } from "../../support/png.ts";
import { startLiveSite } from "../live-site.ts";
import { zip } from "./zip.ts";

let site;
beforeAll(async () => {
  site = await startLiveSite();
  await site.setUpAnew();
});
afterAll(() => site?.stop());

it("moves a Blogger blog in from Takeout's zip, with its picture, comments and old addresses, and only once", async () => {
  const html = '<img src="https://1.bp.blogspot.com/-a/b/s320/cat.png"><br>Hot';
  const comments = [11, 12].map((id) => ({ kind: "comment", id, post: 1, parent: id - 1, author: "A reader" }));
  const path = await zip(join(folderOf({}), "takeout.zip"), {
    ...takeout([...comments, { html, labels: ["Green tea"] }]),
    "Takeout/Blogger/Albums/Kettle/cat.png": Buffer.from(png(60, 40)).toString("latin1"),
  });

  const first = await site.flyleaf("import", path);
  expect([first.code, first.output]).toEqual([
    0,
    expect.stringMatching(/Posts 1 1 0 0 Comments 2 2 0 0.*Media 1 1 0 0/),
  ]);
  expect((await site.owner.call("GET /posts?status=any")).items[0].body).toMatch(/^<figure><img src="\/media\//);
  for (const [old, now] of [
    ["/2020/05/tea.html?m=1", /^\/tea/],
    ["/search/label/Green%20tea?max-results=20", /^\/tag\/green-tea/],
    ["/2020/05/", /^\/archive\/2020\/05/],
    ["/feeds/posts/default?alt=rss", /^\/feed\.xml/],
    ["/feeds/posts/default/-/Green%20tea", /^\/tag\/green-tea\/feed\.xml/],
  ])
    expect((await site.get(old)).location).toMatch(now);
  expect((await site.flyleaf("import", path)).output).toMatch(/Posts 1 0 1 0 Comments 2 0 2 0/);
});
