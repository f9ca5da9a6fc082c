import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { recordsOf } from "./folder.ts";
import { post, readPost, readTables } from "./ghost-export.ts";

const lexical = (...children) => ({ lexical: JSON.stringify({ root: { type: "root", children } }) });
const mobiledoc = (document) => ({ mobiledoc: JSON.stringify({ version: "0.3.1", ...document }) });
const words = (text, format = 0) => ({ type: "extended-text", text, format });
const bodyOf = async (fields) => (await readPost(fields)).record.body;

const CARDS = [
  [
    "image",
    {
      src: "/a.png",
      alt: "A",
      cardWidth: "wide",
      href: "/b",
      caption: '<span style="white-space: pre-wrap;">Hi</span>',
    },
    '<figure class="kg-card kg-image-card kg-width-wide"><a href="/b"><img src="/a.png" class="kg-image" alt="A" srcset="/s.png 600w"></a><figcaption>Hi</figcaption></figure>',
    '<figure class="alignwide"><a href="/b"><img src="/a.png" alt="A"></a><figcaption>Hi</figcaption></figure>',
  ],
  [
    "gallery",
    { images: [{ src: "/a.png" }, { src: "/b.png" }] },
    '<figure class="kg-card kg-gallery-card"><div class="kg-gallery-row"><div class="kg-gallery-image"><img src="/a.png"></div><div class="kg-gallery-image"><img src="/b.png"></div></div></figure>',
    '<figure class="gallery alignwide"><figure><img src="/a.png"></figure><figure><img src="/b.png"></figure></figure>',
  ],
  [
    "bookmark",
    { url: "/b", metadata: { title: "A & B", description: "Both", icon: "/i.png" } },
    '<figure class="kg-card kg-bookmark-card"><a href="/b"><div class="kg-bookmark-title">A &amp; B</div><div class="kg-bookmark-description">Both</div><img src="/i.png"></a></figure>',
    '<figure><div class="callout"><p><strong><a href="/b">A &amp; B</a></strong><br>Both</p></div></figure>',
  ],
  [
    "callout",
    { calloutEmoji: "💡", calloutText: "<p><b>Hi</b></p>" },
    '<div class="kg-card kg-callout-card kg-callout-card-blue"><div class="kg-callout-emoji">💡</div><div class="kg-callout-text"><b>Hi</b></div></div>',
    '<div class="callout">💡 <b>Hi</b></div>',
  ],
  [
    "toggle",
    { heading: "Why?", content: "<p>So.</p>" },
    '<div class="kg-card kg-toggle-card"><h4 class="kg-toggle-heading-text">Why?</h4><button><svg></svg></button><div class="kg-toggle-content"><p>So.</p></div></div>',
    "<details><summary>Why?</summary><p>So.</p></details>",
  ],
  [
    "button",
    { buttonUrl: "/b", buttonText: "Go", alignment: "left" },
    '<div class="kg-card kg-button-card kg-align-left"><a href="/b" class="kg-btn">Go</a></div>',
    '<p><a class="button" href="/b">Go</a></p>',
  ],
  [
    "audio",
    { src: "/a.mp3", title: "Song" },
    '<div class="kg-card kg-audio-card"><audio src="/a.mp3"></audio><div class="kg-audio-title">Song</div><span>0:00</span></div>',
    '<figure><audio src="/a.mp3" controls></audio><figcaption>Song</figcaption></figure>',
  ],
  [
    "video",
    { src: "/a.mp4", thumbnailSrc: "/a.png" },
    '<figure class="kg-card kg-video-card" data-kg-thumbnail="/a.png"><video src="/a.mp4" poster="/spacer.png"></video><button>1×</button></figure>',
    '<figure><video src="/a.mp4" poster="/a.png" controls></video></figure>',
  ],
  [
    "file",
    { src: "/a.pdf", fileTitle: "Menu", fileCaption: "For May" },
    '<div class="kg-card kg-file-card"><a href="/a.pdf"><div class="kg-file-card-title">Menu</div><div class="kg-file-card-caption">For May</div><div>2 KB</div></a></div>',
    '<p><a href="/a.pdf" title="For May">Menu</a></p>',
  ],
  [
    "header",
    { header: "Big" },
    '<div class="kg-card kg-header-card kg-v2"><h2 class="kg-header-card-heading">Big</h2></div>',
    '<h2 class="has-text-align-center">Big</h2>',
  ],
  [
    "product",
    { productTitle: "Pot", productRatingEnabled: true, productStarRating: 1 },
    '<div class="kg-card kg-product-card"><h4 class="kg-product-card-title">Pot</h4><span class="kg-product-card-rating-active"></span></div>',
    '<div class="callout"><p><strong>Pot</strong> ★☆☆☆☆</p></div>',
  ],
  [
    "call-to-action",
    { textValue: "<p>Buy</p>" },
    '<div class="kg-card kg-cta-card"><div class="kg-cta-text"><p>Buy</p></div></div>',
    '<div class="callout"><div><p>Buy</p></div></div>',
  ],
  [
    "embed",
    { html: '<blockquote>Hi</blockquote><script src="/w.js"></script>' },
    '<figure class="kg-card kg-embed-card"><blockquote>Hi</blockquote><script src="/w.js"></script></figure>',
    "<figure><blockquote>Hi</blockquote></figure>",
  ],
  [
    "code",
    { code: "a < b", language: "js", caption: "Less" },
    '<figure class="kg-card kg-code-card"><pre><code class="language-js">a &lt; b</code></pre><figcaption>Less</figcaption></figure>',
    '<figure><pre><code class="language-js">a &lt; b</code></pre><figcaption>Less</figcaption></figure>',
  ],
  [
    "markdown",
    { markdown: "#Hi\n==a==\nb" },
    '<div class="kg-card-markdown"><h1>Hi</h1>\n<p><mark>a</mark><br>\nb</p></div>',
    "<h1>Hi</h1>\n<p><mark>a</mark><br>\nb</p>",
  ],
  ["paywall", {}, "<!--members-only-->", "<!--more-->"],
];

