import { describe, expect, it } from "vitest";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { findAll, folderOf, readAll, readOne, recordsOf } from "./folder.ts";

const read = (body) => readOne("content/post/a.md", `---\ndate: 2020-01-02\nmood: calm\n---\n${body}`);
const site = (config, files) => findAll(folderOf({ "hugo.toml": config, ...files }));
const trip = { "content/posts/My Trip/index.md": '+++\ntitle = "Off we go!"\ndate = 2021-03-04T23:00:00-05:00\n+++' };

describe("a Hugo post", () => {
  it.each([
    ['{{< highlight go "linenos=table" >}}\n  a := `b`\n{{< /highlight >}}', "```go\n  a := `b`\n```"],
    ["- a\n\n  {{< highlight sh >}}\n  ls\n  {{< /highlight >}}\n- b", "- a\n\n  ```sh\n  ls\n  ```\n\n- b"],
    ["Run {{< highlight sh >}}a<b{{< /highlight >}}.", "Run <code>a&lt;b</code>."],
    ['See\n{{< youtube id="dQw4w9WgXcQ" start=30 >}}\nnow', "See\n\nhttps://youtu.be/dQw4w9WgXcQ?t=30\n\nnow"],
    ["{{<vimeo 12>}}\n{{< gist ada c0ffee >}}", "https://vimeo.com/12\n\nhttps://gist.github.com/ada/c0ffee"],
    ['{{< x user="ada" id="12" >}} {{< tweet 34 >}}', "https://x.com/ada/status/12\n\nhttps://x.com/i/status/34"],
    [
      '{{< figure\n  src="a.png" alt="A \\"cat\\"" caption="*Hi* {there}" link="/b" >}}',
      '<figure><a href="/b"><img src="a.png" alt="A &quot;cat&quot;"></a><figcaption><em>Hi</em> {there}</figcaption></figure>',
    ],
    [
      '{{% details summary="More" %}}\n*Hi*\n{{% /details %}}',
      "<details><summary>More</summary>\n\n*Hi*\n\n</details>",
    ],
    ["{{< notice tip >}}Hi{{< /notice >}}", '<div class="callout">\n\nHi\n\n</div>'],
    ["`{{</* youtube a */>}}` and {{%/* b */%}}", "`{{< youtube a >}}` and {{% b %}}"],
    ['So {{< param "mood" >}}, x^{{2}}', "So calm, x^{{2}}"],
    ["## Tea {#drink}", '## <a id="drink"></a>Tea'],
  ])("has %j rewritten", async (body, rewritten) => {
    expect(await read(body)).toMatchObject({ record: { body: rewritten }, notes: [] });
  });

  it("shows an unknown shortcode as text, and reports it once", async () => {
    const { record, notes } = await read("{{<map zoom=3>}}Paris{{</map>}}");
    expect((await renderBody({ ...record, summary: "" })).text).toBe("{{<map zoom=3>}}Paris{{</map>}}");
    expect(notes).toEqual(["Left as text: {{<map zoom=3>}}"]);
  });

  it("links to other posts by their new addresses", async () => {
    const body = '[a]({{< ref "/post/b#x" >}}) [b]({{< relref "c.md" >}}) [c]({{< ref "gone" >}})';
    const files = { "content/a.md": body, "content/post/b/index.md": "---\nslug: bee\n---", "content/post/c.md": "C" };
    const [{ record, notes }] = await readAll(folderOf(files));
    expect(record.body).toBe('[a](/bee#x) [b](/c) [c]({{< ref "gone" >}})');
    expect(notes).toEqual(['Left as text: {{< ref "gone" >}}']);
  });
});

