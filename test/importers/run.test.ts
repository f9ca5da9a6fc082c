import { createHash } from "node:crypto";
import { expect, it, onTestFinished, vi } from "vitest";
import { withFlags } from "../../cli/import/wording.ts";
import { patient } from "../../client/transfer/patient.ts";
import { connect, Refused } from "../../importers/api.ts";
import { openDropped } from "../../importers/detect.ts";
import { Report } from "../../importers/report.ts";
import { reportText } from "../../importers/report-text.ts";
import { runImport } from "../../importers/run.ts";
import { takeout } from "./blogger-export.ts";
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

it("publishes a bare feed.atom, warns of that at the end of a dry run, and can hold every post back", async () => {
  const files = { "feed.atom": Object.values(takeout([{ labels: ["Secret"] }]))[0] };
  const plain = await run(files);
  expect(plain.sent("posts")[0].items).toMatchObject([{ status: "published" }]);
  expect(reportText(plain.report, true, withFlags)).toMatch(
    /\nBefore you import: This file does not tell whether the blog was private.*--members-only all.*$/,
  );
  const held = await run(files, { membersOnly: "all" });
  expect([held.sent("posts")[0].items, held.sent("terms")]).toMatchObject([[{ status: "draft" }], []]);
  for (const { report } of [held, await run(takeout([{}]))])
    expect(reportText(report, true)).not.toContain("Before you");
});

it.each([500, 503])(
  "outlasts an outage, but skips a post or an image at which alone the site gives %i",
  async (status) => {
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    let outage = 20;
    async function answer(_path, body) {
      const isBad = body instanceof FormData || body?.items?.some(({ title }) => title === "Bad");
      if (outage-- > 0 || isBad) throw new Refused(status, "No.");
      return { items: body?.items?.map(() => ({ outcome: "imported" })) };
    }
    const api = patient(
      { get: answer, post: answer },
      new AbortController().signal,
      (hindrance) => hindrance && setImmediate(() => vi.runOnlyPendingTimers()),
    );
    const files = {
      "blog/a.md": "# Good\n![](a.png)",
      "blog/a.png": "image",
      "blog/b.md": "# Bad",
      "blog/c.md": "# Fine",
    };
    const blog = await openDropped(Object.entries(files).map(([path, text]) => ({ path, blob: new Blob([text]) })));
    const report = new Report();
    await runImport(blog, report, { dryRun: false, media: true }, { api });
    const reason = (name) => ({ text: expect.stringContaining(`error ${status}`), places: [{ name }] });
    expect(report.data()).toMatchObject({ failed: 2, reasons: [reason("a.png"), reason("b.md")] });
    expect(report.data().rows[0]).toMatchObject({ row: "Posts", imported: 2 });
  },
);
