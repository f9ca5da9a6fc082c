import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { constants, crc32, deflateRawSync, gzipSync } from "node:zlib";
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openPath } from "../../cli/import/open.ts";
import { openDropped } from "../../importers/detect.ts";
import { Failure } from "../../importers/failure.ts";
import { blobFile } from "../../importers/files/memory.ts";
import { openZip } from "../../importers/files/zip.ts";
import { folderOf } from "./folder.ts";
import { exportOf, post } from "./ghost-export.ts";
import { fields, item, wxr } from "./wordpress-export.ts";

const HUGO = {
  "hugo.toml": 'baseURL = "https://old.example/"',
  "content/posts/café/index.md": '---\ntitle: Café\ndate: 2020-01-02\n---\n![](é.png) {{< include "part.txt" >}}',
  "content/posts/café/é.png": "image",
  "content/posts/café/part.txt": "included",
  "content/about.md": '---\ntitle: About\n---\n[See]({{< ref "café" >}})',
  "old/wordpress.xml": wxr(item()),
  "public/index.xml": "<rss><channel></channel></rss>",
};
const GHOST = {
  "blog.ghost.json": exportOf({ posts: [post({ html: "<p>Hot</p>" })] }),
  "content/images/2020/05/cup.png": "image",
  "content/themes/casper/docs.md": "# A theme",
  "content/files/2020/05/handout.md": "# An upload",
  "content/data/backup.json": exportOf({ posts: [post({ title: "Stale" })] }),
};
const WORDPRESS = { "export.xml": wxr(item({ body: "Grüße" })), "uploads/2020/05/cat.png": "image" };

async function zipOf(files, options = {}) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [path, content] of Object.entries(files))
    await zip.add(path, new Uint8ArrayReader(Buffer.from(content)), options);
  return Buffer.from(await zip.close());
}

const renamed = (files, rename) =>
  Object.fromEntries(Object.entries(files).map(([path, each]) => [rename(path), each]));
const dropOf = (files) => Object.entries(files).map(([path, content]) => ({ path, blob: new Blob([content]) }));
const drop = (files) => openDropped(dropOf(files));
const onDisk = (files, path) => openPath(join(folderOf(files), path));

async function resultOf(opening) {
  const blog = await opening;
  const findings = (await Array.fromAsync(blog.read())).filter(({ kind }) => kind !== "progress");
  const shown = findings.map(({ fileOf, open, ...rest }) => ({ ...rest, size: (open?.() ?? fileOf?.("é.png"))?.size }));
  return { format: blog.format.id, hasUploads: Boolean(blog.uploads), findings: shown };
}

const titlesIn = ({ findings }) => findings.filter(({ kind }) => kind === "posts").map(({ record }) => record.title);
const failureOf = (files) =>
  resultOf(drop(files)).then(expect.unreachable, (error) => error instanceof Failure && error.message);

const WRAPPINGS = {
  "no folder": (files) => files,
  "one folder": (files) => renamed(files, (path) => `blog/${path}`),
  "several folders": (files) => renamed(files, (path) => `Downloads/copy (2)/blog/${path}`),
  backslashes: (files) => renamed(files, (path) => `blog/${path}`.replaceAll("/", "\\")),
  "a dot": (files) => renamed(files, (path) => `./${path}`),
  "what a Mac adds": (files) => ({
    ...renamed(files, (path) => `__MACOSX/blog/${path.replace(/[^/]*$/, "._$&")}`),
    ...renamed(files, (path) => `blog/${path}`.normalize("NFD")),
    ".DS_Store": "\0",
    "blog/.DS_Store": "\0",
  }),
};

describe.each([
  ["markdown", HUGO, "blog", ["About", "Café"]],
  ["ghost", GHOST, "blog/blog.ghost.json", ["Tea"]],
  ["wordpress", WORDPRESS, "blog/export.xml", ["Title"]],
])("a %s export", (format, files, path, titles) => {
  const unpacked = () => resultOf(onDisk(WRAPPINGS["one folder"](files), path));

  it.each(Object.entries(WRAPPINGS))("reads the same from a zip with %s", async (_, wrap) => {
    expect(await resultOf(drop({ "blog.zip": await zipOf(wrap(files)) }))).toEqual(await unpacked());
  });

  it("reads the same as a folder, dropped or on disk, and as a stored zip of any name", async () => {
    const [expected, wrapped] = [await unpacked(), WRAPPINGS["one folder"](files)];
    expect([expected.format, expected.hasUploads, titlesIn(expected)]).toEqual([format, format !== "markdown", titles]);
    expect(await resultOf(drop(wrapped))).toEqual(expected);
    expect(await resultOf(onDisk(wrapped, "blog"))).toEqual(expected);
    expect(await resultOf(onDisk({ download: await zipOf(wrapped, { level: 0, zip64: true }) }, "download"))).toEqual(
      expected,
    );
  });
});

