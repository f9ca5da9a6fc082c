import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { folderOf, readAll } from "./folder.ts";

const JEKYLL = { "_config.yml": "title: Blog" };
const LOADER = '<script src="https://cdn.example/mathjax/tex-chtml.js"></script>';
const DOLLARS = `<script>MathJax = { tex: { inlineMath: [['$', '$']] } };</script>${LOADER}`;

async function read(body, { fields = "math: true", files = JEKYLL, path = "_posts/2020-01-02-a.md" } = {}) {
  const found = await readAll(folderOf({ ...files, [path]: `---\ndate: 2020-01-02\n${fields}\n---\n${body}` }));
  return found.find(({ record }) => record?.slug === "a");
}
const bodyOf = async (...given) => (await read(...given)).record.body;

describe("with maths on", () => {
  it.each([
    ["So $a_1 * b_2$ and $n$th, $ x $.", "So $$a_1 * b_2$$ and $$n$$th, $$x$$."],
    ["So \\(x<y>z\\), \\\\(a\\_b\\\\).", "So $$x<y>z$$, $$a_b$$."],
    ["So\n\\[ a = \\{1\\} \\]\nholds", "So\n$$\na = \\{1\\}\n$$\nholds"],
    ["So \\[a^2\\] holds", "So \n$$\na^2\n$$\n holds"],
    ["\\begin{align}\na &= b \\\\\n- c\n\\end{align}", "$$\n\\begin{align}\na &= b \\\\\n- c\n\\end{align}\n$$"],
    ["> \\[\n> a\n> =\n> \\]", "> $$\n> a\n> =\n> $$"],
    ["1. \\[a+b\\]\n2. c", "1. $$\n   a+b\n   $$\n2. c"],
    ["| a |\n|---|\n| $|x|$ |", "| a |\n|---|\n| $$\\|x\\|$$ |"],
    ["<div>\n$a<b$\n</div>", '<div>\n<span class="math inline">a&lt;b</span>\n</div>'],
    ["{% raw %}$\\frac{{a}}{b}$ {% endraw %}", "$$\\frac{{a}}{b}$$"],
    ["So $x^{{2}} -- {:a} | y$ holds", "So $$x^{{2}} -- {:a} | y$$ holds"],
    [
      "- a\n  <div>\n  $$\n  b\n  c\n  $$\n  </div>",
      '- a\n  <div>\n  <span class="math display">b\n  c</span>\n  </div>',
    ],
    ["So $a$$b$ and $f\\(c\\)$", "So $$a$$ $$b$$ and $$f(c)$$"],
    ["So $\\cup\\\\\\{0\\\\\\}$ holds", "So $$\\cup\\{0\\}$$ holds"],
    ["So $a_1 + b\\_{2}$ holds", "So $$a_1 + b_{2}$$ holds"],
    ["So $f \\in C\\[0, 1\\]$ holds", "So $$f \\in C[0, 1]$$ holds"],
    ["So $\\\\mathcal\\{U}\\_1 \\\\to 0$ holds", "So $$\\mathcal{U}_1 \\to 0$$ holds"],
    ["It costs $5, and $x$ more", "It costs $5, and $$x$$ more"],
    ['<script type="math/tex; mode=display">a<b</script>', "$$\na<b\n$$"],
    ["So $\\\\{a\\_1 \\\\\\\\ b\\\\}$ holds", "So $$\\{a_1 \\\\ b\\}$$ holds"],
    ["So $\\text{a\\_b}$ and $$a\\_b$$", "So $$\\text{a\\_b}$$ and $$a\\_b$$"],
  ])("%j has its formulas found", async (body, rewritten) => {
    expect(await bodyOf(body)).toBe(rewritten);
  });

  it.each([
    "It costs $5 or $10, or $5-$10.",
    "From 5$ to some 10$.",
    "Look in $HOME/$USER, or in $PATH and $MANPATH.",
    "Type `$a$` or \\$a\\$.\n\n```sh\necho $a$ \\(b\\)\n```",
    "As \\[1\\] says \\(in so many words\\), press \\[the `<F7>` key\\].",
    "Open \\[View\\](top) > \\[Grid\\] now.",
    "Open \\[<u>E</u>ditor\\] now.",
    "See [this](/a$b$c) and <a href='/$d$'>that</a>.",
  ])("%j stays as it is", async (body) => {
    expect(await read(body)).toMatchObject({ record: { body }, notes: [] });
  });

  it("takes the formulas of an HTML post", async () => {
    expect(await bodyOf("<p>\\(a &lt; b\\) for $5</p>", { path: "_posts/2020-01-02-a.html" })).toBe(
      '<p><span class="math inline">a &lt; b</span> for $5</p>',
    );
  });

  it("keeps any formula character for character", async () => {
    const pieces = [
      "a_1",
      "*",
      "\\{",
      "\\}",
      "<",
      ">",
      " -- ",
      "{:x}",
      "{{y}}",
      "|",
      "\\\\ ",
      "[z](w)",
      "&",
      "**",
      "\\,",
    ];
    const formula = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((each) => `\\alpha ${each.join("")}x`);
    const property = fc.asyncProperty(
      formula,
      fc.constantFrom(["$", "$"], ["$$", "$$"], ["\\(", "\\)"]),
      async (tex, [open, close]) => {
        expect(await bodyOf(`So ${open}${tex}${close} holds.`)).toBe(`So $$${tex}$$ holds.`);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("whether maths was on", () => {
  const body = "So $x$, $\\pi$ and \\(y\\).";
  const [all, plain] = ["So $$x$$, $$\\pi$$ and $$y$$.", "So $x$, $$\\pi$$ and $$y$$."];
  const hugo = { path: "content/post/a.md", fields: "" };
  const hexo = { path: "source/_posts/a.md", fields: "" };

  it.each([
    ["the configuration", { fields: "", files: { "_config.yml": "mathjax: true" } }, all],
    ["a layout with dollars", { fields: "", files: { ...JEKYLL, "_layouts/post.html": DOLLARS } }, all],
    ["a layout without", { files: { ...JEKYLL, "_includes/head.html": LOADER } }, plain],
    [
      "a layout that asks",
      { fields: "", files: { ...JEKYLL, "_includes/a.html": `{% if page.math %}${DOLLARS}` } },
      plain,
    ],
    ["a post that refuses", { fields: "math: false", files: { ...JEKYLL, "_layouts/post.html": DOLLARS } }, body],
    ["Hugo's params", { ...hugo, files: { "hugo.toml": "[params.math]\nenable = true" } }, all],
    [
      "a Hexo theme",
      { ...hexo, files: { "_config.yml": "source_dir: source\ntheme: t", "_config.t.yml": "katex:\n  enable: true" } },
      all,
    ],
    ["Zola's extra", { ...hugo, fields: "extra: {katex: true}", files: { "config.toml": 'base_url = "/"' } }, all],
    [
      "a plugin",
      { path: "src/content/blog/a.md", fields: "", files: { "astro.config.mjs": "", "package.json": '"remark-math"' } },
      all,
    ],
  ])("is told by %s", async (_, site, rewritten) => {
    expect(await bodyOf(body, site)).toBe(rewritten);
  });

  it("is asked about where nothing tells", async () => {
    expect(await read(body, { fields: "" })).toMatchObject({
      record: { body },
      notes: [expect.stringContaining("seems to have formulas")],
    });
  });

  it("keeps double dollars that meant money from becoming a formula", async () => {
    const site = { path: "content/post/a.md", fields: "", files: {} };
    expect(await bodyOf("Big $$ for some, and no $$ for us.", site)).toBe("Big \\$\\$ for some, and no $$ for us.");
  });

  it("does not matter to double dollars", async () => {
    const formulas = "A set $$\\{1 | 2\\}$$ -- $$a*b*c$$.\n\n$$\ndepth\n=\nhigh\n- low\n$$";
    const found = await read(formulas, { fields: "" });
    expect(found).toMatchObject({ record: { body: formulas }, notes: [] });
    expect((await renderBody({ ...found.record, summary: "" })).html.match(/<math/g)).toHaveLength(3);
  });
});

it("finds a loader and its delimiters in Jekyll's `source` folder", async () => {
  const files = {
    "_config.yml": "source: site",
    "site/_includes/foot.html": '<script>load("https://cdn.example/MathJax.js?config=TeX")</script>',
    "site/javascripts/local.js": "MathJax.Hub.Config({ tex2jax: { inlineMath: [['$', '$']] } });",
  };
  expect(await bodyOf("So $x$ holds", { fields: "", files, path: "site/_posts/2020-01-02-a.md" })).toBe(
    "So $$x$$ holds",
  );
});