describe("a Hugo site", () => {
  it.each([
    ["", ["/posts/my-trip/"]],
    ["uglyURLs = true", ["/posts/my-trip.html"]],
    ['[permalinks]\nposts = "/:year/:month/:day/:slug/"', ["/2021/03/04/off-we-go/"]],
    ['baseURL = "https://example.com/b/"\n[permalinks.page]\nposts = "/:filename"', ["/b/my-trip", "/my-trip"]],
  ])("with the configuration %j keeps its addresses", async (config, aliases) => {
    expect(recordsOf(await site(config, trip), "posts")[0].aliases).toEqual(aliases);
  });

  it("reads a configuration folder, with its time zone", async () => {
    const files = {
      "config/_default/hugo.yaml": "baseURL: https://example.com/\ntimeZone: Asia/Tokyo",
      "config/_default/permalinks.toml": 'post = "/p/:slug/"',
      "content/post/a.md": "---\ntitle: A\ndate: 2020-01-02 09:00\nlastmod: 2020-02-01\naliases: [old, /older]\n---",
    };
    expect((await readAll(folderOf(files)))[0].record).toMatchObject({
      publishedAt: "2020-01-02T00:00:00.000Z",
      updatedAt: "2020-01-31T15:00:00.000Z",
      guid: "https://example.com/p/a/",
      aliases: ["/p/a/", "/post/old", "/older"],
    });
  });

  it("finds images in the bundle, in static and in assets", async () => {
    const images = { "content/posts/My Trip/cover.png": "", "static/img/a.png": "", "assets/b.png": "" };
    const findings = await site('baseURL = "https://example.com"', { ...trip, ...images });
    const { record, fileOf } = findings.find(({ kind }) => kind === "posts");
    expect(record.featuredImage).toBe("cover.png");
    const addresses = [
      "./cover.png",
      "/posts/my-trip/cover.png",
      "https://example.com/img/a.png",
      "../../img/a.png",
      "b.png",
    ];
    expect(addresses.filter((address) => !fileOf(address))).toEqual([]);
  });

  it("leads its lists and feeds to the new ones", async () => {
    const findings = await site("", {
      "content/post/a.md": "---\ntags: [old films]\n---",
      "content/tags/old-films/_index.md": "---\ntitle: Classics\ndescription: Before colour.\n---",
    });
    expect(recordsOf(findings, "terms")).toMatchObject([
      { kind: "tag", name: "Classics", description: "Before colour.", aliases: ["/tags/old-films/"] },
    ]);
    expect(recordsOf(findings, "posts")[0].tags).toEqual(["Classics"]);
    expect(Object.fromEntries(recordsOf(findings, "redirects").map(({ source, target }) => [source, target]))).toEqual({
      "/index.xml": "/feed.xml",
      "/post/": "/archive",
      "/post/index.xml": "/feed.xml",
      "/tags/old-films/index.xml": "/tag/classics/feed.xml",
    });
  });

  it("orders its menu by weight, from the configuration and from pages", async () => {
    const findings = await site('[[menus.main]]\nname = "Me"\npageRef = "/about"\nweight = 2', {
      "content/about.md": "Hi",
      "content/find.md": "---\ntitle: Find\nlayout: search\nmenu: {main: {weight: 1}}\n---",
      "content/secret.md": "---\ndraft: true\nmenu: main\n---\nHi",
    });
    expect(recordsOf(findings, "menu")[0].items).toEqual([
      { label: "Find", url: "/search" },
      { label: "Me", post: recordsOf(findings, "posts")[0].source },
    ]);
  });

  it("nests its menu by parent, and takes the footer's and the social one", async () => {
    const config = `[menus]
      main = [{name = "Code", url = "/code", parent = "work"}, {name = "My work", identifier = "work", weight = 1}]
      footer = [{name = "Legal", url = "/legal"}]
      social = [{name = "GitHub", url = "https://github.com/tides"}]`;
    const findings = await site(config, { "content/me.md": "---\ntitle: Me\nmenu: {main: {parent: About}}\n---\nHi" });
    expect(recordsOf(findings, "menu")[0]).toEqual({
      source: "markdown:menu",
      items: [
        { label: "My work", children: [{ label: "Code", url: "/code" }] },
        { label: "About", children: [{ label: "Me", post: recordsOf(findings, "posts")[0].source }] },
      ],
      footer: [{ label: "Legal", url: "/legal" }],
      social: [{ label: "GitHub", url: "https://github.com/tides" }],
    });
  });

  it.each([
    [{ "content/p/a.md": "---\nexpiryDate: 2001-01-01\n---" }],
    [{ "content/p/a.md": "---\nbuild: {render: never}\n---" }],
    [{ "content/p/a.md": "Hi", "content/p/_index.md": "---\ncascade: {draft: true}\n---" }],
    [{ "content/p/a.md": "Hi", "content/p/index.md": "Hi" }],
    [{ "content/b.md": "Hi", "notes/a.md": "Hi" }],
  ])("keeps what Hugo did not publish as a draft: %j", async (files) => {
    expect(recordsOf(await site("", files), "posts").find(({ slug }) => slug === "a").status).toBe("draft");
  });
});

it.runIf(process.env.CORPUS_DIR)("reads the whole Hugo corpus, and finds every featured image", async () => {
  const findings = await findAll(`${process.env.CORPUS_DIR}/markdown/hugo-yaml-bundles`);
  const posts = findings.filter(({ kind }) => kind === "posts");
  expect(posts.map(({ record }) => record.type).sort()).toEqual(["page", ...Array(5).fill("post")]);
  expect(posts.filter(({ record, fileOf }) => fileOf(record.featuredImage ?? ""))).toHaveLength(3);
  expect(findings.filter(({ failed }) => failed)).toEqual([]);
  for (const { record } of posts) expect(record.aliases).toContain(`/${record.type}/${record.slug}/`);
  expect(recordsOf(findings, "menu")[0].items.map(({ label }) => label)).toEqual([
    "Home",
    "Archives",
    "Search",
    "Links",
  ]);
  const left = posts.flatMap(({ notes }) => notes).flatMap((note) => /^Left as text: \W+(\w+)/.exec(note)?.[1] ?? []);
  expect(left).toEqual(["bilibili", "tencent", "gitlab"]);
});
