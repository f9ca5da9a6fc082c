import { describe, expect, it } from "vitest";
import { renderBody } from "../../../src/posts/render/index.ts";
import { readAll, readOne } from "./folder.ts";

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

it("leaves plain Markdown that only writes about Liquid alone", async () => {
  const body = "Type `{{ site.url }}` --- or not.";
  expect((await readOne("a.md", body)).record.body).toBe(body);
});

it.runIf(process.env.CORPUS_DIR)("reads the whole Jekyll corpus, and leaves no tag outside code", async () => {
  const findings = await readAll(`${process.env.CORPUS_DIR}/markdown/jekyll`);
  expect(findings).toHaveLength(24);
  for (const { record } of findings) {
    expect((await render(record)).html.replace(/<code.*?<\/code>/gs, "")).not.toMatch(/\{[{%:]|&lt;t[dr]/);
  }
});