it("fills in includes and finds images inside a zip, and nothing outside the site's folder", async () => {
  const body = '{{< include "../../../secret.txt" >}} {{< include "link.txt" >}}';
  const files = { ...WRAPPINGS["one folder"](HUGO), "blog/content/posts/z.md": body, ".secret.txt": "hidden" };
  const { findings } = await resultOf(drop({ "blog.zip": await zipOf(files) }));
  const [, café, z] = findings.filter(({ kind }) => kind === "posts");
  expect(café).toMatchObject({ size: 5, record: { body: expect.stringContaining("included") } });
  expect(z.notes.filter((note) => note.startsWith("Left as text"))).toHaveLength(2);
});

it("reads a released export that was unpacked and zipped again, beside another file", async () => {
  const bytes = readFileSync("test/formats/1/export.zip");
  const folder = await openZip(blobFile(new Blob([bytes]), "export.zip"));
  const files = { "Backups/README.md": "Mine" };
  for (const inner of [".", "posts", "media"]) {
    for (const { name } of folder.list(inner).filter(({ kind }) => kind === "file"))
      files[join("Backups/site", inner, name)] = await folder.file(join(inner, name)).bytes();
  }
  const expected = await resultOf(drop({ "export.zip": bytes }));
  expect(titlesIn(expected).length).toBeGreaterThan(2);
  expect(await resultOf(drop({ "again.zip": await zipOf(files) }))).toEqual(expected);
});

it("reads the Markdown in a folder that also holds an export, and says that it passed the export over", async () => {
  const result = await resultOf(drop({ "mixed/blog.xml": wxr(item()), "mixed/notes/a.md": "# Mine" }));
  expect(titlesIn(result)).toEqual(["Mine"]);
  expect(result.findings[0]).toMatchObject({
    kind: "note",
    place: "blog.xml",
    note: expect.stringContaining("WordPress"),
  });
  expect(titlesIn(await resultOf(drop({ "a.zip": await zipOf({ "files/a.md": "# Mine", "b.png": "" }) })))).toEqual([
    "Mine",
  ]);
});

describe("several WordPress files", () => {
  const page = (post_id, post_name, post_parent) =>
    item({ post_id, post_name, post_parent, post_type: "page", title: post_name });
  const author = `<wp:author>${fields({ author_login: "ana" })}</wp:author>`;
  const [a, b, c] = [page(1, "a", 3), page(2, "b", 0), page(3, "c", 0)];

  it("are read as one, in the order of their numbers, with what they repeat given once", async () => {
    const parts = { "x/blog.10.xml": wxr([author, b, c]), "x/blog.2.xml": wxr([author, a, b]) };
    const whole = await resultOf(drop({ "blog.xml": wxr([author, a, b, c]) }));
    expect(await resultOf(drop({ "blog.zip": await zipOf(parts) }))).toEqual(whole);
    expect(await resultOf(drop(renamed(parts, (path) => path.slice(2))))).toEqual(whole);
  });

  it("stay apart where they are of different blogs", async () => {
    const { findings } = await resultOf(drop({ "a.xml": wxr(a), "b.xml": wxr(a, "https://other.example") }));
    expect(findings.filter(({ kind }) => kind === "posts").map(({ record }) => record.source)).toEqual([
      "wordpress:old.example/post/1",
      "wordpress:other.example/post/1",
    ]);
  });

  it("are all refused if one is cut off, which is named", async () => {
    const blog = await drop({ "blog.zip": await zipOf({ "1.xml": wxr(a), "2.xml": wxr(b).slice(0, -30) }) });
    const reading = Array.fromAsync(blog.read(), ({ kind }) => expect(kind).toBe("progress"));
    await expect(reading).rejects.toThrow("2.xml in blog.zip is cut off");
  });
});

