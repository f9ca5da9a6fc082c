import { describe, expect, it } from "vitest";
import { escaped, lossesIn, read, SAVED_OTHERWISE } from "./reading.ts";

const HEADER = "post_id,post_date,is_published,email_sent_at,inbox_sent_at,type,audience,title,subtitle,podcast_url";
const LIST = "email,active_subscription,email_disabled,created_at\na@example.com,true,false,2023-01-02T03:04:05Z\n";
const UPLOAD = "https://substack-post-media.s3.amazonaws.com/public/images/cat_800x600";
const resized = (url) => `https://substackcdn.com/image/fetch/w_424,c_limit/${encodeURIComponent(url)}`;

const row = ({ id = "1.tea", date = "2024-03-01T10:00:00.000Z", out = true, type = "newsletter", ...rest } = {}) =>
  [id, date, out, "", "", type, rest.audience ?? "everyone", rest.title ?? "Tea", rest.subtitle, rest.audio].join(",");
const exportOf = (rows, posts = {}, others = {}) => ({
  "posts.csv": [HEADER, ...rows, ""].join("\n"),
  ...Object.fromEntries(Object.entries(posts).map(([name, html]) => [`posts/${name}.html`, html])),
  ...others,
});
const block = (name, attrs, inner = "", tag = "div") =>
  `<${tag} class="${name}" data-attrs="${escaped(JSON.stringify(attrs))}">${inner}</${tag}>`;
const postWith = async (html, fields) => (await read(exportOf([row(fields)], { "1.tea": html }))).of("posts")[0];