describe("a Ghost body", () => {
  it.each(CARDS)("has the same %s card from Lexical, Mobiledoc and HTML", async (type, card, html, clean) => {
    expect(await bodyOf(lexical({ type, ...card }))).toBe(clean);
    expect(await bodyOf(mobiledoc({ cards: [[type, card]], sections: [[10, 0]] }))).toBe(clean);
    expect(await bodyOf({ html })).toBe(clean);
  });

  it("is made from Lexical text", async () => {
    const item = (...children) => ({ type: "listitem", children });
    const fields = lexical(
      { type: "extended-heading", tag: "h3", children: [words("<Hi>", 3)] },
      {
        type: "paragraph",
        children: [{ type: "link", url: "__GHOST_URL__/a/", children: [words("a")] }, { type: "linebreak" }],
      },
      {
        type: "list",
        listType: "number",
        start: 2,
        children: [item(words("b")), item({ type: "list", children: [item(words("c"))] })],
      },
    );
    expect(await bodyOf(fields)).toBe(
      '<h3><em><strong>&lt;Hi&gt;</strong></em></h3>\n<p><a href="/a/">a</a><br></p>\n<ol start="2"><li>b<ul><li>c</li></ul></li></ol>',
    );
  });

  it("is made from Mobiledoc text", async () => {
    const fields = mobiledoc({
      markups: [["a", ["href", "/a"]], ["em"]],
      atoms: [["soft-return", "", {}]],
      sections: [
        [
          1,
          "p",
          [
            [0, [0, 1], 1, "a"],
            [0, [], 1, "<"],
            [1, [], 0, 0],
          ],
        ],
        [3, "ul", [[[0, [], 0, "b"]]]],
      ],
    });
    expect(await bodyOf(fields)).toBe('<p><a href="/a"><em>a</em>&lt;</a><br></p>\n<ul><li>b</li></ul>');
  });

  it("stays Markdown where that is all there is", async () => {
    expect((await readPost({ markdown: "##Hi" })).record).toMatchObject({ body: "## Hi", format: "markdown" });
  });

  it.each([
    [
      {
        html: '<!--kg-gated-block:begin nonMember:false memberSegment:"status:-free" -->hush<!--kg-gated-block:end-->',
      },
      "members",
    ],
    [lexical({ type: "html", html: "hush", visibility: { web: { nonMember: false } } }), "members"],
    [lexical({ type: "email", html: "hush" }), "email"],
    [lexical({ type: "poll" }), '"poll" card'],
    [{ html: '<div class="kg-card kg-signup-card"><form>Join</form></div>' }, '"signup" card'],
  ])("leaves out %j, and says so", async (fields, note) => {
    expect(await readPost(fields)).toMatchObject({ record: { body: "" }, notes: [expect.stringContaining(note)] });
  });

  it("survives any value in a card's settings", async () => {
    const cards = fc.constantFrom(...CARDS).chain(([type, card]) =>
      fc.record({
        ...Object.fromEntries(Object.keys(card).map((key) => [key, fc.jsonValue({ maxDepth: 2 })])),
        type: fc.constant(type),
      }),
    );
    const posts = (await fc.sample(cards, { seed: 1, numRuns: 300 })).map((card) => post(lexical(card)));
    expect(recordsOf(await readTables({ posts }), "posts")).toHaveLength(300);
  });
});

describe("Ghost's formulas", () => {
  const LOADER = '<script src="https://cdn.example/katex.min.js"></script>';
  const settings = [{ key: "codeinjection_foot", value: LOADER }];
  const inline = (tex) => `<span class="math inline">${tex}</span>`;

  it("count where the site or the post loads a maths script", async () => {
    const html = "<p>$n$ and \\(m\\), for $5 or $10</p>";
    const marked = `<p>${inline("n")} and ${inline("m")}, for $5 or $10</p>`;
    expect(await bodyOf({ html })).toBe(html);
    expect(await bodyOf({ html, codeinjection_head: LOADER })).toBe(marked);
    expect((await readPost({ html }, { settings })).record.body).toBe(marked);
  });

  it("come from a Markdown card as typed, though Ghost's HTML garbled them", async () => {
    const card = mobiledoc({ cards: [["markdown", { markdown: "$a*b*\\{c\\}$ `$d$`" }]], sections: [[10, 0]] });
    const { record } = await readPost({ ...card, html: "<p>$a<em>b</em>{c}$ <code>$d$</code></p>" }, { settings });
    expect(record.body).toBe(`<p>${inline("a*b*\\{c\\}")} <code>$d$</code></p>`);
  });

  it("get double dollars in a Markdown post", async () => {
    const { record } = await readPost({ markdown: "So $a_1$ and \\(b\\)" }, { settings });
    expect(record.body).toBe("So $$a_1$$ and $$b$$");
  });
});

it("reports a file of a type that is not stored, and not one that will be copied", async () => {
  const notesOf = async (name) =>
    (await readPost({ html: `<p><a href="__GHOST_URL__/content/files/${name}">Get it</a></p>` })).notes;
  expect(await notesOf("data.csv")).toEqual([expect.stringContaining("does not store")]);
  expect(await notesOf("report.pdf")).toEqual([]);
});