it("reads a file that is compressed with gzip, or named through a symbolic link", async () => {
  const xml = WORDPRESS["export.xml"];
  const expected = await resultOf(drop({ "blog.xml": xml }));
  expect(await resultOf(onDisk({ "blog.xml.gz": gzipSync(xml) }, "blog.xml.gz"))).toEqual(expected);
  const [here, there] = [folderOf({}), folderOf({ "a.md": "# Linked" })];
  symlinkSync(join(there, "a.md"), join(here, "a.md"));
  expect(titlesIn(await resultOf(openPath(join(here, "a.md"))))).toEqual(["Linked"]);
});

it("reads Deflate64, and says when that is damaged", async () => {
  // "a", then one match of 60,000 bytes, which is longer than Deflate can say.
  const packed = Buffer.from("4b1ced520700", "hex");
  const text = "a".repeat(60_001);
  const options = { passThrough: true, compressionMethod: 9, uncompressedSize: text.length, crc32: crc32(text) };
  const { findings } = await resultOf(drop({ "blog.zip": await zipOf({ "a.md": packed }, options) }));
  expect(findings.find(({ kind }) => kind === "posts").record.body).toBe(text);
  expect(await failureOf({ "a.zip": await zipOf({ "a.xml": packed.with(0, 255) }, options) })).toContain("is damaged");
});

describe("the cause is named", () => {
  const xml = wxr(item({ body: "word ".repeat(2000) }));
  const DIRECTORY = Buffer.from("PK\x01\x02");

  async function declaring(size) {
    const zip = await zipOf({ "blog.xml": xml });
    zip.writeUInt32LE(size, zip.indexOf(DIRECTORY) + 24);
    return zip;
  }

  it("for a zip or a gzip file that is cut off anywhere", async () => {
    for (const whole of [await zipOf({ "blog.xml": xml }), gzipSync(xml)]) {
      const isNamed = async (length) =>
        void expect(await failureOf({ blog: whole.subarray(0, length) })).toMatch(/^blog is cut off or damaged/);
      await fc.assert(fc.asyncProperty(fc.integer({ min: 4, max: whole.length - 3 }), isNamed), {
        seed: 1,
        numRuns: 25,
      });
    }
  });

  it("for a zip with any byte changed, unless it reads the same", async () => {
    const whole = await zipOf({ "blog.xml": xml });
    const expected = await resultOf(drop({ "blog.zip": whole }));
    const isSameOrRefused = async (at, mask) => {
      const result = await resultOf(drop({ "blog.zip": whole.with(at, whole[at] ^ mask) })).catch((error) => error);
      if (!(result instanceof Failure)) expect(result).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), isSameOrRefused), {
      seed: 1,
    });
  });

  it("for a zip that unpacks past the limit, whether or not it says so", async () => {
    expect(await failureOf({ "a.zip": await declaring(257 * 2 ** 20) })).toMatch(
      /^a.zip unpacks past the limit.* 256 MB/,
    );
    expect(await failureOf({ "a.zip": await declaring(1000) })).toMatch(/^blog.xml in a.zip .*unpacks past the size/);
  });

  it("for gzip that unpacks past the limit", async () => {
    const header = gzipSync("").subarray(0, 10);
    const block = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
    const packed = Buffer.concat([header, ...Array(300).fill(block)]);
    expect(await failureOf({ "a.gz": packed })).toMatch(/^a.gz unpacks past the limit/);
  });

  it("for a zip with too many entries", async () => {
    const zip = await zipOf({ "blog.xml": xml }, { zip64: true });
    const end = zip.indexOf("PK\x06\x06");
    for (const offset of [24, 32]) zip.writeBigUInt64LE(500_001n, end + offset);
    expect(await failureOf({ "a.zip": zip })).toContain("limit of 500,000 entries");
  });

  it.each([
    ["encrypted", () => zipOf({ "blog.xml": xml }, { password: "secret", zipCrypto: true })],
    ["holds no other blog", () => zipOf({ "cat.png": "image", "dog.png": "image" })],
    ["holds no other blog", () => zipOf({})],
    ["inner.zip in a.zip is a zip inside another", async () => zipOf({ "inner.zip": await zipOf(WORDPRESS) })],
    ["several exports in a.zip (1.json, 2.json)", () => zipOf({ "1.json": exportOf({}), "2.json": exportOf({}) })],
    ["blog.xml in a.zip is empty", () => zipOf({ "blog.xml": "" })],
    ["a tar archive", () => gzipSync(Buffer.concat([Buffer.alloc(257), Buffer.from("ustar")]))],
  ])("where it is: %s", async (cause, make) => {
    expect(await failureOf({ "a.zip": await make() })).toContain(cause);
  });
});
