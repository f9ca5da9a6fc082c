import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Failure } from "../../importers/failure.ts";
import { readGhost } from "../../importers/ghost/reader.ts";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { recordsOf, sourceAt } from "./folder.ts";
import { exportOf, fileOf, ID, post, readFile, readPost, readTables } from "./ghost-export.ts";

const settings = (values) => ({ settings: Object.entries(values).map(([key, value]) => ({ key, value })) });

describe("a Ghost post", () => {
  it("keeps its fields for search engines, wherever the export has them", async () => {
    const posts_meta = [{ post_id: ID, meta_title: "On tea", meta_description: "Hot." }];
    expect(await readPost({ canonical_url: "https://example.org/tea" }, { posts_meta })).toMatchObject({
      record: { seoTitle: "On tea", seoDescription: "Hot.", canonicalUrl: "https://example.org/tea" },
      notes: [],
    });
    expect((await readPost({ meta_title: "Tea" })).record.seoTitle).toBe("Tea");
  });

  it("arrives with its first author, its public tags in order, and its addresses", async () => {
    const fields = {
      html: '<p><a href="__GHOST_URL__/milk/">Hi</a></p>',
      custom_excerpt: "Hot.",
      feature_image: "__GHOST_URL__/content/images/size/w600/a.png",
      published_at: "2021-03-24 04:34:09",
      created_at: 1e12,
    };
    const { record, notes } = await readPost(fields, {
      users: [
        { id: "a", slug: "ada" },
        { id: "b", slug: "bo" },
      ],
      tags: [
        { id: 1, name: "One" },
        { id: 2, name: "Two" },
        { id: 3, name: "#hidden" },
      ],
      posts_authors: ["a", "b"].map((id, index) => ({ post_id: ID, author_id: id, sort_order: 1 - index })),
      posts_tags: [1, 2, 3].map((id) => ({ post_id: ID, tag_id: id, sort_order: 3 - id })),
    });
    expect(record).toEqual({
      source: "ghost:post:u-1",
      title: "Tea",
      body: '<p><a href="/milk/">Hi</a></p>',
      format: "html",
      status: "published",
      type: "post",
      slug: "tea",
      summary: "Hot.",
      publishedAt: "2021-03-24T04:34:09.000Z",
      createdAt: "2001-09-09T01:46:40.000Z",
      guid: ID,
      author: "bo",
      featuredImage: "/content/images/a.png",
      tags: ["Two", "One"],
      categories: [],
      aliases: ["/tea/", "/p/u-1/"],
    });
    expect(notes).toEqual([expect.stringContaining("several authors")]);
  });

  it.each([
    [{ visibility: "members" }, {}],
    [{ visibility: "paid" }, {}],
    [{ visibility: "tiers" }, {}],
    [{ status: "sent" }, {}],
    [{ status: "scheduled", published_at: "2099-01-01" }, { posts_meta: [{ post_id: ID, email_only: 1 }] }],
    [{}, settings({ is_private: "true" })],
  ])("is a draft, with a note, given %j and %j", async (fields, tables) => {
    expect(await readPost(fields, tables)).toMatchObject({
      record: { status: "draft" },
      notes: [expect.stringContaining("draft")],
    });
  });

  it("stays scheduled", async () => {
    const { record } = await readPost({ status: "scheduled", published_at: "2099-01-01T00:00:00.000Z" });
    expect(record).toMatchObject({ status: "published", publishedAt: "2099-01-01T00:00:00.000Z" });
  });

  it("keeps a dated permalink, by the old site's clock", async () => {
    const tables = settings({ permalinks: "/:year/:month/:day/:slug/", active_timezone: "Asia/Tokyo" });
    expect((await readPost({ published_at: "2020-12-31T20:00:00Z" }, tables)).record.aliases).toContain(
      "/2021/01/01/tea/",
    );
  });

  it.each([
    [{ published_at: "01/02/2024" }, "ambiguous"],
    [{ lexical: '{"root":' }, "Lexical document is damaged"],
    [{ html: `${'<div class="kg-x">'.repeat(200)}` }, "deep"],
  ])("is skipped with the cause when it cannot be read (%#)", async (fields, cause) => {
    expect(await readPost(fields)).toMatchObject({
      place: "Tea",
      reason: expect.stringContaining(cause),
      failed: true,
    });
  });
});

