import { describe, expect, it } from "vitest";
import { lossesIn, read, SAVED_OTHERWISE } from "./reading.ts";

const ID = "0123456789ab";
const FILE = `posts/2020-05-04_Tea-${ID}.html`;
const CDN = "https://cdn-images-1.medium.com/max";

const graf = (tag, html, more = "") =>
  `<${tag} name="ab12" id="ab12" class="graf graf--${tag} ${more}">${html}</${tag}>`;
const TITLE = graf("h3", "Tea", "graf--title");
const image = (name) => `<img class="graf-image" data-width="800" data-height="600" src="${CDN}/800/${name}">`;
const shown = (name) => `<img src="${CDN}/4000/${name}" alt="" width="800" height="600">`;

function story(html, { title = "Tea", subtitle = "", id = ID, isDraft = false } = {}) {
  const byline = `<p>By <a href="https://medium.com/@cook" class="p-author h-card">The Cook</a> on
    <time class="dt-published" datetime="2020-05-04T10:00:00.000Z">May 4, 2020</time>.</p>
    <p><a href="https://medium.com/@cook/th%C3%A9-${id}" class="p-canonical">Canonical link</a></p>`;
  return `<!DOCTYPE html><html><head><title>${title}</title></head><body><article class="h-entry">
    <header><h1 class="p-name">${title}</h1></header><section data-field="subtitle" class="p-summary">${subtitle}</section>
    <section data-field="body" class="e-content"><section class="section"><div class="section-divider"><hr></div>
    <div class="section-content"><div class="section-inner">${html}</div></div></section></section>
    <footer>${isDraft ? "" : byline}</footer></article></body></html>`;
}

const postOf = async (html, fields, options) => (await read({ [FILE]: story(html, fields) }, options)).of("posts")[0];

describe("a Medium export", () => {
  it("gives a story its date, author and old addresses, without the repeated title", async () => {
    const html = TITLE + graf("h4", "With milk", "graf--subtitle") + graf("p", "Boil it.");
    const { format, records } = await read({ [FILE]: story(html, { subtitle: "With milk" }) });
    expect([format, records("people")]).toMatchObject(["medium", [{ username: "cook", name: "The Cook" }]]);
    expect(records("posts")).toMatchObject([
      {
        source: `medium:post:${ID}`,
        title: "Tea",
        summary: "With milk",
        body: "<p>Boil it.</p>",
        slug: "thé",
        status: "published",
        author: "cook",
        publishedAt: "2020-05-04T10:00:00.000Z",
        aliases: [`/@cook/th%C3%A9-${ID}`, `/th%C3%A9-${ID}`, `/p/${ID}`],
      },
    ]);
  });

  it("takes no summary from the story's first words", async () => {
    expect((await postOf(TITLE + graf("p", "Boil it well."), { subtitle: "Boil it…" })).record.summary).toBeUndefined();
  });

  it("publishes neither a draft nor a response", async () => {
    const { of } = await read({
      [FILE]: story(graf("p", "Thanks, that helped a lot."), { title: "Thanks, that helped…" }),
      "posts/draft_Pots-aaaaaaaaaaaa.html": story(TITLE, { isDraft: true }),
    });
    expect(of("posts")).toMatchObject([
      { record: { status: "draft" }, notes: [expect.stringContaining("response")] },
      { record: { status: "draft", aliases: [] }, notes: [] },
    ]);
  });

  it("knows a response by its want of a title, whatever headings follow", async () => {
    const response = await postOf(graf("p", "Two things.") + graf("h3", "First"), { title: "Two things." });
    expect(response).toMatchObject({ record: { status: "draft" }, notes: [expect.stringContaining("a guess")] });
    expect((await postOf(graf("h3", "Tea") + graf("p", "Boil it."))).record.status).toBe("published");
  });

  it("says that unlisted stories bear no mark, and can hold every story back", async () => {
    expect((await read({ [FILE]: story(TITLE) })).of("note")[0].note).toContain("unlisted");
    expect((await postOf(TITLE, {}, { membersOnly: "all" })).record.status).toBe("draft");
  });

  it("opens nothing but the stories", async () => {
    const others = [
      "README.html",
      "profile/profile.html",
      "sessions/sessions-0001.html",
      "ips/ips-0001.html",
      "a/b.json",
    ];
    const opened = new Set();
    await read({ [FILE]: story(TITLE), ...Object.fromEntries(others.map((path) => [path, story(TITLE)])) }, {}, opened);
    expect([...opened]).toEqual([FILE]);
  });

  it("fails a story that is cut off, and reads the next", async () => {
    const next = story(TITLE, { id: "aaaaaaaaaaaa" });
    const { of } = await read({ [FILE]: story(TITLE).slice(0, -60), "posts/2021-01-01_Tea-aaaaaaaaaaaa.html": next });
    expect(of("skipped")).toMatchObject([{ reason: expect.stringContaining("cut off"), failed: true }]);
    expect(of("posts")).toHaveLength(1);
  });

  it.each(Object.entries(SAVED_OTHERWISE))("reads the same in %s", async (_, save) => {
    const text = story(TITLE + graf("p", "Café"));
    expect((await read({ [FILE]: save(text) })).records("posts")).toEqual(
      (await read({ [FILE]: text })).records("posts"),
    );
  });
});

