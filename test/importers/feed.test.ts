import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { feedTime } from "../../importers/feed/dates.ts";
import { escaped, lossesIn, read, SAVED_OTHERWISE } from "./reading.ts";
import { item as wordPressItem, wxr } from "./wordpress-export.ts";

const HOME = "https://example.com";
const DATE = "<pubDate>Mon, 04 May 2020 10:00:00 GMT</pubDate>";

const rss = (items, head = "") => `<?xml version="1.0"?>
<rss version="2.0" xmlns:c="http://purl.org/rss/1.0/modules/content/"><channel><title>Kettle</title><link>${HOME}/</link>${head}
${items.map((item) => `<item>${item}</item>`).join("\n")}
</channel></rss>`;
const item = (more = "", path = "/2020/tea.html") => `<title>Tea</title><link>${HOME}${path}</link>${DATE}${more}`;
const full = (html) => `<c:encoded><![CDATA[${html}]]></c:encoded>`;
const atom = (
  entry,
) => `<feed xmlns="http://www.w3.org/2005/Atom" xml:base="${HOME}/blog/"><link href="."/><link rel="self" href="${HOME}/atom"/>
<author><name>The Cook</name></author><entry><id>tag:1</id><title>Tea</title><updated>2020-05-04T10:00:00Z</updated>${entry}</entry></feed>`;
const postsIn = async (xml) => (await read({ "feed.xml": xml })).of("posts");

