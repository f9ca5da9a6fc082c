import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { originalOf } from "../../importers/ghost/original.ts";
import { lossesOf } from "../../importers/losses/check.ts";
import { Report } from "../../importers/report.ts";
import { reportText } from "../../importers/report-text.ts";

const compare = (format, before, after = before) =>
  lossesOf({ body: before, format }, { title: "Title", body: after, format });

describe("the loss check", () => {
  it.each([
    ["html", "<p>One two three</p>", "<p>One three</p>", ["1 word: two three"]],
    ["html", "<p>潮水很高。</p><p>很高兴</p>", "<p>潮水。</p><p>很高兴</p>", ["2 words: 潮水很高。"]],
    ["html", "Use vector<int> here, an int", "Use vector here, an int", [expect.stringMatching(/^1 word: /)]],
    ["html", "<pre>a -&gt; b;</pre>", "<pre>a - b;</pre>", ["1 piece of code: a -> b;"]],
    ["html", "[latex]a_{1}[/latex]", "a{1}", ["1 formula: a_{1}"]],
    ["html", '<img src="/a.png"><img src="/b.png">', '<img src="/b.png">', ["1 image: /a.png"]],
    ["html", '<a href="gopher://a.example/b">A</a>', undefined, ["1 link: gopher://a.example/b"]],
    ["html", '<iframe src="https://a.example/map"></iframe>', "", ["1 embed: https://a.example/map"]],
    ["markdown", "So $a^{*} b^{*}$.", "So $a^{} b^{}$.", ["1 formula: a^{*} b^{*}"]],
    [
      "markdown",
      String.raw`$$\matrix{a \\ b}$$`,
      String.raw`$$\matrix{a \ b}$$`,
      [String.raw`1 formula: \matrix{a \\ b}`],
    ],
    ["markdown", "$$x$$ and $\\{a_1\\,b\\}$", undefined, ["1 formula: \\{a_1\\,b\\}"]],
    ["markdown", "{% highlight c %}\n*a = *b;\n{% endhighlight %}", "a = b;", ["1 piece of code: *a = *b;"]],
    ["markdown", "![A]({{ site.url }}/a.png)", "A", [expect.stringMatching(/^1 image: .*a\.png$/)]],
  ])("finds what %s %j lost", async (format, before, after, losses) => {
    expect(await compare(format, before, after)).toEqual(losses);
  });

  it.each([
    ["html", '[caption id="a"]<img src="/a.png"> Cat[/caption]', '<img src="/a.png"><figcaption>Cat</figcaption>'],
    ["html", '<a href="https://old.example/a/">A</a>', '<a href="/a/">A</a>'],
    ["html", '<p>A<o:p></o:p></p><p style="display:none">B</p><script>c()</script>', "<p>A</p>"],
    ["html", "https://youtu.be/abcdefghijk", "<p>https://youtu.be/abcdefghijk</p>"],
    ["html", "It is $5 or $10, in $HOME/$USER.", undefined],
    ["markdown", "# Title\n\nA[^n] <b>b</b>old\n{: .wide}\n\n[^n]: Note", "A[^n] bold\n\n[^n]: Note"],
    ["markdown", "<div>\n\n    <p>A</p>\n</div>\n\n:::tip\nB <sd>c</sd>\n:::", "<p>A</p>\n\n> B c"],
    ["html", '<a href="https://old.example/blog/">A</a>', '<a href="/">A</a>'],
    ["markdown", "$$\nx_1\n\n\\tag{6}\n$$", undefined],
    [
      "markdown",
      String.raw`\\(\sum d\(r\)\\) \\(\begin{matrix} a\_1 \\\ & \\\{b\\\} \\ c \end{matrix}\\)`,
      String.raw`$$\sum d(r)$$ $$\begin{matrix} a_1 \\ & \{b\} \\ c \end{matrix}$$`,
    ],
    ["markdown", "$$\nx\n    > 0 \\\\\n    < 1\n$$\n\n> $$\n> a_1\n> $$", undefined],
    ["markdown", "A <!-- $\\pi$ --> B\n\n*[RVM]: Ruby Version Manager\n\n:::: note\nC\n::::", "A B\n\n> C"],
    ["markdown", "A[^1]\n\n[^1]:\n    B\n\n    See [C][c].\n\n[c]: /c", undefined],
    ["markdown", "See [C][c].\n[c]: /c", "See [C][c].\n\n[c]: /c"],
    ["markdown", String.raw`$\\mathcal\{V} \\to 0$`, String.raw`$$\mathcal{V} \to 0$$`],
    ["html", '<a href="ftp://a.example/b.pdf">A</a>', undefined],
    ["markdown", "So $\\frac{a}{b} < c$", "So $$\\frac{a}{b} < c$$"],
    ["html", "[latex]a_{1}&lt;b[/latex]", '<span class="math inline">a_{1}&#60;b</span>'],
    ["html", '<a href="https://old.example/?p=1">A</a>', '<a href="/?p=1">A</a>'],
    ["markdown", "If $1 \\le n$, a$\\mu$", "If $$1 \\le n$$, a$$\\mu$$"],
    ["markdown", "[A]({% post_url 2020-01-01-b %}) [C](d.md)", "[A](/b) [C](/other)"],
    ["markdown", "{% highlight c %}\n*a = *b<c>;\n{% endhighlight %}", "```c\n*a = *b<c>;\n```"],
    [
      "markdown",
      "`$$` and *b* and `$$`\n\n```\n{% raw %}{{ a }}{% endraw %}\n```",
      "`$$` and *b* and `$$`\n\n    {{ a }}",
    ],
  ])("raises no alarm for %s %j", async (format, before, after) => {
    expect(await compare(format, before, after)).toEqual([]);
  });

  it("finds any one word that is taken out, and nothing else", async () => {
    const words = fc.array(fc.constantFrom("tide", "ebb", "潮", "水", "море", "42"), { minLength: 1 });
    const finds = async (all, place) => {
      const html = (each) => each.map((word, index) => (index % 4 ? `<b>${word}</b>` : `<p>${word}`)).join(" ");
      expect(await compare("html", html(all))).toEqual([]);
      const fewer = all.toSpliced(place % all.length, 1);
      expect(await compare("html", html(all), html(fewer))).toEqual([expect.stringMatching(/^1 word: /)]);
    };
    await fc.assert(fc.asyncProperty(words, fc.nat(), finds), { seed: 1, numRuns: 50 });
  });

  it.each([
    [
      "lexical",
      { root: { children: [{ children: [{ text: "Kept" }] }, { type: "new", caption: "Gone", src: "/a.png" }] } },
    ],
    [
      "mobiledoc",
      {
        cards: [["new", { caption: "Gone", src: "/a.png" }]],
        sections: [
          [1, "p", [[0, [], 0, "Kept"]]],
          [10, 0],
        ],
      },
    ],
  ])("sees into an unknown card of a %s document", async (field, document) => {
    const original = originalOf({ [field]: JSON.stringify(document) });
    const result = { title: "", body: "<p>Kept</p>", format: "html" };
    expect(await lossesOf(original, result)).toEqual(["1 word: Gone", "1 image: /a.png"]);
  });
});

it("names every post with a loss or a note, however many", () => {
  const report = new Report();
  for (let number = 1; number <= 150; number++) {
    report.lose({ name: `Lossy ${number}` }, ["1 word: tide"]);
    report.note({ name: `Noted ${number}` }, ["A note"], "Posts");
    report.note({ name: `Comment ${number}` }, ["Another"], "Comments");
  }
  const text = reportText(report.data(), false);
  expect(text).toContain("  Lossy 150\n    1 word: tide");
  expect(text).toContain("Noted 150");
  expect(text).toContain("Comment 100\n    and 50 more");
});
