import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { takeout } from "../../importers/blogger-export.ts";
import { folderOf } from "../../importers/folder.ts";
import { comment, item, wxr } from "../../importers/wordpress-export.ts";
import { mp3, pdf } from "../../support/files.ts";
import { png } from "../../support/png.ts";
import { flyleaf, startLiveSite } from "../live-site.ts";
import { zip } from "./zip.ts";

let site;
beforeAll(async () => {
  site = await startLiveSite();
});
beforeEach(() => site.setUpAnew());
afterAll(() => site?.stop());

const exportOf = (parts, home, beside = {}) => join(folderOf({ "blog.xml": wxr(parts, home), ...beside }), "blog.xml");
const allPosts = async () => (await site.owner.call("GET /posts?status=any")).items;
const count = async (table) => Number((await site.sql(`select count(*) as n from ${table}`))[0].n);

/** The old blog's web server. */
async function serve(files) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(files[url] ? 200 : 404).end(files[url]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return { home: `http://127.0.0.1:${server.address().port}`, asked };
}

describe("flyleaf import", () => {
  it("copies images, keeps the address of one that fails, and fetches only that one on the next run", async () => {
    const files = { "/uploads/2020/cat.png": png(600, 400) };
    const { home, asked } = await serve(files);
    const body = `<img src="${home}/uploads/2020/cat-300x200.png"><img src="/uploads/2020/dog.png">`;
    const library = { post_type: "attachment", status: "inherit", attachment_url: `${home}/uploads/2020/cat.png` };
    const path = exportOf(
      [item({ body, post_name: "pets", meta: { _thumbnail_id: 2 } }), item({ post_id: 2, ...library })],
      home,
    );

    const first = await site.flyleaf("import", path);
    expect([first.code, first.output]).toEqual([1, expect.stringMatching(/answered 404.*dog\.png.*Media 2 1 0 1/)]);
    const [cat] = (await site.owner.call("GET /media")).items;
    const [post] = await allPosts();
    expect(post).toMatchObject({ featuredImageId: cat.id, body: expect.stringMatching(`${cat.path}.*/2020/dog.png`) });
    expect((await site.get("/uploads/2020/cat.png")).location).toBe(cat.path);

    await site.owner.call(`PATCH /posts/${post.id}`, { version: 1, body: `${post.body}<p>Added later.</p>` });
    files["/uploads/2020/dog.png"] = png(30, 30);
    asked.length = 0;
    expect((await site.flyleaf("import", path)).code).toBe(0);
    expect(asked).toEqual(["/uploads/2020/dog.png"]);
    expect((await allPosts())[0].body).toMatch(/"\/media\/.*"\/media\/.*Added later/s);
  });

  it("copies files once, encloses an episode, and names a file that the site does not take", async () => {
    const { home, asked } = await serve({ "/one.mp3": mp3(), "/tides.pdf": pdf(), "/page.pdf": "<html>" });
    const body = `<p><a href="${home}/tides.pdf#page=2">Tides</a></p><p><a href="/page.pdf">Gone</a></p>`;
    const library = { post_id: 2, post_type: "attachment", status: "inherit", attachment_url: `${home}/tides.pdf` };
    const path = exportOf([item({ body, meta: { enclosure: `${home}/one.mp3\n1\naudio/mpeg` } }), item(library)], home);
    const { code, output } = await site.flyleaf("import", path);
    expect([code, output]).toEqual([0, expect.stringMatching(/can carry scripts.*page\.pdf.*Files 3 2 0 1/)]);
    const [tides] = (await site.owner.call("GET /files?kind=document")).items;
    expect((await site.get("/title")).attrs(".block-file a", "href")).toEqual([`${tides.path}#page=2`]);
    expect((await site.get("/tides.pdf")).location).toBe(tides.path);
    expect((await site.get("/feed.xml")).text).toContain(`/one.mp3" length="${mp3().length}" type="audio/mpeg"/>`);

    asked.length = 0;
    expect((await site.flyleaf("import", path)).output).toContain("Files 3 0 2 1");
    expect(asked).toEqual(["/page.pdf"]);
  });

  it("takes the files beside a Markdown post, and its fields for search engines", async () => {
    const post =
      "---\ntitle: Talk\ncanonicalURL: https://first.example/a\nrobots: noindex, follow\n---\n[Slides](my%20slides.pdf)";
    const folder = folderOf({ "talk/index.md": post, "talk/my slides.pdf": pdf() });
    expect((await site.flyleaf("import", folder)).output).toContain("Files 1 1 0 0");
    const body = expect.stringMatching(/\[Slides\]\(\/-\/files\/\w+\/my-slides\.pdf\)/);
    expect(await allPosts()).toMatchObject([{ body, canonicalUrl: "https://first.example/a", noindex: true }]);
  });

  it("takes images from an uploads folder, and nothing from outside it", async () => {
    const { home } = await serve({});
    const body = ["2020/cat-30x20.png", "..%2Fprivate.png", "link.png"].map((name) => `<img src="/uploads/${name}">`);
    const beside = { "uploads/2020/cat.png": png(60, 40), "private.png": png(5, 5) };
    const path = exportOf(item({ body: body.join("") }), home, beside);
    symlinkSync(join(path, "../private.png"), join(path, "../uploads/link.png"));
    expect((await site.flyleaf("import", path)).output).toContain("Media 3 1 0 2");
    expect((await site.owner.call("GET /media")).items).toMatchObject([{ width: 60 }]);
  });

  it("fetches nothing with --no-media, and changes nothing with --dry-run", async () => {
    const { home, asked } = await serve({ "/cat.png": png(2, 2) });
    const path = exportOf(item({ body: '<img src="/cat.png">', creator: "ed", inside: comment({ id: 1 }) }), home);
    const rehearsal = await site.flyleaf("import", path, "--dry-run");
    expect([rehearsal.code, rehearsal.output]).toEqual([0, expect.stringContaining("Posts 1 1 0 0 Comments 1 1 0 0")]);
    expect([await count("posts"), await count("users")]).toEqual([0, 1]);
    expect((await site.flyleaf("import", path, "--no-media")).code).toBe(0);
    expect([await count("posts"), await count("media"), asked]).toEqual([1, 0, []]);
  });

  it("makes no duplicate when it is killed and run again", async () => {
    const entry = (_, n) => item({ post_id: n + 1, title: `Post ${n}`, inside: comment({ id: n + 1 }) });
    const args = ["import", exportOf(Array.from({ length: 450 }, entry)), "--no-media", "--data", site.data];
    const child = Promise.withResolvers();
    const killed = flyleaf(args, {}, { started: child.resolve });
    await vi.waitUntil(() => count("posts"), { timeout: 60_000, interval: 10 });
    (await child.promise).kill("SIGKILL");
    expect((await killed).code).toBe("SIGKILL");
    expect(await flyleaf(args)).toMatchObject({ code: 0, output: expect.stringMatching(/Posts 450 \d+ [1-4]\d\d 0/) });
    expect([await count("posts"), await count("comments")]).toEqual([450, 450]);
  });

  it("imports the rest when some files are bad, names them, and fails", async () => {
    const files = { "cut.md": "---\ntitle", "vast.md": "word ".repeat(2_000_000), "2020-01-02-fine.md": "Hi" };
    const { code, output } = await site.flyleaf("import", folderOf(files));
    expect([code, output]).toEqual([1, expect.stringMatching(/no closing --- line. cut.md.*vast.md.*Posts 3 1 0 2/)]);
  });

  it("names a post that lost something, and fails only for a published entry that is skipped", async () => {
    const lossy = item({ title: "Tides", body: '<a href="gopher://old.example/tides">Tables</a>' });
    const first = await site.flyleaf("import", exportOf(lossy), "--no-media");
    expect(first).toMatchObject({
      code: 0,
      output: expect.stringContaining("/tides) 1 link: gopher://old.example/tides"),
    });
    const second = await site.flyleaf("import", exportOf([lossy, item({ post_id: 2, post_type: "recipe" })]));
    expect(second).toMatchObject({ code: 1, output: expect.stringContaining("Posts 2 0 1 1") });
  });

  it("shortens a title that is too long, and keeps all of it in the text", async () => {
    const title = "A very long title. ".repeat(30).trim();
    const { output } = await site.flyleaf("import", exportOf(item({ title })), "--no-media");
    expect(output).toContain("its full text now opens the post");
    expect(await allPosts()).toMatchObject([
      { title: expect.stringMatching(/…$/), body: expect.stringContaining(title) },
    ]);
  });

  it("moves a Blogger blog in from Takeout's zip, with its picture, comments and old addresses, and only once", async () => {
    const html = '<img src="https://1.bp.blogspot.com/-a/b/s320/cat.png"><br>Hot';
    const comments = [11, 12].map((id) => ({ kind: "comment", id, post: 1, parent: id - 1, author: "A reader" }));
    const path = await zip(join(folderOf({}), "takeout.zip"), {
      ...takeout([...comments, { html, labels: ["Green tea"] }]),
      "Takeout/Blogger/Albums/Kettle/cat.png": Buffer.from(png(60, 40)).toString("latin1"),
    });

    const first = await site.flyleaf("import", path);
    expect([first.code, first.output]).toEqual([
      0,
      expect.stringMatching(/Posts 1 1 0 0 Comments 2 2 0 0.*Media 1 1 0 0/),
    ]);
    expect((await site.owner.call("GET /posts?status=any")).items[0].body).toMatch(/^<figure><img src="\/media\//);
    for (const [old, now] of [
      ["/2020/05/tea.html?m=1", /^\/tea/],
      ["/search/label/Green%20tea?max-results=20", /^\/tag\/green-tea/],
      ["/2020/05/", /^\/archive\/2020\/05/],
      ["/feeds/posts/default?alt=rss", /^\/feed\.xml/],
      ["/feeds/posts/default/-/Green%20tea", /^\/tag\/green-tea\/feed\.xml/],
    ])
      expect((await site.get(old)).location).toMatch(now);
    expect((await site.flyleaf("import", path)).output).toMatch(/Posts 1 0 1 0 Comments 2 0 2 0/);
  });

  it("says what is wrong with the token, the address or the path", async () => {
    const folder = folderOf({ "post.md": "Hi" });
    const said = async (path, url, token) =>
      (await flyleaf(["import", path, "--site", url], { FLYLEAF_TOKEN: token })).output;
    expect(await said(folder, site.url, "")).toContain("FLYLEAF_TOKEN");
    expect(await said(folder, site.url, "wrong")).toContain("did not accept the API token");
    expect(await said(folder, site.url.replace("http", "ftp"), "any")).toContain("needs an https address");
    expect(await said(`${folder}/absent`, site.url, "any")).toContain("There is no file or folder");
    expect(await said(folderOf({}), site.url, site.owner.token)).toContain("no Markdown files");
  });
});
