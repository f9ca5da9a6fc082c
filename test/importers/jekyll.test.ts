import { describe, expect, it } from "vitest";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { findAll, folderOf, readAll, readOne, recordsOf } from "./folder.ts";

const read = (body, fields = "") => readOne("_posts/2020-01-02-a.md", `---\n${fields}\n---\n${body}`);
const render = ({ body, format }) => renderBody({ body, format, summary: "" });

describe("a Jekyll post", () => {
  it.each([
    [
      "{% highlight js linenos %}\n{% raw %}{{ site.url }}{% endraw %}\n{% endhighlight %}",
      "```js\n{{ site.url }}\n```",
    ],
    ["[a]({{ site.url }}{{ site.baseurl }}/a) [b]({{ 'b' | relative_url }})", "[a](/a) [b](/b)"],
    ["[c]({% post_url 2019-01-01-c %}) of {{ page.date | date: '%c' }}", "[c](/c) of 2020-01-02"],
    ["![Cat](/c.png){: .align-left width='90'}", '<img src="/c.png" alt="Cat" class="alignleft" width="90">'],
    ["One\n\n*Two*\n{: .text-center}", 'One\n\n<div class="has-text-align-center">\n\n*Two*\n\n</div>'],
    ["See\n{% youtube dQw4w9WgXcQ %}\nnow", "See\n\nhttps://youtu.be/dQw4w9WgXcQ\n\nnow"],
    ['{% include video id="12" provider="vimeo" %}', "https://vimeo.com/12"],
    ["{% gist ada/c0ffee a.rb %}", "https://gist.github.com/ada/c0ffee"],
    ["![a]({% link assets/a.png %})", "![a](/assets/a.png)"],
    [
      '{% include figure image_path="/a.png" alt="A" caption="*Hi*" %}',
      '<figure><img src="/a.png" alt="A"><figcaption><em>Hi</em></figcaption></figure>',
    ],
    ["1. a\n  * b\n    1. c\n2. d", "1. a\n   * b\n     1. c\n2. d"],
    ["| a |\n|---|\n| b |\n|===|\n| c |", "| a |\n|---|\n| b |\n| c |"],
    ["Tea\n: A drink.", "<dl>\n<dt>Tea</dt>\n<dd>A drink.</dd>\n</dl>"],
    ["Use CSS --- now.\n\n*[CSS]: Styles", 'Use <abbr title="Styles">CSS</abbr> — now.'],
    ["<table>\n  <tr>\n\n    <td>a</td>\n</table>", "<table>\n  <tr>\n    <td>a</td>\n</table>"],
  ])("has %j rewritten", async (body, rewritten) => {
    expect((await read(body)).record.body).toBe(rewritten);
  });

  it("keeps kramdown inside code as it is", async () => {
    const body = "```\nText --- more\n{: .small}\n```\n\nType `![a](b){: .c}`.\n\n    Tea\n    : A drink.";
    expect(await read(body)).toMatchObject({ record: { body }, notes: [] });
  });

  it("breaks at its own excerpt separator", async () => {
    expect((await read("a<!--cut-->b", "excerpt_separator: <!--cut-->")).record.body).toBe("a<!--more-->b");
  });

  it("keeps an unknown tag as text, and reports it", async () => {
    const body = "{% include map.html %}";
    expect(await read(body)).toMatchObject({ record: { body }, notes: [`Left as text: ${body}`] });
  });
});

