import { describe, expect, it } from "vitest";
import { html, markdown } from "./render.ts";

describe("Markdown", () => {
  it("leaves quotes, backslashes, dashes and emoji as typed", async () => {
    const typed = `"It's" C:\\temp -- (c) 👩‍👩‍👧`;
    expect(await markdown(typed)).toMatchObject({ html: `<p>${typed}</p>`, text: typed });
  });

  it("links real addresses but not file names", async () => {
    expect((await markdown("README.md https://example.com")).html).toBe(
      '<p>README.md <a href="https://example.com">https://example.com</a></p>',
    );
  });

  it("aligns table cells by class, inside a focusable scroller", async () => {
    const post = await markdown("| a | b |\n|--:|---|\n| 1 | 2 |");
    expect(post.html).toMatch(/^<div class="scroller" tabindex="0"[^>]*><table>/);
    expect(post.html).toContain('<td class="has-text-align-right">1</td>');
    expect(post.text).toBe("a b\n1 2");
  });

  it("keeps the cells that a row has too many of", async () => {
    expect((await markdown("> | a |\n> |---|\n> | b | c |\n> | d \\| e |")).text).toBe("a\nb | c\nd | e");
  });

  it("leaves no empty table header or nameless image link for a screen reader", async () => {
    const post = await markdown("| | a |\n|-|-|\n\n[![](a.png)](/a)");
    expect(post.html).toMatch(/<td><\/td>\n<th>a<\/th>.*<a href="\/a" data-phrase="prose.linkedImage">/s);
  });

  it("shows tasks as labelled boxes", async () => {
    expect((await markdown("- [x] Pack")).html).toContain(
      '<li class="task"><input checked type="checkbox" disabled data-phrase="prose.taskDone"> Pack</li>',
    );
  });

  it("keeps footnotes, even one that nothing cites", async () => {
    const post = await markdown("Claim.[^a]\n\n[^a]: Source.\n[^b]: Spare.");
    expect(post.html).toContain('<a href="#fn1" id="fnref1">1</a>');
    expect(post.html).not.toContain("#fnref2");
    expect(post).toMatchObject({ text: "Claim.\nSource.\nSpare.", excerpt: "Claim.", hasMore: true });
  });

  it("highlights a known language, and leaves unknown or huge blocks plain", async () => {
    expect((await markdown("```js\nconst a = '<b>';\n```")).html).toContain('<span class="hljs-keyword">const</span>');
    expect((await markdown("```nope\na < b\n```")).html).toContain(">a &lt; b\n</code>");
    expect((await markdown(`\`\`\`js\n${"let a;\n".repeat(5000)}\`\`\``)).html).not.toContain("hljs");
  });
});

describe("headings", () => {
  const ids = (post) => [...post.html.matchAll(/ id="([^"]*)"/g)].map((match) => match[1]);

  it("get unique ids and an anchor that adds no text, and h1 becomes h2", async () => {
    const post = await markdown("# Café\n## Café\n## 日本語\n## ?");
    expect(ids(post)).toEqual(["cafe", "café", "cafe-2", "café-1", "日本語", "section"]);
    expect(post.html).toMatch(/^<h2 id="cafe"><span id="café"><\/span>Café<a class="anchor" href="#cafe"/);
    expect(post.text).toBe("Café\nCafé\n日本語\n?");
  });

  it("stay clear of the page's ids, and links follow them", async () => {
    const post = await markdown('[a](#comments) [b](#main)\n## Comments\n## Comment\n## Comment\n<a name="main"></a>');
    expect(ids(post)).toEqual([
      "section-comments",
      "comment",
      "section-comment-2",
      "section-comment-1",
      "section-main",
    ]);
    expect(post.html).toContain('<a href="#section-comments">a</a> <a href="#section-main">b</a>');
  });
});

describe("embeds", () => {
  it.each([
    ["https://youtu.be/abcdefghijk?t=1m30s", "https://www.youtube-nocookie.com/embed/abcdefghijk?start=90"],
    ["https://www.youtube.com/watch?v=abcdefghijk", "https://www.youtube-nocookie.com/embed/abcdefghijk"],
    [
      '<iframe src="//www.youtube.com/embed/abcdefghijk"></iframe>',
      "https://www.youtube-nocookie.com/embed/abcdefghijk",
    ],
    ['<p><iframe src="https://player.vimeo.com/video/42?h=ab"></iframe></p>', "https://player.vimeo.com/video/42?h=ab"],
  ])("plays %s", async (body, src) => {
    expect((await markdown(body)).html).toContain(
      `<figure class="embed"><iframe src="${src}" width="640" height="360" title="`,
    );
  });

  it("leaves a video link with words of its own as a link", async () => {
    expect((await markdown("[Watch](https://vimeo.com/42)")).html).not.toContain("iframe");
  });

  it("turns other frames and insecure players into links", async () => {
    const src = "https://youtube.com.example.com/embed/abcdefghijk";
    expect((await html(`<iframe src="${src}" width="640" height="360" title="Map"></iframe>`)).html).toBe(
      `<a href="${src}">Map</a>`,
    );
    expect((await html('<video src="http://example.com/a.mp4"></video>')).html).toMatch(/^<a href="http:/);
  });
});

describe("images", () => {
  const cat = {
    src: "/media/cat",
    srcset: "/media/cat-400 400w",
    width: 800,
    height: 600,
    alt: "A cat",
  };

  it("always have alt text, and all but the first are lazy", async () => {
    expect((await html('<img src="a.png"><img src="b.png" align="left">')).html).toBe(
      '<img src="a.png" alt=""><img src="b.png" class="alignleft" alt="" loading="lazy">',
    );
  });

  it("take what the library knows, unless the writer chose a description or a smaller width", async () => {
    const known = new Map([["cat.jpg", cat]]);
    expect((await html('<img src="cat.jpg">', known)).html).toBe(
      '<img src="/media/cat" srcset="/media/cat-400 400w" sizes="(max-width: 44rem) 92vw, 40rem" width="800" height="600" alt="A cat">',
    );
    expect((await html('<img src="cat.jpg" alt="Tom" width="200">', known)).html).toMatch(
      /alt="Tom" width="200".*"150"/,
    );
  });
});

it("leaves out what the writer hid", async () => {
  const body = '<p hidden>a</p><div style="color:red; DISPLAY: none">b</div><p style="display:block">c</p>';
  expect(await html(body)).toMatchObject({ html: "<p>c</p>", text: "c" });
});
