import { escapeText } from "entities";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { parseHtml } from "../../src/features/posts/render/parse.ts";
import { classesOf, eachElement, textOf } from "../../src/features/posts/render/tree.ts";
import { item, readPost } from "./wordpress-export.ts";

async function partsOf(body, isWanted, ...others) {
  const parts = [];
  eachElement(parseHtml((await readPost({ body }, ...others)).body), (node) => {
    if (isWanted(node)) parts.push([classesOf(node).at(-1), textOf(node)]);
  });
  return parts;
}
const formulas = (body, ...others) => partsOf(body, (node) => classesOf(node).includes("math"), ...others);
const listings = (body) => partsOf(body, ({ tagName }) => tagName === "code");
const shown = async (body) => renderBody({ ...(await readPost({ body })), summary: "" });

describe("a WordPress formula", () => {
  const TEX = "\\{a_1 * b[i_j]\\} \\\\ x<y>z & c";

  it.each([
    [`[latex]${TEX}[/latex]`, "inline"],
    [`[latex display="true"]${escapeText(TEX)}[/latex]`, "display"],
    [`[katex]$$${TEX}$$[/katex]`, "display"],
    [`So $latex ${escapeText(TEX)}&amp;s=2&amp;bg=ffffff$.`, "inline"],
    [`[latexpage]\nSo $${TEX}$.`, "inline"],
    [`[mathjax]So \\(${TEX}\\).`, "inline"],
    [`[mathjax]\\[<br />\n${TEX}<br />\n\\]`, "display"],
    [`<script src="/MathJax.js"></script>$$${TEX}$$`, "display"],
    [`<script type="math/tex; mode=display">${TEX}</script>`, "display"],
    [
      `<!-- wp:math ${JSON.stringify({ latex: TEX }).replace("<", "\\u003c").replace(">", "\\u003e")} --><div><math><mn>1</mn></math></div><!-- /wp:math -->`,
      "display",
    ],
    [
      `<!-- wp:katex/display-block --><div><pre>${escapeText(TEX)}</pre></div><!-- /wp:katex/display-block -->`,
      "display",
    ],
  ])("arrives from %j", async (body, kind) => {
    expect(await formulas(body)).toEqual([[kind, TEX]]);
    expect((await readPost({ body })).body).not.toMatch(/\[(?:latex|mathjax)|<br>/);
  });

  it("is typeset from the maths block", async () => {
    const mathMl =
      '<math><semantics><mn>1</mn><annotation encoding="application/x-tex">\\frac12</annotation></semantics></math>';
    const { html, text } = await shown(`<!-- wp:math --><div>${mathMl}</div><!-- /wp:math -->`);
    expect([html.includes("<mfrac>"), text]).toEqual([true, "1/2"]);
  });

  it("is not made of prose between double dollars, in a blog without maths", async () => {
    const prose = "Lunch is $$ and dinner is $$ too.";
    expect(await shown(prose)).toMatchObject({ text: prose, html: expect.not.stringContaining("<math") });
  });

  it("is not made of several paragraphs without TeX", async () => {
    expect((await shown("[mathjax]<p>$$In: 1\n\nOut: 2$$</p>")).html).not.toContain("<math");
  });

  it("keeps its lines", async () => {
    const tex = "\\begin{align}\na &= b \\\\\n\nc &= d\n\\end{align}";
    expect(await formulas(`[latexpage]\n${tex}`)).toEqual([["display", tex]]);
  });

  it("is found in dollars only where the blog had maths, with a note where that is a guess", async () => {
    const other = item({ post_id: 2, body: "[mathjax]" });
    expect(await formulas("The $n$th")).toEqual([]);
    expect(await formulas("The $n$th", other)).toEqual([["inline", "n"]]);
    expect(await formulas("[nomathjax]The $n$th", other)).toEqual([]);
    expect(await formulas("$\\frac12$ of $n$")).toHaveLength(2);
    expect((await readPost({ body: "The $n$th" }, other)).notes).toEqual([expect.stringContaining("seems")]);
  });

  it.each([
    "It is $5 or $10, or $5 or more in US$.",
    "In $HOME/$USER, $a=$b and $c变量和$d",
    "<code>$a$</code> <pre>\\(b\\)</pre> [code]$c$[/code] \\$d\\$",
    '<a href="/$a$">$b</a> c$',
    "One $a\n\nb$ two $$c\n\nd$$",
  ])("is not found in %j", async (body) => {
    expect(await formulas(`[latexpage]${body}`)).toEqual([]);
  });
});

describe("a WordPress listing", () => {
  const CODE =
    '#include <vector>\n\nvector<int> a; // <b>[gallery]</b> $x$ <!-- c --> <script>\n  if (a && b) puts("<br>");';

  it.each([
    `<pre lang="cpp" line="1">\n${CODE}\n</pre>`,
    `<pre lang="cpp" escaped="true">${escapeText(CODE)}</pre>`,
    `<pre class="brush: cpp; gutter: true">${CODE}</pre>`,
    `<pre class="lang:cpp decode:true">${escapeText(CODE)}</pre>`,
    `<pre class="EnlighterJSRAW" data-enlighter-language="cpp">${escapeText(CODE)}</pre>`,
    `<pre name="code" class="cpp:nogutter">${escapeText(CODE)}</pre>`,
    `<pre><code class="language-cpp">${escapeText(CODE)}</code></pre>`,
    `<code lang="cpp">${CODE}</code>`,
    `[sourcecode language='cpp']\n${CODE}\n[/sourcecode]`,
    `[CPP]${escapeText(CODE).replaceAll("\n", "<br />\n")}[/CPP]`,
    `<pre>[cc lang="cpp"]${CODE}[/cc]</pre>`,
    `[cc_cpp]${CODE}[/cc_cpp]`,
    `<!-- wp:syntaxhighlighter/code {"language":"cpp"} -->\n<pre class="wp-block-syntaxhighlighter-code">${escapeText(CODE)}</pre>\n<!-- /wp:syntaxhighlighter/code -->`,
  ])("arrives as typed from %j", async (body) => {
    expect(await listings(body)).toEqual([["language-cpp", CODE]]);
  });

  it("arrives as typed, whatever it holds", async () => {
    const pieces = fc.constantFrom(..."<a>|</a>|<T>|<div>|</p>|<?php|<!--|-->|&&|&amp;|\n\n|[c]|$$|\\(| |x".split("|"));
    const arrives = async (parts, [start, end]) => {
      const code = `<x ${parts.join("")};`;
      expect(await listings(`${start}${code}${end}`)).toEqual([["language-xml", code]]);
    };
    const wrappers = fc.constantFrom(['<pre lang="xml">', "</pre>"], ["[xml]", "[/xml]"]);
    await fc.assert(fc.asyncProperty(fc.array(pieces), wrappers, arrives), { seed: 1, numRuns: 60 });
  });

  it("keeps formatting, but not other tags, as markup where no plugin escaped it", async () => {
    const { body } = await readPost({ body: "<pre><b>A</b> List<B> <name>x</name> <?php</pre>" });
    expect(body).toBe("<pre><b>A</b> List&lt;B> &lt;name>x&lt;/name> &lt;?php</pre>");
  });

  it("is coloured", async () => {
    expect((await shown('<pre class="brush: xml"><berth deep="true"></berth></pre>')).html).toContain("hljs-name");
  });
});

it("keeps a power that only a style raised", async () => {
  expect((await shown('10<span style="vertical-align: super">2</span>')).html).toBe("<p>10<sup>2</sup></p>");
});

it("notes text that was coloured, but not grey", async () => {
  const notesFor = async (colour) => (await readPost({ body: `<span style="color: ${colour};">A</span>` })).notes;
  expect([await notesFor("#ff0000"), await notesFor("#333333")]).toEqual([["Left out: the colours of its text"], []]);
});

it("shows neither a mistyped end tag nor a rare element as text", async () => {
  expect((await shown("<ul><li>A</li></lu><fieldset><legend>B</legend></fieldset>")).text).toBe("A\nB");
});

it("keeps angle brackets in WordPress prose that are no tags", async () => {
  const text =
    "For 0<f<20, Map<K,V>, Set<S>, <head>, </body>, <name>x</name>, a<b and c>d, <stdio.h>, <name@example.com> and <?php a(); ?> hold.";
  expect((await shown(`<a name="top"/>${text}<o:p></o:p>`)).text).toBe(text);
});

it.each([
  [
    '<object><param name="movie" value="http://www.youtube.com/v/aqz-KE-bpKQ&hl=en&fs=1"></param></object>',
    "https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ",
  ],
  [
    "[youtube http://www.youtube.com/watch?v=aqz-KE-bpKQ?feature=a]",
    "https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ",
  ],
  ['<embed src="//www.youtube.com/v/aqz-KE-bpKQ?version=3">', "https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ"],
  [
    '<object><embed src="http://vimeo.com/moogaloop.swf?clip_id=123&amp;server=vimeo.com"></embed></object>',
    "https://player.vimeo.com/video/123",
  ],
])("plays the old embed %j", async (body, player) => {
  expect((await shown(body)).html.match(/(?<=<iframe src=")[^"]+/g)).toEqual([player]);
});
