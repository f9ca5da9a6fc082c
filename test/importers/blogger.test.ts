import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { backup, HOME, takeout } from "./blogger-export.ts";
import { lossesIn, read, SAVED_OTHERWISE } from "./reading.ts";

const UPLOADS = "https://1.bp.blogspot.com/-a/b";
const comment = (id, fields) => ({ kind: "comment", id, post: 1, author: "A reader", html: `Said ${id}`, ...fields });
const postWith = async (html) => (await read(takeout([{ html }]))).of("posts")[0];

describe.each([
  ["an old backup", (...given) => ({ "blog.xml": backup(...given) })],
  ["Takeout", takeout],
])("Blogger, from %s,", (_, filesOf) => {
  it("gives posts, pages, drafts and labels, with their old addresses", async () => {
    const { format, records, redirects } = await read(
      filesOf([
        { labels: ["Green tea"], title: "Tea & <cake>" },
        { id: 2, kind: "page", path: "/p/about.html" },
        { id: 3, status: "DRAFT", labels: ["Secret"] },
      ]),
    );
    expect([format, records("people").length]).toEqual(["blogger", 1]);
    expect(records("posts")).toMatchObject([
      {
        source: "blogger:blog-7.post-1",
        guid: "tag:blogger.com,1999:blog-7.post-1",
        title: "Tea & <cake>",
        slug: "tea",
        status: "published",
        publishedAt: "2020-05-04T17:00:00.000Z",
        tags: ["Green tea"],
        aliases: ["/2020/05/tea.html"],
      },
      { type: "page", slug: "about", aliases: ["/p/about.html"] },
      { status: "draft", aliases: [] },
    ]);
    expect(records("terms")).toMatchObject([{ aliases: ["/search/label/Green%20tea", "/search/label/Green+tea"] }]);
    expect(redirects).toMatchObject({
      "/feeds/posts/default": "/feed.xml",
      "/feeds/posts/default/-/Green%20tea": "/tag/green-tea/feed.xml",
      "/2020": "/archive/2020",
      "/2020/05": "/archive/2020/05",
      "/2020_05_01_archive.html": "/archive/2020/05",
    });
  });

  it("makes nothing of a private blog public", async () => {
    const { records } = await read(filesOf([{ labels: ["Secret"] }], "PRIVATE"));
    expect([records("posts"), records("terms")]).toMatchObject([[{ status: "draft" }], []]);
  });

  it("gives each comment after its post and its parent, in whatever order they stand", async () => {
    const entries = [
      {},
      comment(11),
      comment(12, { parent: 11 }),
      comment(13, { parent: 12 }),
      comment(14, { parent: 99 }),
    ];
    const orders = fc.shuffledSubarray(entries, { minLength: entries.length });
    const isThreaded = fc.asyncProperty(orders, async (order) => {
      const { findings, records } = await read(filesOf(order));
      const sources = findings.flatMap(({ record }) => record?.source ?? []);
      const parents = records("comments").map(({ source, post, parent }) => {
        expect(sources.slice(0, sources.indexOf(source))).toContain(parent ?? post);
        return `${source.slice(-2)} ${parent?.slice(-2)}`;
      });
      expect(parents.sort()).toEqual(["11 undefined", "12 11", "13 12", "14 undefined"]);
    });
    await fc.assert(isThreaded, { seed: 1, numRuns: 10 });
  });

  it("credits a comment to an author only by their profile", async () => {
    const profile = "https://www.blogger.com/profile/1";
    const { records } = await read(
      filesOf([{ profile }, comment(11, { profile }), comment(12, { author: "The Cook" })]),
    );
    expect(records("comments").map(({ user }) => user)).toEqual(["The Cook", undefined]);
  });

  it("points links to its own posts at the new site", async () => {
    const html = `<a href="${HOME}/2020/05/tea.html?m=1#x">a</a> <a href="http://kettle.blogspot.co.uk/2020/05/tea.html">b</a>`;
    const [{ body }] = (await read(filesOf([{ html }]))).records("posts");
    expect(body).toBe('<p><a href="/2020/05/tea.html#x">a</a> <a href="/2020/05/tea.html">b</a></p>');
  });

  it.each(Object.entries(SAVED_OTHERWISE))("reads the same in %s", async (_, save) => {
    const files = filesOf([{ html: "Café\nau lait" }]);
    const saved = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
    expect((await read(saved)).records("posts")).toEqual((await read(files)).records("posts"));
  });

  it("is refused when it is cut off", async () => {
    const [[path, text]] = Object.entries(filesOf([{}, { id: 2 }]));
    await expect(read({ [path]: text.slice(0, -40) })).rejects.toThrow(
      /is cut off: it ends on line \d+, inside the <entry>/,
    );
  });
});

