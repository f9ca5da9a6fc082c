import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Failure } from "../../importers/failure.ts";
import { readWordPress } from "../../importers/wordpress/reader.ts";
import { sourceAt } from "./folder.ts";
import { comment, item, read, readFile, withFile, wxr } from "./wordpress-export.ts";

const clean = wxr([
  item({ title: "Café & “tea”", body: "One\n\nTwo", inside: comment({ id: 1 }) }),
  item({ post_id: 2 }),
]);
const titled = (xml) => clean.replace("<![CDATA[Café & “tea”]]>", xml);

describe("a WordPress export", () => {
  it.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["Windows-1252", Buffer.from(clean.replace("“", "\x93").replace("”", "\x94"), "latin1")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["control characters", clean.replace("One", "O\x00n\x0be")],
    ["a bare ampersand", titled("Café & “tea”")],
    ["HTML entities", titled("Caf&eacute; &amp;amp; &ldquo;tea&#8221;")],
    ["tags outside CDATA", titled("<em>Café</em> &amp;<br> “tea”")],
    [
      "a PHP warning before it",
      `<br />\n<b>Warning</b>: out of time<br>\n${clean}`.replaceAll("\n<b>", "<b>").replace(">\n<?", "><?"),
    ],
    ["a page after it", `${clean}<html><p>Cached`],
    ["an https namespace and another prefix", clean.replace('wp="http', 'w="https').replaceAll("wp:", "w:")],
  ])("reads the same with %s", async (_, content) => {
    expect((await readFile(content)).all).toEqual((await readFile(clean)).all);
  });

  it("never resolves an entity that it declares", async () => {
    const doctype = '<!DOCTYPE rss [<!ENTITY a "inner"><!ENTITY b SYSTEM "export.xml">]>';
    const { records } = await readFile(titled("&a; &b;").replace("<rss", `${doctype}<rss`));
    expect(records("posts")[0].title).toBe("&a; &b;");
  });

  it("keeps a body that spans many chunks", async () => {
    const body = "é]] ".repeat(60_000).trim();
    expect((await read(item({ body }))).records("posts")[0].body).toBe(`<p>${body}</p>`);
  });

  it.each([
    ["cut off", clean.slice(0, -40), "is cut off: it ends on line 7, inside the <item> that starts on line 7."],
    ["missing an end tag", clean.replace("</wp:status>", ""), "is damaged: the <wp:status> on line 6 is never closed."],
    ["missing an item's end", clean.replace("</item>", ""), "is damaged: the <item> on line 4 is never closed."],
    [
      "a web page",
      "<!doctype html>\n<html></html>",
      "not a WordPress export: line 2 has <html> where <rss> should be.",
    ],
    ["empty", "", "not a WordPress export: it holds no XML."],
    [
      "a feed",
      "<rss><channel>\n<item><title>A</title></item></channel></rss>",
      "the <item> on line 2 has no WordPress",
    ],
  ])("is refused when it is %s", async (_, content, message) => {
    await expect(readFile(content)).rejects.toThrow(message);
  });

  it("yields nothing but progress, wherever it is cut", async () => {
    const cuts = fc.integer({ min: 0, max: clean.indexOf("</channel>") });
    const refusedFirst = (length) =>
      withFile(clean.slice(0, length), async (path) => {
        const reading = Array.fromAsync(readWordPress(sourceAt(path)), ({ kind }) => expect(kind).toBe("progress"));
        await expect(reading).rejects.toBeInstanceOf(Failure);
      });
    await fc.assert(fc.asyncProperty(cuts, refusedFirst), { seed: 1, numRuns: 60 });
  });
});

describe("the sources of posts", () => {
  const sources = async (parts, home) => (await read(parts, home)).records("posts").map(({ source }) => source);

  it("stay the same in a newer export", async () => {
    const [before] = await sources(item({ status: "draft", post_date_gmt: "" }), "http://www.old.example/");
    expect(await sources([item({ post_id: 9 }), item({ title: "Renamed" })])).toContain(before);
  });

  it("differ between blogs, even two at localhost", async () => {
    expect(await sources(item(), "https://old.example/other")).not.toEqual(await sources(item()));
    expect(await sources(item({ post_date_gmt: "2001-01-01 00:00:00" }), "http://localhost")).not.toEqual(
      await sources(item(), "http://localhost"),
    );
  });

  it("differ where ids repeat or are missing", async () => {
    expect(new Set(await sources([item(), item(), item({ post_id: "" }), item({ post_id: "" })])).size).toBe(4);
  });
});
