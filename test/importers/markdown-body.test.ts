import { symlinkSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { folderOf, readAll } from "./folder.ts";

const POST = "_posts/2020-01-02-a.md";
const read = async (body, files = {}) =>
  (await readAll(folderOf({ "_config.yml": "title: Blog", [POST]: `---\n---\n${body}`, ...files }))).find(
    ({ record }) => record?.slug === "a",
  );
const render = ({ record }) => renderBody({ ...record, summary: "" });
const htmlOf = async (body) => (await render(await read(body))).html.replace(/>\s+</g, "><");
const cellsOf = (html) =>
  [...html.matchAll(/<tr>(.*?)<\/tr>/gs)].map(([, row]) =>
    [...row.matchAll(/<t[dh]\b[^>]*>(.*?)<\/t[dh]>/gs)].map(([, cell]) => cell),
  );

describe("HTML in Markdown", () => {
  it.each([
    ["<p>The tides:\n    <br>\n\n    <ul>\n        <li>Noon</li>\n    </ul>\n</p>", "<ul><li>Noon</li></ul>"],
    ["<table>\n  <tr>\n    <td>High</td>\n\n    <td>Low</td>\n  </tr>\n</table>", "<td>High</td><td>Low</td>"],
    ['<div markdown="1">\n    *Calm*\n\n    - sea\n</div>', "<p><em>Calm</em></p><ul><li>sea</li></ul>"],
    ['- a\n\n  <img src="/b.png">\n  *Calm*', "<em>Calm</em>"],
    ["<div>\n<svg>\n  <rect/>\n\n  <text>4 m</text>\n</svg>\n</div>", "<text>4 m</text></svg>"],
    ["<div>\n  <p>\n    High</div>\n\n    <p>Low</p>", "<p>Low</p>"],
    ['<img src="/a.png">  \n<small>[Source](/a.tex)</small>', '<br><small><a href="/a.tex">Source</a></small>'],
    [
      "<span>\nSee [the log][l].\n</span>\n\n[l]: /log 'The RN log'\n\n*[RN]: Royal Navy",
      '<a href="/log" title="The RN log">',
    ],
    ["<div>a</div>\n*Calm*", "<em>Calm</em>"],
    ['<table><tr><td markdown="span">Quay[^q]</td></tr></table>\n\n[^q]: Dredged.', 'class="footnote-ref"'],
  ])("%j is markup, not code", async (body, part) => {
    const html = await htmlOf(body);
    expect(html).toContain(part);
    expect(html).not.toMatch(/<pre|\*|\[\^/);
  });

  it("leaves an indented listing of HTML as code", async () => {
    expect((await render(await read("<div>Type</div>\n\n    <div>a</div>"))).text).toContain("<div>a</div>");
  });
});

describe("a listing", () => {
  it.each([
    ["<pre><code>vector<int> a;</code></pre>", "vector<int> a;"],
    ["<div>\n<pre>#include <map>\n\n    *a* = 1;</pre>\n</div>", "*a* = 1;"],
    ["Use <code>List<T></code>.", "List<T>"],
    ["- a\n\n  {% highlight c %}\nint a<b;\n  {% endhighlight %}", "int a<b;"],
  ])("arrives as typed from %j", async (body, code) => {
    expect((await render(await read(body))).text).toContain(code);
  });

  it.each(["```ruby{1,3}\na\n```", "```{ruby eval=FALSE}\na\n```", "~~~\na\n\nb\n~~~\n{: .language-ruby}"])(
    "keeps the language of %j",
    async (body) => {
      expect(await htmlOf(body)).toMatch(/^(?!.*\{:).*language-ruby/s);
    },
  );

  it("keeps any fenced code as it is", async () => {
    const lines = fc.array(
      fc.constantFrom(
        "",
        "  ",
        "$a$ \\(b\\)",
        "{: .c}",
        "| d |",
        "<div>",
        "    <e>",
        "**f **",
        "##g",
        "::: tip",
        ":::",
        "<pre><h></pre>",
      ),
    );
    const property = fc.asyncProperty(lines, async (code) => {
      const body = `Text\n\n${["```", ...code, "```"].join("\n")}`;
      expect((await read(body, { "_config.yml": "math: true" })).record.body).toBe(body);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("kramdown", () => {
  it.each([
    [
      "|------|\n| Port | Depth |\n|------|\n| Quay | 4 |",
      [
        ["Port", "Depth"],
        ["Quay", "4"],
      ],
    ],
    [
      "Port | High | Low\n---- | ----\nQuay | 4 | 1",
      [
        ["Port", "High", "Low"],
        ["Quay", "4", "1"],
      ],
    ],
    [
      '{: class="wide"}\n| Port |\n|---+---|\n| Quay | 4 |',
      [
        ["Port", ""],
        ["Quay", "4"],
      ],
    ],
  ])("has the table %j", async (body, cells) => {
    expect(cellsOf(await htmlOf(body))).toEqual(cells);
  });

  it("has tables without a header, but not of a sentence with a pipe", async () => {
    expect(cellsOf(await htmlOf("| Quay | 4 |\n| Pier | 2 |")).slice(-2)).toEqual([
      ["Quay", "4"],
      ["Pier", "2"],
    ]);
    expect(await htmlOf("Home | About")).toBe("<p>Home | About</p>");
  });

  it.each([
    ['![Quay](/q.png)\n{: class="centre"}\n*At noon.*\n{:.caption}', "At noon."],
    ["- a\n  {: .b}\n- {:.c} d `e`{:.f}", "a\nd e"],
    ["> a\n> {: .b}", "a"],
    ['[a][b]{:target="_blank"}{:rel="me"}\n\n[b]: /b', "a"],
    ['{::options auto_ids="false" /}\n{:b: .c}\n\na', "a"],
  ])("shows none of the attribute lists in %j", async (body, text) => {
    const found = await read(body);
    expect([(await render(found)).text, found.notes]).toEqual([text, []]);
  });

  it.each([
    ["* Contents\n{:toc}\n\n## A", "[TOC]\n\n\n## A"],
    ["**Calm: ****sea****.** **\u00a0**A mask: 19****17", "**Calm: sea.** \u00a0A mask: 19****17"],
    ["**Calm **sea, **rough:**wind, 2 ** 3 ** 4", "**Calm** sea, <strong>rough:</strong>wind, 2 ** 3 ** 4"],
    ["[^1]: See [a][b].\n[b]: /b\n[c]: /c", "[^1]: See [a][b].\n\n[b]: /b\n[c]: /c"],
    ["#One\n\n##Two", "# One\n\n## Two"],
    ["#hashtag", "#hashtag"],
    ["[a](So said Dr. No then)", "[a](So said Dr. No then)"],
    ['![a](/my cat.png) [b](/b "A "c" d")', '![a](/my%20cat.png) [b](/b "A &quot;c&quot; d")'],
  ])("has %j rewritten", async (body, rewritten) => {
    expect((await readAll(folderOf({ [POST]: `---\ntitle: A\n---\n${body}` })))[0].record.body).toBe(rewritten);
  });
});

describe("an include", () => {
  it("of code, as Octopress has it, becomes a listing", async () => {
    const found = await read("{% include_code A script a.sh %}", { "downloads/code/a.sh": "echo {{ a }} *b*" });
    expect(found.record.body).toContain("```sh\necho {{ a }} *b*\n```");
  });

  it("is filled in, in the original too", async () => {
    const files = {
      "_includes/log/day.md": "We sailed {% include_relative when.txt %}.{% comment %}secret{% endcomment %}\n",
      "_posts/when.txt": "at dawn",
    };
    const body = "We sailed at dawn.";
    expect(await read("{% include log/day.md %}", files)).toMatchObject({
      record: { body },
      original: { body, format: "markdown" },
    });
  });

  it("takes its arguments", async () => {
    const files = {
      "_includes/log.html": "{{ include.day }}{% if include.wind %}, {{ include.wind }}{% else %}, calm{% endif %}",
    };
    const body =
      '{% capture gale %}a gale{% endcapture %}{% include log.html day="Monday" %}; {% include log.html day="Friday" wind=gale %}';
    expect((await read(body, files)).record.body).toBe("Monday, calm; Friday, a gale");
  });

  it("stays as text where its file is a program", async () => {
    const body = "{% include list.html %}";
    const files = { "_includes/list.html": "{% for post in site.posts %}{{ post.title }}{% endfor %}" };
    expect(await read(body, files)).toMatchObject({ record: { body }, notes: [`Left as text: ${body}`] });
  });

  it("ends where it includes itself", async () => {
    const { record, notes } = await read("{% include a %}", { "_includes/a": "a {% include a %}".repeat(50) });
    expect([record.body.length < 1_100_000, notes[0]]).toEqual([true, expect.stringContaining("includes itself")]);
  });

  it("reads nothing outside the folder, and no hidden file", async () => {
    const names = ["../../secret.md", "link.md", "../.env"];
    const body = names.map((name) => `{% include ${name} %} {% include_relative ${name} %}`).join("\n");
    const outer = folderOf({ "secret.md": "Secret", "blog/.env": "Secret", [`blog/${POST}`]: body });
    symlinkSync(join(outer, "secret.md"), join(outer, "blog/_posts/link.md"));
    expect((await readAll(join(outer, "blog")))[0].record.body).toBe(body);
  });
});

it("is quick over a long run of blank lines", async () => {
  const body = `a${"\n".repeat(30_000)}b`;
  expect((await read(body)).record.body).toBe(body);
});

it("reads an offset of three digits", async () => {
  const files = { "_config.yml": "timezone: UTC", [POST]: "---\ndate: 2020-05-04 12:00:00 -500\n---" };
  expect((await read("", files)).record.publishedAt).toBe("2020-05-04T17:00:00.000Z");
});

it("reads Hugo's HTML content", async () => {
  const files = {
    "config.toml": '[permalinks]\npost = "/:year/:month/:slug/"',
    "content/post/2020-05-04-knitted.html": "---\ndate: '2020-05-04'\nslug: knitted\n---\n<p>Hi</p>",
  };
  expect(await readAll(folderOf(files))).toMatchObject([
    { record: { format: "html", type: "post", body: "<p>Hi</p>", aliases: ["/2020/05/knitted/"] } },
  ]);
});
