import { expect, it } from "vitest";
import { fit } from "../../importers/fit.ts";
import { lossesOf } from "../../importers/losses/check.ts";
import { uploadsIn } from "../../importers/uploads/urls.ts";
import { attachment, item, read, readPost } from "./wordpress-export.ts";

const EPISODE = "https://old.example/one.mp3";
const enclosure = (url) => ({ enclosure: `${url}\r\n123\r\naudio/mpeg\r\na:0:{}` });

it("finds the library's files, and names a type that cannot be stored", async () => {
  const { records, found } = await read([attachment(2, "a.PDF", { title: "Tides" }), attachment(3, "a.exe")]);
  expect(records("files")).toMatchObject([{ source: "https://old.example/a.PDF", name: "Tides" }]);
  expect(found("skipped")).toMatchObject([{ place: "https://old.example/a.exe" }]);
});

it("gives an enclosure a player, unless the post has one, and notes one on another host", async () => {
  const player = `<figure><audio controls src="${EPISODE}"></audio></figure>`;
  expect((await readPost({ body: "Notes.", meta: enclosure(EPISODE) })).body).toBe(`${player}\n<p>Notes.</p>`);
  expect(await readPost({ body: `[audio src="${EPISODE}"]`, meta: enclosure(EPISODE) })).toMatchObject({
    body: player,
    notes: [],
  });
  const hosted = await readPost({ meta: enclosure("https://host.example/one.mp3") });
  expect(hosted.notes).toEqual([expect.stringContaining("stays on another host")]);
});

it("makes a link alone of a file block and of each track of a playlist, and loses nothing by it", async () => {
  const links = '<a id="x" href="/a.pdf">Tides</a><a href="/a.pdf" class="wp-block-file__button" download>Download</a>';
  const body = `<!-- wp:file --><div class="wp-block-file">${links}</div><!-- /wp:file -->`;
  const [{ record, original }] = (await read(item({ body }))).found("posts");
  expect([record.body, await lossesOf(original, record)]).toEqual(['<p><a href="/a.pdf">Tides</a></p>', []]);
  const playlist = await readPost({ body: '[playlist ids="2"]' }, attachment(2, "one.mp3", { title: "One" }));
  expect(playlist.body).toBe(`<p><a href="${EPISODE}">One</a></p>`);
});

it("takes a link for a file by its path, and not by its host or its query", () => {
  const body = "[a](https://example.zip) [b](/get?f=a.pdf) [c](/a.pdf#page=2) [d](<my talk.MP3>) [e](/a.tar.gz?v=1)";
  expect(uploadsIn(body)).toEqual(["/a.pdf", "my talk.MP3", "/a.tar.gz?v=1"]);
});

it("carries what SEO plugins told search engines", async () => {
  const fitted = async (meta) => {
    const [post] = (await read(item({ title: "Tides", link: "https://old.example/tides/", meta }))).found("posts");
    fit(post, new Set(["old.example"]));
    return { ...post.record, notes: post.notes };
  };
  expect(
    await fitted({
      _yoast_wpseo_title: "%%title%% %%page%% %%sep%% a guide",
      _yoast_wpseo_metadesc: "50% ebb, 50% flow &amp; more",
      _yoast_wpseo_canonical: "https://first.example/tides/",
      "_yoast_wpseo_meta-robots-noindex": "1",
    }),
  ).toMatchObject({
    seoTitle: "Tides – a guide",
    seoDescription: "50% ebb, 50% flow & more",
    canonicalUrl: "https://first.example/tides/",
    noindex: true,
  });
  expect(
    await fitted({
      rank_math_title: "%title% %sep% %sitename%",
      rank_math_description: "Best of %currentyear%",
      rank_math_canonical_url: "http://www.old.example/tides",
      rank_math_robots: 'a:1:{i:0;s:5:"index";}',
    }),
  ).toMatchObject({
    seoTitle: undefined,
    seoDescription: undefined,
    canonicalUrl: undefined,
    noindex: undefined,
    notes: [expect.stringContaining("a plugin filled in")],
  });
});
