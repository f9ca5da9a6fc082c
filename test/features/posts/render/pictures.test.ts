import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SECURITY_HEADERS } from "../../../../src/core/http/security-headers.ts";
import { PROVIDERS } from "../../../../src/core/players/providers.ts";
import { inRows } from "../../../../src/features/posts/render/galleries.ts";
import { renderBody } from "../../../../src/features/posts/render/index.ts";
import { markdownToHtml } from "../../../../src/features/posts/render/markdown.ts";
import { rendered } from "./render.ts";

const ID = "4uLU6hMCjMI75M1A2tKUQC";
const LOOM = "0123456789abcdef0123456789abcdef";
const BANDCAMP = "https://bandcamp.com/EmbeddedPlayer/album=12/size=large/";

const PLAYERS = [
  ["https://m.youtube.com/playlist?list=PL1", "https://www.youtube-nocookie.com/embed/videoseries?list=PL1", 360],
  ["https://vimeo.com/42/ab", "https://player.vimeo.com/video/42?h=ab", 360],
  ["https://dai.ly/x8abc", "https://geo.dailymotion.com/player.html?video=x8abc", 360],
  [`https://www.loom.com/share/${LOOM}?sid=1`, `https://www.loom.com/embed/${LOOM}`, 360],
  ["https://www.ted.com/talks/on_tides", "https://embed.ted.com/talks/on_tides", 360],
  [`https://open.spotify.com/intl-de/track/${ID}?si=1`, `https://open.spotify.com/embed/track/${ID}`, 152],
  [`http://Open.Spotify.com/album/${ID}`, `https://open.spotify.com/embed/album/${ID}`, 352],
  ["https://soundcloud.com/a/b?si=1", "https://w.soundcloud.com/player/?url=https%3A%2F%2Fsoundcloud.com%2Fa%2Fb", 166],
  ["https://podcasts.apple.com/gb/podcast/a/id1?i=2", "https://embed.podcasts.apple.com/gb/podcast/a/id1?i=2", 175],
  ["https://music.apple.com/us/playlist/a/pl.u-1", "https://embed.music.apple.com/us/playlist/a/pl.u-1", 450],
  [BANDCAMP, BANDCAMP, 470],
  [
    "https://www.mixcloud.com/a/b/",
    "https://player-widget.mixcloud.com/widget/iframe/?hide_cover=1&feed=%2Fa%2Fb%2F",
    120,
  ],
  ["https://codepen.io/a/pen/bCd", "https://codepen.io/a/embed/bCd?default-tab=result", 400],
  [
    "https://www.openstreetmap.org/export/embed.html?bbox=1",
    "https://www.openstreetmap.org/export/embed.html?bbox=1",
    400,
  ],
];

const frameOf = (post) => Object.fromEntries(post.all("iframe")[0].attributes.map(({ name, value }) => [name, value]));

describe("players", () => {
  it.each(PLAYERS)("plays %s, and the same from its embed code", async (url, src, height) => {
    const post = await rendered(`Before.\n\n${url}`);
    const frame = frameOf(post);
    expect(frame).toMatchObject({ src, height: String(height), loading: "lazy" });
    expect(frame.sandbox).not.toMatch(/top-navigation|downloads/);
    expect(post.all(".embed > a").map((link) => [link.href, link.textContent])).toEqual([[url, frame.title]]);
    expect([post.text, post.warnings]).toEqual(["Before.", []]);
    expect(frameOf(await rendered(`<iframe src="${src}" onload="x" sandbox=""></iframe>`))).toEqual(frame);
  });

  it("has a sample of every provider, and the policy allows each", () => {
    const origins = new Set(PLAYERS.map(([, src]) => new URL(src).origin));
    expect([...origins]).toEqual(PROVIDERS.map(({ source }) => source));
    expect(SECURITY_HEADERS["Content-Security-Policy"]).toContain(`frame-src 'self' ${[...origins].join(" ")};`);
  });

  it.each([
    "https://soundcloud.com/a",
    "https://soundcloud.com/a/likes",
    "https://www.youtube.com/watch",
    "https://codepen.io/a",
    `https://open.spotify.com.example.com/track/${ID}`,
    `https://open.spotify.com@example.com/track/${ID}`,
  ])("leaves %s a link", async (url) => {
    expect((await rendered(url)).all("iframe")).toEqual([]);
  });

  it("takes an embed code's title, and its height from a style", async () => {
    const post = await rendered(`<iframe title="Tides" style="width: 100%; height: 654px" src="${BANDCAMP}"></iframe>`);
    expect(frameOf(post)).toMatchObject({ title: "Tides", width: "350", height: "654" });
  });

  it("asks for the embed code where an address is not enough", async () => {
    const post = await rendered("https://tides.bandcamp.com/album/low-water");
    expect([post.all("p > a").length, post.warnings]).toEqual([1, [expect.stringContaining("embed code")]]);
  });

  it("frames an allowed host from its embed code only, and no other host", async () => {
    const options = { embedHosts: "maps.example.com" };
    const code = (src) => `<iframe src="${src}" width="600" height="450"></iframe>`;
    expect(frameOf(await rendered(code("http://MAPS.example.com/a"), options))).toMatchObject({
      src: "https://maps.example.com/a",
      height: "450",
      title: "maps.example.com",
    });
    const others = ["//a.maps.example.com/", "https://maps.example.com:8/", "https://a@maps.example.com/", "/admin"];
    for (const body of ["https://maps.example.com/a", ...others.map(code)])
      expect((await rendered(body, options)).all("iframe"), body).toEqual([]);
  });

  it("frames nothing outside the policy, however an address is bent", async () => {
    const sources = PROVIDERS.map(({ source }) => source);
    const bend = fc.constantFrom("/..", "\\", "@example.com", ".example.com", "%2f", "?", "#", "&", '"', "//", ":8");
    const staysInside = fc.asyncProperty(fc.constantFrom(...PLAYERS), fc.nat(70), bend, async ([url], at, piece) => {
      const post = await rendered(`<iframe src='${url.slice(0, at)}${piece}${url.slice(at)}'></iframe>`);
      for (const frame of post.all("iframe")) expect(sources).toContain(new URL(frame.getAttribute("src")).origin);
    });
    await fc.assert(staysInside, { seed: 1, numRuns: 300 });
  });
});