describe("a Ghost export", () => {
  it("gives people and tags before posts, old feeds their redirects, and no secret", async () => {
    const findings = await readTables({
      posts: [post()],
      users: [{ id: "1", slug: "ada", name: "Ada", password: "hush" }],
      tags: [
        { id: "t", name: "Old Films", slug: "films" },
        { id: "i", name: "#hidden" },
      ],
      api_keys: [{ secret: "hush" }],
      ...settings({ password: "hush" }),
    });
    expect(findings.map(({ kind }) => kind).filter((kind) => /people|terms|posts/.test(kind))).toEqual([
      "people",
      "terms",
      "posts",
    ]);
    expect(recordsOf(findings, "redirects")).toEqual([
      { source: "/author/ada/rss/", target: "/author/ada/feed.xml" },
      { source: "/tag/films/rss/", target: "/tag/films/feed.xml" },
      { source: "/rss/", target: "/feed.xml" },
    ]);
    expect(findings.filter(({ kind }) => kind === "skipped").map(({ row }) => row)).toEqual(["Tags", "Settings"]);
    expect(JSON.stringify(findings)).not.toContain("hush");
  });

  it("takes its two menus, and the social accounts that are not Ghost's own", async () => {
    const links = (...pairs) => JSON.stringify(pairs.map(([label, url]) => ({ label, url })));
    const navigation = links(["Tea", "__GHOST_URL__/tea/"], ["Join", "#/portal/"]);
    const findings = await readTables({
      posts: [post()],
      ...settings({
        navigation,
        secondary_navigation: links(["Films", "/tag/films/"]),
        facebook: "ghost",
        twitter: "@tides",
      }),
    });
    expect(recordsOf(findings, "menu")[0]).toMatchObject({
      items: [{ label: "Tea", post: "ghost:post:u-1" }],
      footer: [{ label: "Films", url: "/tag/films" }],
      social: [{ label: "", url: "https://x.com/tides" }],
    });
    expect(findings).toContainEqual(expect.objectContaining({ kind: "skipped", row: "Menu", place: "Join" }));
  });

  it("gives each comment after its parent, past deleted and missing ones", async () => {
    const comment = (id, parent_id, status = "published") => ({
      id,
      parent_id,
      status,
      post_id: ID,
      member_id: "m",
      html: '<p>A &amp; b</p><p><a href="https://example.com">c</a></p>',
    });
    const comments = [comment("c", "b", "hidden"), comment("b", "a", "deleted"), comment("a"), comment("d", "gone")];
    const findings = await readTables({ comments, posts: [post()], members: [{ id: "m", name: "Mo" }] });
    expect(recordsOf(findings, "comments")).toMatchObject([
      {
        source: "ghost:comment:a",
        parent: null,
        status: "approved",
        name: "Mo",
        body: "A & b\n\nc (https://example.com)",
      },
      { source: "ghost:comment:c", parent: "ghost:comment:a", status: "pending" },
      { source: "ghost:comment:d", parent: null },
    ]);
  });

  it("reads the same without its wrapper, and in any encoding", async () => {
    const data = { posts: [post({ title: "Café “au lait”" })] };
    const clean = await readTables(data);
    const files = [
      JSON.stringify({ data }),
      `\uFEFF${exportOf(data).replaceAll("\n", "\r\n")}`,
      Buffer.from(`\uFEFF${exportOf(data)}`, "utf16le"),
      Buffer.from(exportOf(data).replace("“", "\x93").replace("”", "\x94"), "latin1"),
      exportOf(data).replace("lait", "la\\u0000i\x08t"),
    ];
    for (const file of files) expect(await readFile(file)).toEqual(clean);
  });

  it.each([
    ["", "blog.json is empty"],
    ['{"name": "flyleaf", "data": {"posts": [1]}}', "not a Ghost export"],
    ["\n<html>", "not valid JSON at line 2"],
    ['{"data": {"posts": [{"title": "Tea"},\n{"title": "Mi', 'cut off at line 2, after row 1 of posts ("Tea")'],
  ])("is refused with the cause when it is %j", async (file, cause) => {
    await expect(readFile(file)).rejects.toThrow(cause);
  });

  it("yields nothing, wherever it is cut off", async () => {
    const whole = exportOf({ users: [{ slug: "ada" }], posts: [post(), post({ id: 2 })] });
    const property = fc.asyncProperty(fc.nat(whole.length - 1), async (length) => {
      await expect(readGhost(sourceAt(fileOf(whole.slice(0, length)))).next()).rejects.toThrow(Failure);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

it.runIf(process.env.CORPUS_DIR).each(["ghost/v1_valid.json", "ghost/v4_export.json"])(
  "finds all that %s holds",
  async (name) => {
    const expected = JSON.parse(readFileSync(`${process.env.CORPUS_DIR}/expected.json`, "utf8"))[name];
    const findings = await Array.fromAsync(readGhost(sourceAt(`${process.env.CORPUS_DIR}/${name}`)));
    expect(recordsOf(findings, "posts")).toMatchObject(
      expected.entries.map(({ type, id, title, slug, date_gmt, visibility }) => ({
        type,
        title,
        slug,
        guid: id,
        aliases: expect.arrayContaining([`/${slug}/`]),
        publishedAt: `${date_gmt.replace(" ", "T")}.000Z`,
        status: visibility === "public" ? "published" : "draft",
      })),
    );
    expect(recordsOf(findings, "people")).toHaveLength(expected.authors.declared);
    expect(recordsOf(findings, "terms")).toHaveLength(expected.tags.declared_unique);
    const { items, footer } = recordsOf(findings, "menu")[0];
    expect([...items, ...footer]).toHaveLength(expected.menu_items);

    const { data } = JSON.parse(readFileSync(`${process.env.CORPUS_DIR}/${name}`, "utf8")).db[0];
    const fromMobiledoc = await readTables({ posts: data.posts.map((each) => ({ ...each, html: null })) });
    const shown = (all) =>
      Promise.all(recordsOf(all, "posts").map(async (each) => (await renderBody({ ...each, summary: "" })).text));
    expect(await shown(fromMobiledoc)).toEqual(await shown(findings));
  },
);