describe("a Medium story", () => {
  const caption = "<figcaption>Cats</figcaption>";
  it.each([
    ["headings", graf("h3", "Big") + graf("h4", "Small"), "<h2>Big</h2>\n<h3>Small</h3>"],
    ["a listing in pieces", graf("pre", "a<br>&nbsp; b") + graf("pre", "c"), "<pre><code>a\n  b\n\nc</code></pre>"],
    [
      "code in a language",
      '<pre data-code-block-lang="go" class="graf graf--pre graf--preV2"><span class="hljs-keyword">func</span> a</pre>',
      '<pre><code class="language-go">func a</code></pre>',
    ],
    [
      "a quotation in pieces",
      graf("blockquote", "a") + graf("blockquote", "b"),
      "<blockquote><p>a</p><p>b</p></blockquote>",
    ],
    [
      "a figure",
      graf("figure", image("0*a") + caption, "graf--layoutFillWidth"),
      `<figure class="alignfull">${shown("0*a")}${caption}</figure>`,
    ],
    [
      "a row of pictures",
      `<div class="sectionLayout--outsetRow">${graf("figure", image("a"))}${graf("figure", image("b") + caption)}</div>`,
      `<figure class="gallery alignwide"><figure>${shown("a")}</figure><figure>${shown("b")}</figure>${caption}</figure>`,
    ],
    [
      "a player",
      graf("figure", '<iframe src="https://player.vimeo.com/video/42" scrolling="no"></iframe>'),
      '<figure><iframe src="https://player.vimeo.com/video/42"></iframe></figure>',
    ],
    [
      "a gist",
      graf("figure", '<script src="https://gist.github.com/cook/abc.js"></script>'),
      '<p><a href="https://gist.github.com/cook/abc">https://gist.github.com/cook/abc</a></p>',
    ],
    [
      "a link's preview",
      graf(
        "div",
        '<a href="https://example.com/a"><strong>Pots</strong><br><em class="markup--mixtapeEmbed-em">On pots</em>example.com</a> And pans<a class="mixtapeImage" href="https://example.com/a"></a>',
        "graf--mixtapeEmbed",
      ),
      '<div class="callout"><p><strong><a href="https://example.com/a">Pots</a></strong><br>On pots<br><small>example.com</small></p></div>\n<p>And pans</p>',
    ],
    [
      "a link to a story of its own",
      graf("p", `<a href="https://cook.medium.com/tea-${ID}" rel="nofollow" target="_blank">a</a>`),
      `<p><a href="/p/${ID}">a</a></p>`,
    ],
  ])("converts %s, and loses nothing", async (_, html, body) => {
    const post = await postOf(TITLE + html);
    expect([post.record.body, await lossesIn(post)]).toEqual([body, []]);
  });

  it("has its images copied, though their names have no ending", async () => {
    expect([...(await postOf(TITLE + graf("figure", image("0*a")))).hosted.keys()]).toEqual([`${CDN}/4000/0*a`]);
  });
});
