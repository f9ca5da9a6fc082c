import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { importCommand } from "../../cli/import/command.ts";
import { findAll, folderOf, readAll, recordsOf } from "./folder.ts";

const dated = (fields = "", body = "Text") => `---\ntitle: A b\ndate: 2020-05-04\n${fields}\n---\n${body}`;
const bySlug = async (files, options) => {
  const findings = await findAll(folderOf(files), options);
  return Object.fromEntries(
    findings.filter(({ kind }) => kind === "posts").map(({ record, notes }) => [record.slug, { ...record, notes }]),
  );
};
const statuses = async (files) =>
  Object.fromEntries(Object.values(await bySlug(files)).map(({ slug, status, type }) => [slug, `${status} ${type}`]));

describe("a Hexo site", () => {
  const config = { "_config.yml": "url: https://old.example\nsource_dir: source" };

  it("has its posts, drafts and pages, and no scaffolds", async () => {
    const files = {
      "scaffolds/page.md": "---\ntitle: {{ title }}\n---",
      "themes/t/source/x.md": "Hi",
      "source/_posts/a.md": dated(),
      "source/_posts/_b.md": dated(),
      "source/_drafts/c.md": dated(),
      "source/about/index.md": dated(),
    };
    expect(await statuses({ ...config, ...files })).toEqual({
      a: "published post",
      _b: "draft post",
      c: "draft post",
      about: "published page",
    });
  });

  it.each([
    "title: Low water\ndate: 2020-05-04 10:00:00\ntags: [sea]\n---\nText",
    '"title": "Low water",\n"date": "2020-05-04 10:00:00", "tags": ["sea"]\n;;;\nText',
  ])("reads front matter without an opening rule: %j", async (file) => {
    expect((await bySlug({ ...config, "source/_posts/a.md": file })).a).toMatchObject({
      title: "Low water",
      publishedAt: "2020-05-04 10:00:00",
      tags: ["sea"],
      body: "Text",
      aliases: ["/2020/05/04/a/"],
    });
  });

  it.each([
    ["permalink: :category/:title/", "source/_posts/sea/a.md", "categories: [Old Maps]", "/Old-Maps/sea/a/"],
    ["permalink: p/:abbrlink.html", "source/_posts/a.md", "abbrlink: 0f3c", "/p/0f3c.html"],
    ["new_post_name: :year-:month-:day-:title.md\nroot: /b/", "source/_posts/2020-05-04-a.md", "", "/b/2020/05/04/a/"],
    ["", "source/a.md", "", "/a.html"],
  ])("with %j keeps its addresses", async (more, path, fields, url) => {
    const { a } = await bySlug({ "_config.yml": `source_dir: source\n${more}`, [path]: dated(fields) });
    expect(a.aliases[0]).toBe(url);
  });

  it.each([
    ["{% codeblock lang:js %}\n`a<b>`\n\n    tide(1)\n{% endcodeblock %}", "```js\n`a<b>`\n\n    tide(1)\n```"],
    ["{% include_code lang:sh a.sh from:2 %}", "```sh\nls\n```"],
    ["{% asset_img a.png The quay %}", '<img src="/2020/05/04/a/a.png" alt="The quay">'],
    ['{% img wide /a.png 90 60 "Title" "Alt" %}', '<img src="/a.png" alt="Alt" title="Title" width="90" height="60">'],
    [
      "{% post_link b %} {% post_link b 'See b' %} [c]({% post_path b %})",
      '<a href="/b">A b</a> <a href="/b">See b</a> [c](/b)',
    ],
    [
      "{% blockquote The log %}\nCalm.\n{% endblockquote %}",
      "<blockquote>\n\nCalm.\n\n<p><cite>The log</cite></p></blockquote>",
    ],
    ["{% note info no-icon %}\n*Hi*\n{% endnote %}", '<div class="callout">\n\n*Hi*\n\n</div>'],
    ["`{% youtube a %}` {% raw %}{{ b }}{% endraw %}", "`{% youtube a %}` {{ b }}"],
    ["<!-- toc -->\n\nOne\ntwo\n```\na\nb\n```", "[TOC]\n\n\nOne  \ntwo\n```\na\nb\n```"],
  ])("has %j rewritten", async (body, rewritten) => {
    const files = {
      "source/_posts/a.md": dated("", body),
      "source/_posts/b.md": dated(),
      "source/downloads/code/a.sh": "cd\nls\n",
    };
    expect((await bySlug({ ...config, ...files })).a).toMatchObject({ body: rewritten, notes: [] });
  });

  it("finds an image in the post's own folder", async () => {
    const [{ fileOf }] = await readAll(
      folderOf({ ...config, "source/_posts/A.md": dated(), "source/_posts/A/x.png": "" }),
    );
    expect(["x.png", "/2020/05/04/A/x.png", "y.png"].map((url) => Boolean(fileOf(url)))).toEqual([true, true, false]);
  });
});

