import { symlinkSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode } from "../../importers/decode.ts";
import { findAll, folderOf, readAll, readOne } from "./folder.ts";

describe("a Markdown folder", () => {
  it("gives YAML values as they were typed", async () => {
    const file =
      "---\ntitle: 1.10\ntags: 007 spy\ncategory: Old films\nexcerpt: A *short* one\npermalink: /old/\n---\n\nHi\n";
    expect((await readOne("_posts/2020-01-02-bond.md", file)).record).toEqual({
      source: "markdown:_posts/2020-01-02-bond.md",
      title: "1.10",
      body: "Hi",
      format: "markdown",
      status: "published",
      type: "post",
      slug: "bond",
      summary: "A short one",
      publishedAt: "2020-01-02",
      tags: ["007", "spy"],
      categories: ["Old films"],
      aliases: ["/old/"],
    });
  });

  it("reads a TOML bundle, and leaves a local time for the site's zone", async () => {
    const { record } = await readOne(
      "content/post/trip/index.md",
      '+++\ntitle = "Trip"\ndate = 2021-03-04T05:06:07\n+++',
    );
    expect(record).toMatchObject({ title: "Trip", slug: "trip", publishedAt: "2021-03-04T05:06:07.000", body: "" });
  });

  it("reads JSON front matter", async () => {
    const { record } = await readOne("a.md", '{\n  "title": "A } b",\n  "params": {"tags": ["x"]}\n}\n\nText');
    expect(record).toMatchObject({ title: "A } b", tags: ["x"], body: "Text" });
  });

  it("points links between files at the new addresses", async () => {
    const root = folderOf({ "a.md": "[b](notes/b.md#top) [c](c.md)", "notes/b.md": "---\nslug: Bee\n---\nHi" });
    expect((await readAll(root))[0].record.body).toBe("[b](/bee#top) [c](c.md)");
  });

  it("finds no image outside the folder, by dots or by symbolic links", async () => {
    const outer = folderOf({ "secret.png": "", "blog/a.md": "Hi", "blog/my cat.png": "", "blog/keys.txt": "" });
    symlinkSync(join(outer, "secret.png"), join(outer, "blog/link.png"));
    symlinkSync(outer, join(outer, "blog/up"));
    const [{ fileOf }] = await readAll(join(outer, "blog"));
    expect(fileOf("my%20cat.png?v=2").path).toMatch(/my cat\.png$/);
    const outside = ["../secret.png", "/../secret.png", "%2e%2e/secret.png", "link.png", "up/secret.png"];
    const others = [join(outer, "secret.png"), "keys.txt", "https://example.com/my cat.png", "%00.png"];
    expect([...outside, ...others].filter(fileOf)).toEqual([]);
  });

  it("reports its progress up to the end", async () => {
    const findings = await findAll(folderOf({ "a.md": "A", "b.md": "B" }));
    expect(findings.flatMap(({ share }) => share ?? [])).toEqual([0.5, 1]);
  });

  it("stops at a configuration that it cannot read", async () => {
    const root = folderOf({ "hugo.toml": "\ntitle = ", "content/a.md": "Hi" });
    await expect(findAll(root)).rejects.toThrow(/^hugo\.toml cannot be read.*line 2/);
  });

  it("takes a missing title from the opening heading, else from the file's name", async () => {
    expect((await readOne("a.md", "# Hello\n\nText")).record).toMatchObject({ title: "Hello", body: "Text" });
    expect((await readOne("2020-01-02-no-title.md", "---\ntitle:\n---\nText")).record.title).toBe("No Title");
  });

  it.each([
    ["A *very* **bold**&nbsp;<em>move</em>", "A very bold move"],
    ["__init__, 2*3*4 & <div>", "__init__, 2*3*4 & <div>"],
  ])("makes plain text of the title %s", async (title, plain) => {
    expect((await readOne("a.md", `---\ntitle: '${title}'\n---`)).record.title).toBe(plain);
  });

  it.each([
    ["_drafts/a.md", ""],
    ["a.md", "draft: yes"],
    ["a.md", "Published: False"],
    ["a.md", "password: secret"],
    ["a.md", "visibility: members"],
  ])("keeps %s with '%s' a draft", async (path, field) => {
    expect((await readOne(path, `---\n${field}\n---\nText`)).record.status).toBe("draft");
  });

  it.each([
    ["---\ntitle: A\nText", "no closing ---"],
    ["---\nlayout: post\ntitle: A: b\n---", "line 3"],
    ["+++\ntitle = \n+++", "line 2"],
    ['{\n"title": "A",\n}', "line 3"],
    ["---\ndate: 01/02/2024\n---", '"01/02/2024" is impossible or ambiguous'],
    [Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), "not a text file"],
  ])("names the cause when file %# cannot be read", async (file, cause) => {
    expect(await readOne("a.md", file)).toEqual({
      kind: "skipped",
      row: "Posts",
      place: "a.md",
      reason: expect.stringContaining(cause),
      failed: true,
    });
  });

  it("passes over project files, links and the generator's own folders", async () => {
    const root = folderOf({ "README.md": "Hi", "hugo.toml": "", "themes/a.md": "Hi", "content/a.md": "Hi" });
    symlinkSync(join(root, "README.md"), join(root, "link.md"));
    expect((await readAll(root)).map(({ place, failed }) => [place, failed])).toEqual([
      ["README.md", false],
      [join("content", "a.md"), undefined],
      ["link.md", false],
    ]);
  });

  it("knows a post again, whichever of its folders is named", async () => {
    const root = folderOf({ "blog/content/post/a.md": "Hi" });
    for (const path of ["", "blog", "blog/content", "blog/content/post/a.md"]) {
      expect((await readAll(join(root, path)))[0].record.source).toBe("markdown:blog/content/post/a.md");
    }
  });
});

describe("decoding", () => {
  it("reads Windows-1252, and says that it guessed", () => {
    expect(decode(Buffer.from("\x93caf\xe9\x94 \x80\x00", "latin1"))).toEqual({
      text: "“café” €",
      warning: expect.stringContaining("Windows-1252"),
    });
  });

  it("keeps UTF-8 around a stray byte, and drops terminal colours", () => {
    const bytes = Buffer.concat([Buffer.from("\x1b[32mnaïve\x1b[0m caf"), Buffer.of(0xe9)]);
    expect(decode(bytes).text).toBe("naïve café");
  });

  it("gives the same text for any byte-order mark, width and line end", async () => {
    const encodings = fc.constantFrom(
      (text) => Buffer.from(text),
      (text) => Buffer.from(text, "utf16le"),
      (text) => Buffer.from(text, "utf16le").swap16(),
    );
    const lines = fc.array(fc.constantFrom("title: Café", "日本語 and more", "🙂 smile", "\ttabbed"), { minLength: 1 });
    const property = fc.property(
      lines,
      encodings,
      fc.constantFrom("", "\uFEFF"),
      fc.constantFrom("\n", "\r\n", "\r"),
      (text, encode, mark, end) => decode(encode(mark + text.join(end))).text === text.join("\n"),
    );
    await fc.assert(property, { seed: 1 });
  });
});
