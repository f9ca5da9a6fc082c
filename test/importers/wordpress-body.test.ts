import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { attachment, item, readPost } from "./wordpress-export.ts";

const block = (name, html, attributes = "") => `<!-- wp:${name} ${attributes}-->\n${html}\n<!-- /wp:${name} -->`;
const link = (url) => `<p><a href="${url}">${url}</a></p>`;
const VIDEO = "https://youtu.be/abcdefghijk";

describe("a WordPress body", () => {
  it.each([
    ["One\ntwo<br />\nthree\n\n\n<em>Four</em>", "<p>One<br>two<br>three</p>\n<p><em>Four</em></p>"],
    ["<h2>A</h2>\nB\n<ul>\n<li>C</li>\n</ul>", "<h2>A</h2>\n<p>B</p>\n<ul><li>C</li></ul>"],
    ["<blockquote>A\n\nB</blockquote>", "<blockquote><p>A</p><p>B</p></blockquote>"],
    ["<pre>a\n\n[gallery]</pre>", "<pre>a\n\n[gallery]</pre>"],
    ["A\n\n<!--more Read on-->\n\nB<!--nextpage-->C", "<p>A</p>\n<!--more-->\n<p>B</p>\n<hr>\n<p>C</p>"],
    ['<span style="text-decoration: underline;">A</span> < b', "<p><u>A</u> &lt; b</p>"],
    ["Use <textarea> here\n\nB", "<p>Use &lt;textarea> here</p>\n<p>B</p>"],
    [`See\n${VIDEO}\nthis`, `<p>See</p>\n${link(VIDEO)}\n<p>this</p>`],
    [`[embed width="5"]${VIDEO}[/embed]`, link(VIDEO)],
    [`[youtube=${VIDEO}]`, link(VIDEO)],
    ['[audio mp3="/a.mp3"][/audio]', '<figure><audio controls src="/a.mp3"></audio></figure>'],
    ['[code lang="js"]\na[i] <b\n\nc\n[/code]', '<pre><code class="language-js">a[i] &lt;b\n\nc</code></pre>'],
    ['<pre class="brush: php">a</pre>', '<pre><code class="language-php">a</code></pre>'],
    ["Type [[gallery]] [sic]", "<p>Type [gallery] [sic]</p>"],
    [
      '[caption align="alignleft"]<img src="/a.jpg" srcset="/b.jpg 2x" class="size-full"> A <b>cat</b>[/caption]',
      '<figure class="alignleft"><img src="/a.jpg"><figcaption>A <b>cat</b></figcaption></figure>',
    ],
    [
      '<a href="http://www.old.example/a/#b">A</a><a href="https://old.example/a.pdf">B</a>',
      '<p><a href="/a/#b">A</a><a href="https://old.example/a.pdf">B</a></p>',
    ],
    [block("group", `<div class="wp-block-group">${block("paragraph", "<p>A\nb</p>")}</div>`), "<p>A\nb</p>"],
    [
      block(
        "gallery",
        '<figure class="wp-block-gallery"><figure class="alignleft"><img src="/a.jpg"></figure></figure>',
      ),
      '<figure class="gallery"><figure><img src="/a.jpg"></figure></figure>',
    ],
    [
      block("file", '<div class="wp-block-file">A<a href="/a.pdf" class="wp-block-file__button">Get</a></div>'),
      '<p>A <a href="/a.pdf" class="button">Get</a></p>',
    ],
    [block("verse", '<pre class="wp-block-verse">A\nb</pre>'), "<p>A<br>b</p>"],
    [
      block("cover", '<div class="wp-block-cover" style="background-image:url(/a.jpg)"><p>A</p></div>'),
      '<figure class="cover"><img src="/a.jpg" alt=""><div><p>A</p></div></figure>',
    ],
  ])("has %j rewritten", async (body, rewritten) => {
    expect(await readPost({ body })).toMatchObject({ body: rewritten, notes: [] });
  });

  it("plays an embed block", async () => {
    const html = `<figure class="wp-block-embed"><div class="wp-block-embed__wrapper">\n${VIDEO}\n</div></figure>`;
    const { body } = await readPost({ body: block("embed", html) });
    expect((await renderBody({ body, format: "html", summary: "" })).html).toContain("<iframe");
  });

  it("fills a gallery from attachments that come later in the file", async () => {
    const files = [
      attachment(2, "b.jpg", { post_parent: 1, menu_order: 2 }),
      attachment(3, "a.jpg", { post_parent: 1 }),
    ];
    const shown = async (body) => (await readPost({ body }, ...files)).body.match(/\w\.jpg(?=" alt)/g);
    expect(await shown("[gallery]")).toEqual(["a.jpg", "b.jpg"]);
    expect(await shown('[gallery ids="2,99"]')).toEqual(["b.jpg"]);
  });

  it("gets its footnotes and reusable blocks, even one that uses itself", async () => {
    const use = '<!-- wp:block {"ref":2} /-->';
    const { body } = await readPost(
      {
        body: `${use}<p><sup class="fn"><a href="#n" id="n-link">1</a></sup></p><!-- wp:footnotes /-->`,
        meta: { footnotes: '[{"id":"n","content":"Note"}]' },
      },
      item({ post_id: 2, post_type: "wp_block", body: `<p>Shared</p>${use}` }),
    );
    expect(body).toMatch(/^<p>Shared<\/p>.*<li id="fn1" class="footnote-item"><p>Note <a href="#fnref1"/s);
    expect(body).toContain('<sup class="footnote-ref"><a href="#fn1" id="fnref1">1</a></sup>');
  });

  it("names each shortcode left as text and each block left out", async () => {
    const query = block("query", `<div>${block("query", "<p>No results</p>")}</div>`);
    const { body, notes } = await readPost({
      body: `${query}<!-- wp:search /-->[form id="1"] [box]A[/box]\n\n[gallery]`,
    });
    expect(body).toBe('<p>[form id="1"] [box]A[/box]</p>\n<p>[gallery]</p>');
    expect(notes.map((note) => note.split(": ")[1])).toEqual(["query", "search", "[form]", "[box]", "[gallery]"]);
  });

  it("leaves out a block that was hidden from readers", async () => {
    const hidden = block("group", block("group", "<p>Hush</p>"), '{"metadata":{"blockVisibility":false}} ');
    expect(await readPost({ body: `${hidden}<p>A</p>` })).toMatchObject({
      body: "<p>A</p>",
      notes: ["A block that was hidden from readers was left out."],
    });
  });

  it("survives tags nested without end", async () => {
    expect((await readPost({ body: `${"<div><b>".repeat(5000)}Deep` })).body).toContain("Deep");
  });

  it("loses no word, however its markup is jumbled", async () => {
    const pieces = `<p>|</p>|<div>|</div>|<b>|</b>|<li>|<pre>|<br>|\n|\n\n|[caption]|[/caption]|[x a=1]|<!--more-->|&
      |<!-- wp:group -->|<!-- /wp:group -->|<!-- wp:query -->|<script>|<div class="wp-block-cover">| word `.split("|");
    const keepsWords = async (parts) => {
      const { body } = await readPost({ body: parts.join("") });
      expect(body.split("word").length).toBe(parts.join("").split("word").length);
    };
    await fc.assert(fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { size: "medium" }), keepsWords), {
      seed: 1,
    });
  });
});