describe("a Zola site", () => {
  const config = { "config.toml": 'base_url = "https://old.example"\nignored_content = ["*.wip.md"]' };

  it("keeps its addresses and its links", async () => {
    const posts = await bySlug({
      ...config,
      "content/spring.md":
        '+++\npath = "2020/05/04/spring"\naliases = ["old"]\n+++\n[a](@/log/2020-05-11_Névé.md#x) [b](@/gone.md)',
      "content/log/2020-05-11_Névé.md": '+++\n[taxonomies]\ntags = ["sea"]\n+++\nText',
    });
    expect(posts.spring).toMatchObject({
      type: "post",
      publishedAt: "2020-05-04",
      aliases: ["/2020/05/04/spring/", "/old"],
      body: "[a](/neve#x) [b](@/gone.md)",
      notes: ["It links to a file that is not there: @/gone.md"],
    });
    expect(posts.Névé).toMatchObject({ aliases: ["/log/neve/"], tags: ["sea"] });
  });

  it("has its posts, drafts and pages", async () => {
    const files = {
      "content/a.md": dated(),
      "content/about.md": "+++\n+++\nHi",
      "content/c.wip.md": dated(),
      "content/next/_index.md": "+++\ndraft = true\n+++",
      "content/next/d.md": dated(),
    };
    expect(await statuses({ ...config, ...files })).toEqual({
      a: "published post",
      about: "published page",
      "c.wip": "draft post",
      d: "draft post",
    });
  });

  it.each([
    ['{{ youtube(id="dQw4w9WgXcQ", class="a") }}', "https://youtu.be/dQw4w9WgXcQ", []],
    [
      '{% note(title="Mind, now") %}\nHi\n{% end %}',
      '<div class="callout"><p><strong>Mind, now</strong></p>\n\nHi\n\n</div>',
      [],
    ],
    ["{{/* a() */}} {%/* end */%}", "{{ a() }} {% end %}", []],
    ["```rust,linenos\nlet a;\n```", "```rust linenos\nlet a;\n```", []],
    ["{{ map(zoom=3) }}", "{{ map(zoom=3) }}", ["Left as text: {{ map(zoom=3) }}"]],
  ])("has %j rewritten", async (written, body, notes) => {
    expect((await bySlug({ ...config, "content/a.md": dated("", written) })).a).toMatchObject({ body, notes });
  });
});

describe("an Eleventy site", () => {
  const config = { "eleventy.config.js": 'export const config = { dir: { input: "src", layouts: "frames" } };' };

  it("has its posts, drafts and pages, and no layouts", async () => {
    const files = {
      ".eleventyignore": "src/posts/c.md",
      "src/_includes/x.md": "Hi",
      "src/frames/y.md": "Hi",
      "src/posts/a.md": "---\ndate: Last Modified\n---\nHi",
      "src/posts/b.md": dated("permalink: false"),
      "src/posts/c.md": dated(),
      "src/about.md": "Hi",
    };
    expect(await statuses({ ...config, ...files })).toEqual({
      a: "published post",
      b: "draft post",
      c: "draft post",
      about: "published page",
    });
  });

  it.each([
    [{}, ["/posts/a/"]],
    [{ "src/posts/posts.json": '{"permalink": "blog/{{ page.fileSlug }}/index.html"}' }, ["/blog/a/"]],
    [
      {
        "src/posts/posts.11tydata.js": `export default { permalink: "/{{ page.date | date: '%Y/%m' }}/{{ title | slugify }}/" }`,
      },
      ["/2020/05/a-b/"],
    ],
    [{ "src/posts/posts.11tydata.js": "export default { permalink: (data) => pathOf(data) }" }, []],
  ])("with the data %j keeps the addresses it can know", async (data, aliases) => {
    const { a } = await bySlug({ ...config, ...data, "src/posts/a/2020-05-04-index.md": dated() });
    expect([a.aliases, a.notes.length]).toEqual([aliases, 1 - aliases.length]);
  });

  it("fills in includes and data, and keeps a collection's name out of the tags", async () => {
    const { a } = await bySlug({
      ...config,
      "src/_includes/sign.njk": "By {{ site.name }}{# secret #}",
      "src/_data/site.json": '{"name": "the crew"}',
      "src/log/log.json": '{"tags": "log"}',
      "src/log/a.md": dated("tags: [log, sea]", '{% include "sign.njk" %}\n\n::: tip Mind\nHi\n:::'),
    });
    expect(a).toMatchObject({
      tags: ["sea"],
      body: 'By the crew\n\n<div class="callout"><p><strong>Mind</strong></p>\n\nHi\n\n</div>',
    });
  });
});

