import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { freshSite } from "../../../support/site.ts";
import { html, markdown, rendered } from "./render.ts";

const site = freshSite();

it.each([
  ["[Join](/join){.button}", '<p><a href="/join" class="button">Join</a></p>'],
  ["[A](/a){ .button .center } now", '<p class="has-text-align-center"><a href="/a" class="button">A</a> now</p>'],
  ["[A](/a)\\{.button} [B](/b) {.button}", '<p><a href="/a">A</a>{.button} <a href="/b">B</a> {.button}</p>'],
  ["[A](/a){.button .huge}", '<p><a href="/a">A</a>{.button .huge}</p>'],
])("reads the button in %s, or leaves it as typed", async (source, wanted) => {
  expect((await markdown(source)).html).toBe(wanted);
});

it("lets no attribute's value pass for a tag in a feed", async () => {
  const body = `<p title="&lt;input a=">"&gt;" onmouseover="alert(1)"&gt;hi</p>
    <p title="&lt;audio x=">" src="/a" data-type="<b>" data-bytes="1"&gt;</b></p>`;
  await site.publish({ body, format: "html" });
  const [item] = (await site.get("/feed.json")).json.items;
  const { document } = parseHTML(`<div>${item.content_html}</div>`);
  const paragraphs = [...document.querySelectorAll("p")];
  expect(paragraphs.map((p) => [p.getAttributeNames(), p.getAttribute("title")])).toEqual([
    [["title"], "<input a="],
    [["title"], "<audio x="],
  ]);
  expect([item.attachments, (await site.get("/feed.xml")).text.includes("<enclosure")]).toEqual([undefined, false]);
});

it("gives a callout the same markup from Markdown and from the visual mode", async () => {
  const tight = ({ html }) => html.replaceAll("\n", "");
  for (const [kind, classes] of [
    ["TIP", "callout callout-tip"],
    ["plain", "callout"],
  ]) {
    const line = "https://vimeo.com/42";
    expect(tight(await markdown(`> [!${kind}]\n> ${line}`))).toBe(
      tight(await html(`<div class="${classes}"><p>${line}</p></div>`)),
    );
  }
});

it("keeps a task that has no words yet", async () => {
  expect((await rendered("- [x] Boots\n- [ ]")).all(".task input")).toHaveLength(2);
});

it("says callouts and tasks in a feed without styles or form controls, in the site's language", async () => {
  await site.configure({ language: "de" });
  const body = '> [!WARNING]\n> <div title="</div>">Ebbe</div>\n\n<div>Flut</div>\n\n- [x] A\n- [ ] `<input>`';
  await site.publish({ body });
  const content = (await site.get("/feed.json")).json.items[0].content_html.replaceAll("\n", "");
  expect(content).toMatch(
    /^<blockquote [^>]*><p><strong>Warnung<\/strong><\/p>.*Ebbe<\/div><\/blockquote><div>Flut<\/div>/,
  );
  expect(content).toContain('<li class="task">☑ A</li><li class="task">☐ <code>&lt;input></code></li>');
});