describe("a Jekyll site", () => {
  const post = "---\ncategories: Travel\ndate: 2020-01-02 23:30 -0500\n---\nHi";
  const site = (config, files = {}) =>
    findAll(folderOf({ "_config.yml": config, "_posts/2020-01-02-trip.md": post, ...files }));

  it.each([
    [
      "",
      [
        "/travel/2020/01/03/trip.html",
        "/travel/2020/01/03/trip",
        "/travel/2020/01/02/trip.html",
        "/travel/2020/01/02/trip",
      ],
    ],
    ["permalink: pretty\ntimezone: America/New_York", ["/travel/2020/01/02/trip/"]],
    ["permalink: /:short_year/:i_month/:title/\nbaseurl: /blog", ["/blog/20/1/trip/", "/20/1/trip/"]],
    ["defaults:\n- scope: {path: '', type: posts}\n  values: {permalink: '/p/:slug/'}", ["/p/trip/"]],
  ])("with the configuration %j keeps its addresses", async (config, aliases) => {
    expect(recordsOf(await site(config), "posts")[0].aliases).toEqual(aliases);
  });

  it("gives its address, its feed's ids and its feed's old addresses", async () => {
    const findings = await site("url: https://example.com\npermalink: none\nfeed: {path: news.xml}");
    expect(findings[0]).toEqual({ kind: "site", urls: ["https://example.com"] });
    expect(recordsOf(findings, "posts")[0].guid).toBe("https://example.com/travel/trip");
    expect(recordsOf(findings, "redirects").map(({ source }) => source)).toEqual([
      "/atom.xml",
      "/rss.xml",
      "/news.xml",
    ]);
  });

  it("has pages, authors and a menu", async () => {
    const findings = await site("", {
      "about.md": "---\ntitle: About\nauthor: ada\nlast_modified_at: 2021-02-03\nimage: {path: /assets/a.png}\n---\nHi",
      "_data/authors.yml": "ada: {name: Ada L, bio: Counts.}",
      "_data/navigation.yml": "main:\n- {title: Me, url: /about.html}\n- {title: Code, url: 'https://example.com'}",
      "assets/a.png": "",
    });
    const { record, fileOf } = findings.find(({ place }) => place === "about.md");
    expect(record).toMatchObject({
      type: "page",
      author: "ada",
      updatedAt: "2021-02-03",
      aliases: ["/about.html", "/about"],
    });
    expect(fileOf(record.featuredImage).path).toMatch(/assets.a\.png$/);
    expect(recordsOf(findings, "people")).toMatchObject([{ username: "ada", name: "Ada L", bio: "Counts." }]);
    expect(recordsOf(findings, "menu")[0].items).toEqual([
      { label: "Me", post: record.source },
      { label: "Code", url: "https://example.com" },
    ]);
  });

  it("nests a menu as its data does, or as pages do for Eleventy's plugin", async () => {
    const findings = await site("", {
      "_data/navigation.yml": "- {title: More, url: '#', children: [{title: Code, url: /code}]}",
      "a.md": "---\neleventyNavigation: {key: Birds}\n---\nHi",
      "b.md": "---\neleventyNavigation: {key: heron, title: Herons, parent: Birds}\n---\nHi",
    });
    expect(recordsOf(findings, "menu")[0].items).toEqual([
      { label: "More", children: [{ label: "Code", url: "/code" }] },
      { label: "Birds", post: expect.any(String), children: [{ label: "Herons", post: expect.any(String) }] },
    ]);
  });

  it("keeps what Jekyll never published as drafts", async () => {
    const files = { "notes/a.md": post, "_ideas/b.md": post, "_recipes/c.md": post };
    const findings = await site("exclude: [notes/]\ncollections: {recipes: {output: true}}", files);
    const statuses = Object.fromEntries(recordsOf(findings, "posts").map(({ slug, status }) => [slug, status]));
    expect(statuses).toEqual({ a: "draft", b: "draft", c: "published", trip: "published" });
  });
});

it("leaves plain Markdown that only writes about Liquid alone", async () => {
  const body = "Type `{{ site.url }}` --- or not.";
  expect((await readOne("a.md", body)).record.body).toBe(body);
});

it.runIf(process.env.CORPUS_DIR)("reads the whole Jekyll corpus, and leaves no tag outside code", async () => {
  const findings = await readAll(`${process.env.CORPUS_DIR}/markdown/jekyll`);
  expect(findings).toHaveLength(24);
  for (const { record, place } of findings) {
    const [, name] = /\d{4}-\d\d-\d\d-(.+)\.md$/.exec(place);
    expect(record).toMatchObject({ type: "post", slug: name, title: expect.stringMatching(/\S/) });
    expect(record.aliases[0]).toMatch(
      new RegExp(`/${record.publishedAt.slice(0, 10).replaceAll("-", "/")}/${name}.html$`),
    );
    expect((await render(record)).html.replace(/<code.*?<\/code>/gs, "")).not.toMatch(/\{[{%:]|&lt;t[dr]/);
  }
});
