import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { withFlags } from "../../cli/import/wording.ts";
import { connect } from "../../importers/api.ts";
import { openDropped } from "../../importers/detect.ts";
import { Report } from "../../importers/report.ts";
import { reportText } from "../../importers/report-text.ts";
import { runImport } from "../../importers/run.ts";
import { attachment, item, wxr } from "./wordpress-export.ts";

/** An import as a page runs it: no token, no disk, and no way to reach the old site. */
async function run(files, options = {}, { signal, onProgress } = {}) {
  const sent = [];
  async function fetch(url, { method, body, headers }) {
    const kind = new URL(url).pathname.split("/").at(-1);
    if (method !== "POST") return Response.json({ url: null });
    const isUpload = body instanceof FormData;
    const request = isUpload
      ? { ...JSON.parse(body.get("record")), text: await body.get("file").text() }
      : JSON.parse(body);
    sent.push({ kind, headers, ...request });
    if (isUpload) return Response.json({ url: "/media/new.png" });
    return Response.json({ items: request.items.map(() => ({ outcome: "imported", id: 7, url: "/title" })) });
  }
  const blog = await openDropped(Object.entries(files).map(([path, text]) => ({ path, blob: new Blob([text]) })));
  const report = new Report();
  const api = connect({ origin: "https://new.example", fetch, signal });
  await runImport(blog, report, { dryRun: false, media: true, ...options }, { api, signal, onProgress });
  return { report: report.data(), sent: (kind) => sent.filter((each) => each.kind === kind) };
}

it("uploads the images that it was given, and leaves the others to the site", async () => {
  const [cat, dog] = ["2020/cat.png", "2020/dog-300x200.png"].map((name) => `https://old.example/${name}`);
  const post = item({ title: "", body: `<img src="${cat}"><img src="${dog}">`, meta: { _thumbnail_id: 2 } });
  const { sent, report } = await run({
    "blog.xml": wxr([post, attachment(2, "2020/dog.png")]),
    "uploads/2020/cat.png": "meow",
  });
  const [source, awaited] = [`file:${createHash("sha256").update("meow").digest("hex")}`, "old.example/2020/dog.png"];
  expect(sent("media")).toMatchObject([{ source, text: "meow" }]);
  expect(sent("downloads")).toMatchObject([
    { platform: "wordpress", items: [{ source: awaited, kind: "media", urls: [`https://${awaited}`] }] },
  ]);
  const [{ items, headers }] = sent("posts");
  expect(items).toMatchObject([
    { images: { [cat]: "/media/new.png" }, awaitedImages: { [dog]: awaited }, awaitedFeaturedImage: awaited },
  ]);
  expect(headers).not.toHaveProperty("authorization");
  expect(report.notes).toMatchObject([
    { text: expect.stringContaining("Untitled"), places: [{ id: 7, url: "/title" }] },
  ]);
});

it("points to an option without a flag, which only the command adds", async () => {
  const { report } = await run({ "a.md": "---\ndate: 2020-01-02\n---\n![](/cat.png)" });
  expect(report.reasons).toMatchObject([{ option: "from", text: expect.not.stringContaining("--") }]);
  expect(reportText(report, false, withFlags)).toContain(
    "Media: It was not found: give the old site's address as --from, or its files as --uploads. Posts keep its old address.",
  );
  await expect(run({ "a.md": "Text" }, { from: "not a site" })).rejects.toMatchObject({ option: "from", choices: [] });
});

it("stops when it is cancelled", async () => {
  const cancel = new AbortController();
  const running = run({ "blog.xml": wxr(item()) }, {}, { signal: cancel.signal, onProgress: () => cancel.abort() });
  await expect(running).rejects.toMatchObject({ name: "AbortError" });
});