describe("a feed", () => {
  it.each([
    ["RSS 2.0", rss([item(`<description>Hot caf…</description>${full("<p>Hot café</p>")}<category>Green</category>`)])],
    [
      "RSS with escaped HTML",
      rss([item(`<description>${escaped("<p>Hot caf&eacute;</p>")}</description><category>Green</category>`)]),
    ],
    [
      "RSS 1.0",
      `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><channel><link>${HOME}/</link></channel><item><title>Tea</title>
      <link>${HOME}/2020/tea.html</link><dc:date>2020-05-04T12:00+02:00</dc:date><dc:subject>Green</dc:subject><description>Hot caf&eacute;</description></item></rdf:RDF>`,
    ],
    [
      "Atom with XHTML",
      atom(`<link href="/2020/tea.html"/><category term="g" label="Green"/><content type="xhtml">
      <x:div xmlns:x="http://www.w3.org/1999/xhtml"><x:p>Hot café</x:p></x:div></content>`),
    ],
  ])("is read from %s", async (_, xml) => {
    const [post] = await postsIn(xml);
    expect(post.record).toMatchObject({
      title: "Tea",
      body: "<p>Hot café</p>",
      summary: undefined,
      slug: "tea",
      status: "published",
      publishedAt: "2020-05-04T10:00:00.000Z",
      tags: ["Green"],
      aliases: ["/2020/tea.html"],
    });
    expect(await lossesIn(post)).toEqual([]);
  });

  it("is told from a WordPress export, and from the site that holds it", async () => {
    const generator = "<generator>https://wordpress.org/?v=6.5</generator>";
    expect((await read({ "a.xml": rss([item()], generator) })).format).toBe("feed");
    expect((await read({ "a.xml": wxr([wordPressItem({})]) })).format).toBe("wordpress");
    expect((await read({ "feed.xml": rss([item()]), "_posts/2020-05-04-tea.md": "Hot" })).format).toBe("markdown");
  });

  it("keeps Atom's plain text as text, follows xml:base, and redirects the old feed", async () => {
    const { records, redirects } = await read({ "a.xml": atom("<content>a &lt;b&gt; c\n\nd</content>") });
    expect([records("posts"), redirects]).toMatchObject([
      [{ body: "<p>a &lt;b> c</p>\n<p>d</p>", author: "The Cook", guid: "tag:1" }],
      { "/atom": "/feed.xml" },
    ]);
    const [{ record }] = await postsIn(
      atom(`<content type="html" xml:base="pics/">${escaped('<img src="cat.png">')}</content>`),
    );
    expect(record.body).toBe(`<figure><img src="${HOME}/blog/pics/cat.png"></figure>`);
  });

  it.each([
    [true, "<description>The first few words […]</description>"],
    [true, "<description>A teaser.</description>"],
    [true, full('<p>Start.</p><p><a href="/a">Read more</a></p>')],
    [false, full("<p>Short, and whole…</p>")],
    [false, `<description>${escaped("<p>One.</p><p>Two.</p>")}</description>`],
    [false, '<description>Notes.</description><enclosure url="/a.mp3" type="audio/mpeg"/>'],
  ])("tells an excerpt (%s): %s", async (isExcerpt, more) => {
    expect((await postsIn(rss([item(more)])))[0].notes.join().includes("only an excerpt")).toBe(isExcerpt);
  });

  it("plays, shows or links to what it encloses", async () => {
    const enclosures = ["a.mp3", "b.pdf", "c.jpg"].map((name) => `<enclosure url="${HOME}/${name}"/>`).join("");
    expect((await postsIn(rss([item(full("<p>Hot</p>") + enclosures)])))[0].record).toMatchObject({
      body: `<figure><audio src="${HOME}/a.mp3" controls></audio></figure>\n<p>Hot</p>\n<p><a href="${HOME}/b.pdf">b.pdf</a></p>`,
      featuredImage: `${HOME}/c.jpg`,
    });
  });

  it("publishes no draft, no protected post and none whose date it cannot read", async () => {
    const posts = [
      ...(await postsIn(atom('<p:control xmlns:p="http://www.w3.org/2007/app"><p:draft>yes</p:draft></p:control>'))),
      ...(await postsIn(
        rss([item(full('<form class="post-password-form"></form>')), "<pubDate>01/02/2020</pubDate>"]),
      )),
    ];
    expect(posts.map(({ record }) => record.status)).toEqual(["draft", "draft", "draft"]);
  });

  it("shows no email address as a byline", async () => {
    const authors = ["<author>a@example.com (The Cook)</author>", "<author>a@example.com</author>"];
    expect((await postsIn(rss(authors))).map(({ record }) => record.author)).toEqual(["The Cook", undefined]);
  });

  it("redirects no address that entries share, and keeps a link blog's link", async () => {
    const items = [
      item("", "/view?id=1"),
      item("", "/view?id=2"),
      item("", "/?p=3"),
      `<link>https://example.org/a</link>${DATE}`,
    ];
    const records = (await postsIn(rss(items))).map(({ record }) => record);
    expect(records.map(({ aliases }) => aliases)).toEqual([[], [], ["/?p=3"], []]);
    expect(records[3].body).toContain('href="https://example.org/a"');
  });

  it("names a post the same in a later copy of the feed, and takes several pages of one", async () => {
    const [before] = await postsIn(rss([item()]));
    const later = rss([item("", "/new"), item(full("Edited"))]).replaceAll("https://", "http://www.");
    expect((await postsIn(later))[1].record.source).toBe(before.record.source);
    const { records } = await read({ "1.xml": rss([item("", "/a")]), "2.xml": rss([item("", "/b")]) });
    expect(records("posts").map(({ slug }) => slug)).toEqual(["a", "b"]);
  });

  it("resolves no entity that it declares", async () => {
    const declared = rss([item("<category>&secret;</category>")]).replace(
      "?>",
      '?><!DOCTYPE rss [<!ENTITY secret "x">]>',
    );
    expect((await postsIn(declared))[0].record.tags).toEqual(["&secret;"]);
  });

  it.each(Object.entries(SAVED_OTHERWISE))("reads the same in %s", async (_, save) => {
    const xml = rss([item(full("<p>Café</p>\n<pre>a\nb</pre>"))]);
    expect((await postsIn(save(xml)))[0].record).toEqual((await postsIn(xml))[0].record);
  });

  it("is refused wherever it is cut off, and when an entry is never closed", async () => {
    const xml = rss([item(full("<p>a</p>")), item("<description>b &amp; c</description>", "/b")]);
    const isRefused = fc.asyncProperty(
      fc.integer({ min: xml.indexOf("<channel>"), max: xml.length - 7 }),
      async (end) => {
        await expect(postsIn(xml.slice(0, end))).rejects.toThrow(/feed\.xml is cut off: it ends on line \d/);
      },
    );
    await fc.assert(isRefused, { seed: 1, numRuns: 40 });
    await expect(postsIn(xml.replace("</item>", ""))).rejects.toThrow("the <item> on line 3 is never closed");
    await expect(postsIn(rss([]))).rejects.toThrow("no posts");
  });
});

it.each([
  "Mon, 4 May 2020 06:00:00 EDT",
  "Monday, 04 May 20 10:00 UT",
  "04 May 2020 12:00:00 +0200 (CEST)",
  "Mo, 04 Mai 2020 12:00:00 +0200",
  "Seg, 04 Mai 2020 07:00:00 -0300",
  "Mon May 04 10:00:00 +0000 2020",
  "May 4, 2020 3:00 AM PDT",
  "2020-05-04 10:00:00",
  "1588586400",
])("reads the date %s", (written) => expect(feedTime(written)).toBe("2020-05-04T10:00:00.000Z"));