describe("an Astro site", () => {
  const files = {
    "astro.config.mjs": 'export default defineConfig({ site: "https://old.example" });',
    "src/content/blog/a.md": "---\ntitle: A\npubDate: Jul 08 2022\n---\nHi",
    "src/content/blog/b.md": "---\npublished: 2022-07-09\ndraft: true\n---\nHi",
    "src/pages/about.md": "Hi",
  };

  it("says that its code made the addresses of a collection", async () => {
    expect(await bySlug(files)).toMatchObject({
      a: { type: "post", status: "published", aliases: [], notes: [expect.stringContaining("Give the pattern")] },
      b: { status: "draft", publishedAt: "2022-07-09" },
      about: { type: "page", aliases: ["/about/"], notes: [] },
    });
  });

  it("takes their pattern", async () => {
    expect(await bySlug(files, { permalink: "/:section/:year/:slug/" })).toMatchObject({
      a: { aliases: ["/blog/2022/a/"], guid: "https://old.example/blog/2022/a/", notes: [] },
      about: { aliases: ["/about/"] },
    });
    expect((await bySlug(files, { permalink: "/:slgu/" })).a.notes).toEqual([expect.stringContaining("/:slgu/")]);
  });

  it("refuses a pattern that has no placeholder, or that is given for an export", async () => {
    const root = folderOf({ ...files, "blog.xml": "<rss></rss>" });
    await expect(importCommand(root, { permalink: "/blog/" })).rejects.toThrow("--permalink needs a pattern");
    await expect(importCommand(join(root, "blog.xml"), { permalink: "/:slug" })).rejects.toThrow("is for Markdown");
  });

  it("reads the Markdown inside MDX's elements, however it is indented", async () => {
    const body =
      '<Tabs>\n  <Tab>\n    ```js\n    <A />\n    ```\n  </Tab>\n</Tabs>\n\n<p className="small">[a](/a)</p>';
    const { c } = await bySlug({ ...files, "src/content/blog/c.mdx": dated("", body) });
    expect(c.body.split(/\n{2,}/)).toEqual(["```js\n<A />\n```", '<div class="small">', "[a](/a)", "</div>"]);
  });

  it("reads MDX as Markdown, and reports its components", async () => {
    const body = [
      'import { Image } from "astro:assets";\nimport quay from "./quay.png";',
      '<Image src={quay} alt="Quay" />{/* secret */}',
      "<Chart data={{ a: [1 > 0] }} />",
      "<Tabs>\n    *Calm*\n</Tabs>",
      '```js\nimport a from "a";\n<Chart />\n```',
    ];
    const { c } = await bySlug(
      { ...files, "src/content/blog/c.mdx": dated("", body.join("\n\n")) },
      { permalink: "/:slug" },
    );
    expect(c.body.split(/\n{2,}/)).toEqual(['<figure><img src="./quay.png" alt="Quay"></figure>', "*Calm*", body[4]]);
    expect(c.notes).toEqual([
      "Its private comments were left out.",
      "Its <Tabs> component was left out, but not the text inside it.",
      "Its <Chart> component was left out.",
    ]);
  });
});

describe("writing that is not imported", () => {
  it("counts as a failure where readers could see it", async () => {
    const root = folderOf({
      "hugo.toml": "",
      "content/about.org": "",
      "content/post/a.adoc": "",
      "content/post/b.Rmd": "",
      "content/post/b.html": dated(),
      "notes/c.rst": "",
    });
    symlinkSync(join(root, "hugo.toml"), join(root, "content/post/d.md"));
    const skipped = (await readAll(root)).filter(({ kind }) => kind === "skipped");
    expect(skipped.map(({ row, failed }) => `${row} ${failed}`)).toEqual([
      "Pages true",
      "Posts true",
      "Other false",
      "Posts true",
      "Other false",
    ]);
  });

  it.each([
    ["hidden: true", "Its “hidden” field may have kept it from readers, so it is a draft."],
    ["expiryDate: 2001-01-01", "It has expired, so it is a draft."],
  ])("is not said to have been private for %j", async (field, note) => {
    expect((await bySlug({ "a.md": dated(field) })).a).toMatchObject({ status: "draft", notes: [note] });
  });
});

it("keeps authors apart whose names differ late, and together whose names differ in case", async () => {
  const names = [
    "The Harbour Survey Working Group",
    "The Harbour Survey Working Party",
    "the harbour survey working group",
  ];
  const files = Object.fromEntries(names.map((name, index) => [`${index}.md`, dated(`author: ${name}`)]));
  const findings = await findAll(folderOf(files));
  expect(recordsOf(findings, "people").map(({ username }) => username)).toEqual(names.slice(0, 2));
  expect(recordsOf(findings, "posts").map(({ author }) => author)).toEqual([names[0], names[1], names[0]]);
});