describe("Takeout", () => {
  it("keeps the states of posts and comments", async () => {
    const { records, of } = await read(
      takeout([
        { status: "SCHEDULED", date: "2099-01-01T00:00:00Z" },
        { id: 2, status: "SOFT_TRASHED" },
        comment(11, { status: "SPAM_COMMENT" }),
        comment(12, { status: "PENDING_COMMENT" }),
        comment(13, { status: "GHOSTED_COMMENT", parent: 12 }),
        comment(14, { parent: 13 }),
        comment(15, { post: 2 }),
      ]),
    );
    expect(records("posts")).toMatchObject([{ status: "published", publishedAt: "2099-01-01T00:00:00.000Z" }]);
    expect(records("comments")).toMatchObject([
      { status: "spam" },
      { status: "pending" },
      { status: "approved", parent: "blogger:blog-7.post-12" },
    ]);
    expect(of("skipped").map(({ row }) => row)).toEqual(["Posts", "Comments", "Comments", "Settings"]);
  });

  it("asks which of several blogs is meant, and opens only that one", async () => {
    const others = { "Takeout/Blogger/Comments/Other/feed.atom": "", "Takeout/Blogger/Blogs/Kettle/followers.csv": "" };
    const files = { ...takeout([{}]), ...takeout([{ title: "Diary" }], "PRIVATE", "Diary"), ...others };
    await expect(read(files)).rejects.toMatchObject({
      option: "blog",
      choices: [{ value: "Diary" }, { value: "Kettle" }],
    });
    const opened = new Set();
    expect((await read(files, { blog: " kettle" }, opened)).records("posts")).toMatchObject([{ title: "Tea" }]);
    expect([...opened].sort()).toEqual(Object.keys(takeout([])));
  });

  it("says so when the settings are missing", async () => {
    const { of } = await read({ "feed.atom": Object.values(takeout([{}]))[0] });
    expect(of("note")[0].note).toContain("whether the blog was private");
  });

  it("works out an address that the file does not give", async () => {
    const title = "The Café, and a kettle that never quite boils over";
    const [{ record, notes }] = (await read(takeout([{ title, path: "", date: "2020-06-01T03:00:00Z" }]))).of("posts");
    expect([record.aliases, notes.length]).toEqual([["/2020/05/the-cafe-and-kettle-that-never-quite.html"], 1]);
  });

  it("takes a picture from the album only where its name can mean no other", async () => {
    const urls = ["a/s0/My%2BCat.jpg", "a/s0/dog.jpg", "a/s0/fox.jpg", "b/s0/fox.jpg"].map(
      (end) => `${UPLOADS}/${end}`,
    );
    const album = ["My Cat.jpg", "dog.jpg", "dog(1).jpg", "fox.jpg"].map((name) => [
      `Takeout/Blogger/Albums/Kettle/${name}`,
      "",
    ]);
    const html = urls.map((url) => `<img src="${url}">`).join("");
    const [{ fileOf }] = (await read({ ...takeout([{ html }]), ...Object.fromEntries(album) })).of("posts");
    expect(urls.map((url) => fileOf(url)?.path.split("/").at(-1))).toEqual([
      "My Cat.jpg",
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe("a Blogger post", () => {
  const picture = (style = "") =>
    `<a href="${UPLOADS}/s1600-h/cat.jpg" imageanchor="1" style="${style}"><img border="0" src="${UPLOADS}/s320/cat.jpg" width="320" height="240" /></a>`;
  const full = (size = "") => `<a href="${UPLOADS}/s0/cat.jpg"><img src="${UPLOADS}/s0/cat.jpg"${size}></a>`;

  it.each([
    ["breaks", "a<br />b<br /><br />c", "<p>a<br>b</p>\n<p>c</p>"],
    ["bare line ends", "a\nb\n\nc", "<p>a<br>b</p>\n<p>c</p>"],
    [
      "lines as divs",
      '<div dir="ltr"><div>a</div><div>b</div><div><br /></div><div>c</div></div>',
      "<p>a<br>b</p>\n<p>c</p>",
    ],
    [
      "emphasis over several paragraphs",
      '<span style="font-family: arial;"><b>a<br /><br /><div style="text-align: center;">b</div></b></span>',
      '<p><strong>a</strong></p>\n<p class="has-text-align-center"><strong>b</strong></p>',
    ],
    [
      "a list inside a list",
      "<ul><li><div>a</div></li><br /><ul><li>b<b></b></li></ul></ul>",
      "<ul><li>a<ul><li>b</li></ul></li></ul>",
    ],
    ["a listing", "<pre>a<br />  b</pre>", "<pre><code>a\n  b</code></pre>"],
    ["the jump break", "a<br /><a name='more'></a>b", "<p>a</p>\n<!--more-->\n<p>b</p>"],
    [
      "a picture",
      `<div class="separator" style="text-align: center;">${picture()}</div>a`,
      `<figure>${full()}</figure>\n<p>a</p>`,
    ],
    [
      "a floated picture",
      `${picture("float: right;")}a`,
      `<figure class="alignright">${full(' width="320" height="240"')}</figure>\n<p>a</p>`,
    ],
    [
      "pictures side by side",
      `<div class="separator">${picture()}${picture()}</div>`,
      `<figure class="gallery"><figure>${full()}</figure><figure>${full()}</figure></figure>`,
    ],
    [
      "a caption",
      `<table class="tr-caption-container"><tr><td>${picture()}</td></tr><tr><td class="tr-caption">A cat<br /></td></tr></table>`,
      `<figure>${full()}<figcaption>A cat</figcaption></figure>`,
    ],
    [
      "a size after an equals sign",
      '<img src="https://blogger.googleusercontent.com/img/a/AVv=w400-h300">',
      '<figure><img src="https://blogger.googleusercontent.com/img/a/AVv=s0"></figure>',
    ],
  ])("converts %s, and loses nothing", async (_, html, body) => {
    const post = await postWith(html);
    expect([post.record.body, post.notes, await lossesIn(post)]).toEqual([body, [], []]);
  });

  it("keeps every word, however its lines and emphasis nest", async () => {
    const tags = "div p b i span font center blockquote li a".split(" ").flatMap((tag) => [`<${tag}>`, `</${tag}>`]);
    const pieces = fc.array(fc.constantFrom(...tags, "<br>", "<br>", "\n", "&nbsp;", "word", "word", picture()), {
      maxLength: 40,
    });
    const keepsWords = fc.asyncProperty(pieces, async (parts) => {
      const html = `<p></p>${parts.map((part, index) => (part === "word" ? ` w${index}w ` : part)).join("")}`;
      const wanted = /w\d+w|<img/g;
      const { of } = await read(takeout([{ html }]));
      expect(of("posts")[0].record.body.match(wanted)).toEqual(html.match(wanted));
    });
    await fc.assert(keepsWords, { seed: 1, numRuns: 60 });
  });
});