describe("in Markdown", () => {
  it.each([
    [
      "::: Image Wide\n[![A](/a.png)](/b)\nThe *bay*\n:::",
      '<figure class="alignwide"><a href="/b"><img src="/a.png" alt="A"></a><figcaption>The <em>bay</em></figcaption></figure>',
    ],
    [
      "::: gallery\n![](/a.png)\nOne\n\n![](/b.png)\n\nBoth\n:::",
      '<figure class="gallery"><figure><img src="/a.png" alt=""><figcaption>One</figcaption></figure><figure><img src="/b.png" alt=""></figure><figcaption>Both</figcaption></figure>',
    ],
    ["- ::: image\n  ![](/a.png)\n  :::", '<ul><li><figure><img src="/a.png" alt=""></figure></li></ul>'],
    ["::: image\nNo image\n:::", "<p>::: imageNo image:::</p>"],
    ["::: gallery\n![](/a.png)", '<p>::: gallery<img src="/a.png" alt=""></p>'],
  ])("reads %j", (source, html) => {
    expect(markdownToHtml(source).replaceAll("\n", "")).toBe(html);
  });

  it("gives a player a caption", async () => {
    const post = await rendered("::: player wide\nhttps://vimeo.com/42\nThe film\n:::");
    expect(post.all("figure.embed.alignwide > *").map((node) => node.localName)).toEqual(["iframe", "a", "figcaption"]);
  });
});

describe("sizes", () => {
  const known = (name, width, height) => [name, { src: name, srcset: `${name} 320w`, width, height, alt: "" }];
  const LIBRARY = new Map([known("/wide", 3000, 1000), known("/tall", 500, 1000), known("/small", 150, 100)]);

  async function imagesOf(body) {
    const { html } = await renderBody({ body, format: "markdown", summary: "" }, LIBRARY);
    const read = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];
    return html.match(/<img[^>]*>/g).map((tag) => ["width", "height", "sizes"].map((name) => read(tag, name)));
  }

  it.each([
    ["", "(max-width: 44rem) 92vw, 40rem"],
    ["left", "(max-width: 30rem) 92vw, 20rem"],
    ["wide", "(max-width: 66rem) 94vw, 62rem"],
    ["full", "100vw"],
  ])("fit an image placed %j", async (word, sizes) => {
    expect(await imagesOf(`::: image ${word}\n![](/wide)\n:::`)).toEqual([["3000", "1000", sizes]]);
  });

  it.each([
    "::: gallery\n![](/wide)\n![](/tall)\n![](/small)\n:::",
    '<div class="gallery">\n\n![](/wide)\n![](/tall)\n\n[![](/small)](/a)\n\n</div>',
    '<figure class="gallery"><img src="/wide" width="150" height="150"><img src="/tall"><img src="/small"></figure>',
  ])("level a gallery's row, and share it out: %j", async (body) => {
    expect(await imagesOf(body)).toEqual([
      ["3000", "1000", "(max-width: 44rem) 56vw, 24rem"],
      ["500", "1000", "(max-width: 44rem) 10vw, 4rem"],
      ["1500", "1000", "(max-width: 44rem) 28vw, 12rem"],
    ]);
  });

  it("crop a row that has an image of unknown size, and spare a gallery that holds more than pictures", async () => {
    expect((await rendered("::: gallery\n![](/a)\n![](/b)\n:::")).all(".gallery-cropped img")).toHaveLength(2);
    const mixed = '<div class="gallery"><img src="/a" alt=""><p>Words</p></div>';
    expect((await rendered(mixed)).html).toBe(mixed);
  });

  it("leave no image alone in a last row", () => {
    const lengths = (count) => inRows(Array.from({ length: count })).map((row) => row.length);
    expect([1, 2, 4, 5, 7].map(lengths)).toEqual([[1], [2], [2, 2], [3, 2], [3, 2, 2]]);
  });
});