describe("a Substack export", () => {
  it("gives posts and pages their dates, subtitles and old addresses", async () => {
    const rows = [row({ subtitle: '"Milk, &#x201C;first&#x201D;"' }), row({ id: "2.about-us", type: "page" })];
    const { format, records, redirects } = await read(
      exportOf(rows, { "1.tea": "<p>a</p>", "2.about-us": "<p>b</p>" }),
    );
    expect([format, redirects]).toEqual(["substack", { "/feed": "/feed.xml", "/subscribe": "/-/subscribe" }]);
    expect(records("posts")).toMatchObject([
      {
        source: "substack:post:1",
        slug: "tea",
        status: "published",
        summary: "Milk, “first”",
        publishedAt: "2024-03-01T10:00:00.000Z",
        aliases: ["/p/tea", "/p/tea/comments"],
      },
      { type: "page", slug: "about-us" },
    ]);
  });

  it.each([
    [{ audience: "only_paid" }, "", /paying subscribers/],
    [{ audience: "founding" }, "", /paying subscribers/],
    [{ audience: "only_free" }, "", /subscribers only/],
    [{ audience: "" }, "", /subscribers only/],
    [{ type: "adhoc_email" }, "", /only sent by email/],
    [{}, '<div class="paywall-jump"></div>', /paywall/],
    [{ out: "FALSE", date: "" }, "", /^$/],
  ])("makes a draft of %o %s", async (fields, html, note) => {
    const { record, notes } = await postWith(`<p>a</p>${html}<p>b</p>`, fields);
    expect([record.status, notes.join()]).toEqual(["draft", expect.stringMatching(note)]);
  });

  it("opens the list of subscribers only when asked, and the logs never", async () => {
    const logs = { "posts/1.opens.csv": "email\nb@example.com", "posts/1.delivers.csv": "email\nb@example.com" };
    const files = exportOf([row()], { "1.tea": "<p>a</p>" }, { ...logs, "email_list.kettle.csv": LIST });
    const opened = new Set();
    const without = await read(files, {}, opened);
    expect([without.of("subscribers"), without.of("skipped")]).toMatchObject([[], [{ row: "Other", failed: false }]]);
    expect([...opened].sort()).toEqual(["posts.csv", "posts/1.tea.html"]);

    const asked = await read(files, { subscribers: true }, opened);
    expect(asked.records("subscribers")).toMatchObject([
      { email: "a@example.com", status: "active", createdAt: "2023-01-02T03:04:05.000Z" },
    ]);
    expect([...opened].sort()).toEqual(["email_list.kettle.csv", "posts.csv", "posts/1.tea.html"]);
  });

  it("points links to its own public posts at the new site", async () => {
    const hrefs = [
      "kettle.substack.com/p/pot?utm_source=x",
      "open.substack.com/pub/kettle/p/pot",
      "other.substack.com/p/pot",
    ];
    const html = `<p>${hrefs.map((href) => `<a href="https://${href}">a</a>`).join(" ")}</p>`;
    const files = exportOf(
      [row(), row({ id: "2.pot" })],
      { "1.tea": html, "2.pot": "" },
      { "email_list.kettle.csv": LIST },
    );
    const [{ body, guid }] = (await read(files)).records("posts");
    expect(body.match(/(?<=href=")[^"]+/g)).toEqual(["/p/pot", "/p/pot", "https://other.substack.com/p/pot"]);
    expect(guid).toBe("https://kettle.substack.com/p/tea");
  });

  it("plays a podcast's episode, and has it copied", async () => {
    const audio = "https://api.substack.com/api/v1/audio/upload/abc/src";
    const { record, hosted } = await postWith("<p>Notes</p>", { type: "podcast", audio });
    expect(record.body).toBe(`<figure><audio src="${audio}" controls></audio></figure>\n<p>Notes</p>`);
    expect([...hosted]).toEqual([[audio, { kind: "files", name: "episode.mp3" }]]);
  });

  it("fails a post whose file is missing or cut off, whose date is unclear, or that the list lacks", async () => {
    const rows = [row(), row({ id: "2.b" }), row({ id: "3.c", date: "01/02/2024" })];
    const { of } = await read(exportOf(rows, { "2.b": "<p>Half a sen", "3.c": "<p>c</p>", "4.d": "<p>d</p>" }));
    expect(of("skipped").map(({ reason, failed }) => failed && reason)).toEqual(
      [/is missing/, /is cut off/, /ambiguous/, /not listed/].map((cause) => expect.stringMatching(cause)),
    );
  });

  it.each([`${HEADER}\n1.tea,2024-03-01,true,,,newsletter,only_`, `${HEADER}\n${row({ title: '"Tea, and' })}`])(
    "is refused when its list of posts is cut off",
    (csv) => expect(read({ "posts.csv": csv, "posts/1.tea.html": "" })).rejects.toThrow(/posts\.csv is cut off/),
  );

  it("asks for the rest when given only its list of posts", () =>
    expect(read(exportOf([row()]))).rejects.toThrow(/whole export/));

  it.each(Object.entries(SAVED_OTHERWISE))("reads the same in %s", async (_, save) => {
    const files = exportOf([row({ title: "Thé" })], { "1.tea": "<p>Café</p>\n<p>b</p>" });
    const saved = Object.fromEntries(Object.entries(files).map(([path, text]) => [`My export/${path}`, save(text)]));
    expect((await read(saved)).records("posts")).toEqual((await read(files)).records("posts"));
  });
});

