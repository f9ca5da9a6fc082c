import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { call } from "./support/api.ts";
import {
  expect,
  openPost,
  press,
  publishNow,
  savedBody,
  storedPost,
  test,
  text,
  title,
  typeAtEnd,
} from "./support/editor.ts";
import { review } from "./support/review.ts";

const UNKNOWN = [
  '<details name="one"><summary>Fold</summary><p>Inside</p></details>',
  '<p style="color:red">Styled <span lang="fr">mot</span></p>',
  "<!-- a note to self -->",
  '<p><a name="here"></a>Anchored</p>',
  '<table><caption>Tides</caption><tbody><tr><td scope="row">1</td></tr></tbody></table>',
  '<div class="column"><pre>\n\nkept\n\n    indented</pre></div>',
  "<script>window.ran = true</script>",
];
const KNOWN = [
  '<h2 id="top" class="lead">H<sub>2</sub>O</h2>',
  '<p dir="rtl"><a target="_blank" href="/a"><code>a</code></a> <abbr title="Low water">LW</abbr> <del>x</del></p>',
  '<ol start="3"><li>Three</li></ol>',
];

test("markup that the visual mode does not know survives an edit, in HTML cards", async ({ page, site }) => {
  const body = [...UNKNOWN, ...KNOWN, "<p>End</p>"].join("\n");
  await openPost(page, site, { body });
  await expect(page.locator("[data-html-card]")).toHaveCount(UNKNOWN.length);
  await typeAtEnd(page, "!");
  expect(await savedBody(page, site)).toBe(body.replace("End", "End!"));
  expect(await page.evaluate(() => "ran" in window)).toBe(false);
  await review(page, "cards");
});

for (const post of [
  { format: "html", body: "\r\n<P CLASS=lead>One &amp; <b>two</b>\r\n\r\n<ul>\n <li>x\0</ul>  " },
  { format: "markdown", body: "\nSetext\r\n===\r\n\r\n* _one_[^1]\r\n\r\n[^1]: Note  " },
]) {
  test(`an untouched ${post.format} body is saved byte for byte, after a look at every mode`, async ({
    page,
    site,
  }) => {
    await openPost(page, site, post);
    for (const mode of ["HTML", "Markdown", "Visual"]) {
      await press(page, mode);
      await expect(page.getByRole("button", { name: mode, exact: true })).toHaveAttribute("aria-pressed", "true");
    }
    await typeAtEnd(page, "x");
    await page.keyboard.press("ControlOrMeta+z");
    await title(page).fill("Renamed");
    expect(await savedBody(page, site)).toBe(post.body);
    await publishNow(page);
    await expect(page.getByRole("status")).toHaveText("Published.");
    expect(await storedPost(page, site)).toMatchObject({ ...post, title: "Renamed" });
  });
}

for (const [body, reason] of [
  ["<p>One</p><td>Stray</td>", "a <td> that is out of place"],
  ["<p>Use <script> tags</p><p>More</p>", "a <script> that is never closed"],
  ["<p>One</p><!-- two", "a comment that is never closed"],
] as const) {
  test(`a body with ${reason} opens as source, and says why`, async ({ page, site }) => {
    await openPost(page, site, { body });
    await expect(page.getByRole("alert")).toContainText(reason);
    await expect(text(page)).toHaveValue(body);
    await press(page, "Markdown");
    await expect(page.getByRole("alert")).toContainText("stays out of the Markdown mode");
  });
}

test("HTML becomes Markdown where that says the same, and otherwise stays HTML", async ({ page, site }) => {
  const table = "<table><thead><tr><th>A</th></tr></thead><tbody><tr><td>1|2</td></tr></tbody></table>";
  const body = `<h2>Head</h2><p><b>Bold</b> 2*3</p>${table}<!--more--><p>https://youtu.be/aqz_KE-bpKQ</p>`;
  const { html } = await openPost(page, site, { body: body + UNKNOWN.join("") });
  await press(page, "Markdown");
  await expect(page.locator("form.editor")).toHaveAttribute("data-mode", "markdown");
  await expect(text(page)).toHaveValue(
    /^## Head\n\n\*\*Bold\*\* 2\\\*3\n\n\| A {4}\|\n\| ---- \|\n\| 1\\\|2 \|\n\n<!--more-->\n\nhttps:\S+\n\n<details/,
  );
  await typeAtEnd(page, "\n");
  await savedBody(page, site);
  const stored = await storedPost(page, site);
  const tight = (markup: string) => markup.replace(/>\s+</g, "><").replace(/(<\/?)b>/g, "$1strong>");
  expect([stored.format, tight(stored.html)]).toEqual(["markdown", tight(html)]);
});

test("a Markdown post stays Markdown in the visual mode, and becomes HTML in that mode", async ({ page, site }) => {
  const { id } = await openPost(page, site, { format: "markdown", body: "| A |\n| --: |\n| 1 |\n\nThe *end*" });
  await press(page, "Visual");
  await expect(text(page).locator("td")).toHaveText("1");
  await typeAtEnd(page, "s");
  expect(await savedBody(page, site)).toBe("| A |\n| --: |\n| 1 |\n\nThe *ends*");
  await press(page, "HTML");
  await expect(page.locator("form.editor")).toHaveAttribute("data-mode", "html");
  await typeAtEnd(page, "<hr>");
  expect(await savedBody(page, site)).toContain("<p>The <em>ends</em></p>");
  expect((await call(site, `GET /posts/${id}/revisions`)).items).not.toHaveLength(0);
});

/** Every character, attribute and kind of element, counted by a parser other than the browser's. */
function inventory(html: string) {
  const { body } = parseHTML(`<html><body>${html}</body></html>`).document;
  const elements = [...body.querySelectorAll("*")];
  const names = elements.map(({ localName }) => ({ b: "strong", i: "em" })[localName] ?? localName);
  const attributes = elements.flatMap((node) => [...node.attributes].filter(({ value }) => value));
  return {
    text: body.textContent?.replace(/\s/g, ""),
    comments: html.match(/<!--/g)?.length,
    names: new Set(names.filter((name) => !["p", "thead", "tbody"].includes(name))),
    attributes: new Set(attributes.map(({ name, value }) => `${name}=${value.replace(/[\s;]/g, "")}`)),
  };
}

for (const file of ["wptest.xml", "theme-preview.xml", "64-block-test-data.xml"]) {
  test(`the posts of ${file} lose nothing in a visual edit`, async ({ page, site }) => {
    test.skip(!process.env.CORPUS_DIR, "needs CORPUS_DIR");
    const xml = readFileSync(join(process.env.CORPUS_DIR ?? "", "wxr", file), "utf8");
    const bodies = Array.from(xml.matchAll(/<content:encoded><!\[CDATA\[(.*?)\]\]>/gs), ([, body = ""]) => body);
    await openPost(page, site, { status: "published" });
    for (let from = 0; from < bodies.length; from += 25) {
      const body = `${bodies.slice(from, from + 25).join("\n<hr>\n")}\n<hr>\n<p>End</p>`;
      await press(page, "HTML");
      // One change, as a paste is. `fill` has Chromium insert thousands of lines one at a time.
      await page.locator("[data-mode=html] textarea.body").evaluate((area: HTMLTextAreaElement, value) => {
        area.value = value;
        area.dispatchEvent(new Event("input", { bubbles: true }));
      }, body);
      await press(page, "Visual");
      await expect(page.locator("form.editor")).toHaveAttribute("data-mode", "visual");
      await typeAtEnd(page, "!");
      expect(inventory(await page.locator("[name=body]").inputValue())).toEqual(inventory(`${body}!`));
    }
  });
}