describe("a Substack post", () => {
  const image = (attrs, href = resized(UPLOAD)) =>
    `<div class="captioned-image-container"><figure><a class="image-link image2" href="${href}"><div class="image2-inset">
    <picture><source srcset="${resized(UPLOAD)} 424w"><img src="${resized(UPLOAD)}" width="800" height="600" alt="A cat"
    data-attrs="${escaped(JSON.stringify({ src: UPLOAD, ...attrs }))}"></picture><div class="image-link-expand"><svg></svg></div></div></a>
    <figcaption class="image-caption">On the <em>wall</em></figcaption></figure></div>`;
  const img = `<img src="${UPLOAD}" alt="A cat" width="800" height="600">`;
  const caption = "<figcaption>On the <em>wall</em></figcaption>";
  const button = (url, text) =>
    block("button-wrapper", { url, text }, `<a class="button" href="${url}">${text}</a>`, "p");

  it.each([
    ["an image", image({ imageSize: "large" }), `<figure class="alignwide">${img}${caption}</figure>`],
    [
      "a linked image",
      image({}, "https://example.com/"),
      `<figure><a href="https://example.com/">${img}</a>${caption}</figure>`,
    ],
    [
      "a gallery",
      block("image-gallery-embed", { gallery: { images: [{ src: resized(UPLOAD) }], caption: "Cats" } }),
      `<figure class="gallery"><figure><img src="${UPLOAD}" alt=""></figure><figcaption>Cats</figcaption></figure>`,
    ],
    [
      "a formula",
      block("latex-rendered", { persistentExpression: "a<b^2" }),
      '<div class="math display">a&lt;b^2</div>',
    ],
    [
      "code",
      block("highlighted_code_block", { language: "js" }, "<pre><code><span>a</span>\n  b</code></pre>"),
      '<pre><code class="language-js">a\n  b</code></pre>',
    ],
    [
      "a mention",
      `<p>Ask ${block("mention-wrap", { name: "The Cook", id: 7, type: "user" }, "", "span")}.</p>`,
      '<p>Ask <a href="https://substack.com/profile/7">The Cook</a>.</p>',
    ],
    [
      "a player",
      block(
        "youtube-wrap",
        {},
        '<div><iframe src="https://www.youtube-nocookie.com/embed/abcdefghijk" frameborder="0"></iframe></div>',
      ),
      '<iframe src="https://www.youtube-nocookie.com/embed/abcdefghijk"></iframe>',
    ],
    [
      "a post on X",
      block("twitter-embed", {
        url: "https://x.com/cook/status/1",
        full_text: "Salt &amp; tea",
        name: "Cook",
        username: "cook",
      }),
      '<blockquote><p>Salt &amp; tea</p><p>— <a href="https://x.com/cook/status/1">Cook (@cook)</a></p></blockquote>',
    ],
    [
      "another's post",
      block("digest-post-embed", { canonical_url: "https://example.com/p/a", title: "Pots", caption: "On pots" }),
      '<div class="callout"><p><strong><a href="https://example.com/p/a">Pots</a></strong><br>On pots</p></div>',
    ],
    [
      "a file",
      `<div class="file-embed-wrapper"><div class="file-embed-details-h1">Menu</div><div class="file-embed-details-h2">2MB</div>
      <a class="file-embed-button" href="https://example.com/menu.pdf"><span class="file-embed-button-text">Download</span></a></div>`,
      '<p><a href="https://example.com/menu.pdf">Menu</a></p>',
    ],
    ["a pull quote", '<div class="pullquote"><p>Hot</p></div>', '<blockquote class="lead"><p>Hot</p></blockquote>'],
    [
      "the writer's button",
      button("https://example.com/shop", "Shop"),
      '<p class="has-text-align-center"><a class="button" href="https://example.com/shop">Shop</a></p>',
    ],
    [
      "Substack's own buttons and forms",
      [
        "<p>Stays</p>",
        button("https://a.substack.com/subscribe?", "Subscribe now"),
        button("%%share_url%%", "Share"),
        block(
          "captioned-button-wrap",
          {},
          `<p>Thanks!</p>${button("https://a.substack.com/p/tea?action=share", "Share")}`,
        ),
        block(
          "subscription-widget-wrap-editor",
          {},
          '<p class="cta-caption">Thanks!</p><form><input type="email"></form>',
        ),
      ].join(""),
      "<p>Stays</p>",
    ],
    [
      "a footnote",
      `<p>Tea<a class="footnote-anchor" id="footnote-anchor-3" href="#footnote-3">3</a></p><div class="footnote">
      <a id="footnote-3" href="#footnote-anchor-3" class="footnote-number">3</a><div class="footnote-content"><p>Green.</p></div></div>`,
      '<p>Tea<sup class="footnote-ref"><a id="fnref1" href="#fn1">1</a></sup></p>\n<section class="footnotes"><ol><li id="fn1" class="footnote-item"><p>Green. <a class="footnote-backref" href="#fnref1">↩\uFE0E</a></p></li></ol></section>',
    ],
  ])("converts %s, and loses nothing", async (_, html, body) => {
    const post = await postWith(html);
    expect([post.record.body, post.notes, await lossesIn(post)]).toEqual([body, [], []]);
  });

  it("has its images copied, though their names have no ending", async () => {
    expect([...(await postWith(image({}))).hosted]).toEqual([[UPLOAD, { kind: "media" }]]);
  });

  it("reports what the export lacks, and what an unknown block held", async () => {
    const post = await postWith(block("poll-embed", { id: 1 }) + block("recipe-embed", { title: "Scones" }));
    expect(post.notes).toEqual([expect.stringContaining("poll"), expect.stringContaining('"recipe-embed"')]);
    expect(await lossesIn(post)).toEqual(["1 word: Scones"]);
  });
});
