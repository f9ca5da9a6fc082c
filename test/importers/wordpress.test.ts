import { describe, expect, it } from "vitest";
import { attachment, comment, fields, item, read, readPost } from "./wordpress-export.ts";

const ZERO = "0000-00-00 00:00:00";
const category = (term_id, category_nicename, cat_name, category_parent) =>
  `<wp:category>${fields({ term_id, category_nicename, cat_name, category_parent })}</wp:category>`;

describe("a WordPress post", () => {
  it.each([
    [{ status: "private" }, "It was private"],
    [{ status: "pending" }, "It was waiting for review"],
    [{ status: "members" }, "Its status was “members”"],
    [{ status: undefined }, "It has no status"],
    [{ body: "<!-- wp:pmpro/membership -->A<!-- /wp:pmpro/membership -->" }, "It was for subscribers only"],
    [{ meta: { _members_access_role: "editor" } }, "All or part of it was for members only"],
    [{ meta: { _wpmem_block: "1" } }, "All or part of it was for members only"],
    [{ post_password: "hunter2" }, "It had a password"],
    [{ status: "future", post_password: "hunter2" }, "It had a password"],
    [{ status: "future", post_date_gmt: ZERO }, "It was scheduled without a date"],
    [{ meta: { _jetpack_newsletter_access: "paid_subscribers" } }, "It was for subscribers only"],
  ])("with %j arrives as a draft", async (values, reason) => {
    const post = await readPost(values);
    expect(post).toMatchObject({ status: "draft", notes: [`${reason}, so it is a draft.`] });
    expect(JSON.stringify(post)).not.toContain("hunter2");
  });

  it.each([
    [{ body: '[membership level="1"]A[/membership]' }, "draft"],
    [{ body: "[private]A[/private]" }, "draft"],
    [{ body: "[s2If is_user_logged_in()]A[/s2If]" }, "draft"],
    [{ body: "[team_member]A[/team_member] [private]" }, "published"],
    [{ meta: { _wpmem_block: "0", rcp_user_level: "All" } }, "published"],
  ])("with a membership plugin's %j is %s", async (values, status) => {
    expect(await readPost(values)).toMatchObject({ status });
  });

  it.each([
    [
      { status: "future", post_date_gmt: "2999-01-02 03:04:05" },
      { status: "published", publishedAt: "2999-01-02T03:04:05Z" },
    ],
    [{ post_date_gmt: ZERO, post_date: "2020-1-2 3:04" }, { publishedAt: "2020-01-02T03:04:00" }],
    [
      { post_date_gmt: "", inside: "<pubDate>Thu, 02 Jan 2020 03:04:05 +0100</pubDate>" },
      { publishedAt: "2020-01-02T02:04:05Z" },
    ],
    [{ status: "draft", post_date_gmt: ZERO, post_date: "2020-01-02 03:04:05" }, { publishedAt: undefined }],
    [{ post_date_gmt: "2020-02-31 00:00:00" }, { notes: [expect.stringContaining("no date")] }],
    [
      { is_sticky: 1, comment_status: "closed" },
      { stickyUntil: "9999-12-31T00:00:00Z", commentsOpen: false },
    ],
    [
      { title: "<em>A</em> &amp; List<T>", post_name: "caf%c3%a9" },
      { title: "A & List<T>", slug: "café" },
    ],
    [{ meta: { _thumbnail_id: 2 } }, { featuredImage: "https://old.example/a.jpg" }],
  ])("with %j has %j", async (values, expected) => {
    expect(await readPost(values, attachment(2, "a.jpg"))).toMatchObject(expected);
  });

  it("keeps every address that it had", async () => {
    const link = "https://old.example/2020/03/new/";
    const { aliases } = await readPost({ link, body: "a<!--nextpage-->b", meta: { _wp_old_slug: "old" } });
    expect(aliases).toEqual(["/2020/03/new/", "/?p=1", "/2020/03/old", "/2020/03/new/2"]);
    const parent = item({ post_id: 2, post_type: "page", post_name: "about" });
    const page = await readPost({ post_type: "page", post_name: "team", post_parent: 2 }, parent);
    expect(page.aliases).toEqual(["/?p=1", "/?page_id=1", "/about/team"]);
  });
});

describe("a WordPress blog", () => {
  it("has its authors and terms found first, declared or not", async () => {
    const inside = '<category>Child</category><category domain="post_tag" nicename="t">A &amp;amp; B</category>';
    const parts = [
      item({ creator: "Guest Writer", inside }),
      category(5, "child", "Child", "top"),
      category(4, "top", "Top"),
    ];
    const { all, records } = await read(parts);
    expect([...new Set(all.map(({ kind }) => kind))]).toEqual(["site", "people", "terms", "posts", "redirects"]);
    expect(records("people")).toMatchObject([{ username: "Guest Writer", aliases: ["/author/guest-writer"] }]);
    expect(records("terms")[0].aliases).toEqual(["/category/child", "/category/top/child", "/?cat=5"]);
    expect(records("posts")).toMatchObject([{ author: "Guest Writer", categories: ["Child", "Top"], tags: ["A & B"] }]);
  });

  it("redirects its feeds and date archives", async () => {
    const { records } = await read(item(), "https://old.example/blog");
    expect(Object.fromEntries(records("redirects").map(({ source, target }) => [source, target]))).toMatchObject({
      "/blog": "/",
      "/blog/feed/atom": "/feed.xml",
      "/?feed=rss2": "/feed.xml",
      "/blog/2020/03": "/archive/2020/03",
    });
  });

  it("gives no address to the image of a private post", async () => {
    const { records } = await read([
      item({ status: "private" }),
      attachment(2, "a.jpg", { post_parent: 1 }),
      attachment(3, "b.jpg"),
    ]);
    expect(records("media").map(({ aliases }) => aliases)).toEqual([[], ["/?attachment_id=3"]]);
  });

  it("accounts for what it leaves out", async () => {
    const trashed = item({ status: "trash", inside: comment({ id: 1 }) });
    const { found } = await read([
      trashed,
      item({ post_type: "revision" }),
      item({ post_type: "wpcf7_contact_form" }),
      attachment(2, "a.exe"),
    ]);
    expect(found("skipped").map(({ row }) => row)).toEqual(["Media", "Posts", "Comments", "Revisions", "Other"]);
  });

  it("counts a published entry of another type as a post that failed", async () => {
    const { found } = await read([
      item({ post_type: "recipe", link: "https://old.example/recipe/tea/" }),
      item({ post_type: "recipe", status: "draft" }),
      item({ post_type: "slider", link: "https://old.example/?post_type=slider&p=3" }),
    ]);
    expect(found("skipped").map(({ row, failed }) => [row, failed])).toEqual([
      ["Posts", true],
      ["Other", false],
      ["Other", false],
    ]);
  });

  it("takes its main menu with submenus, its footer and its social links, without private pages", async () => {
    const entry = (post_id, menu, title, object, object_id, more = {}) => {
      const values = Object.entries({ object, object_id, ...more }).map(([key, value]) => [`_menu_item_${key}`, value]);
      const inside = `<category domain="nav_menu">${menu}</category>`;
      return item({
        post_id,
        title,
        post_type: "nav_menu_item",
        menu_order: post_id,
        meta: Object.fromEntries(values),
        inside,
      });
    };
    const { records, found } = await read([
      category(7, "news", "News"),
      entry(10, "Footer", "Legal", "page", 1),
      entry(12, "Main", "", "category", 7),
      entry(11, "Main", "", "page", 1),
      entry(13, "Main", "", "page", 2),
      entry(14, "Main", "Under", "page", 1, { menu_item_parent: 11 }),
      entry(15, "Main", "Home", "custom", 0, { url: "https://old.example" }),
      entry(16, "Main", "More", "custom", 0, { url: "#" }),
      entry(17, "Main", "Shop", "custom", 0, { url: "https://shop.example", menu_item_parent: 16 }),
      entry(18, "Main", "Deep", "category", 7, { menu_item_parent: 17 }),
      entry(19, "Main", "Orphan", "category", 7, { menu_item_parent: 13 }),
      entry(20, "Footer Social", "Code", "custom", 0, { url: "https://github.com/tides" }),
      entry(21, "Sidebar", "Aside", "page", 1),
      item({ post_type: "page", title: "About" }),
      item({ post_id: 2, post_type: "page", title: "Secret", status: "private" }),
    ]);
    const post = records("posts")[0].source;
    const { items, footer, social } = records("menu")[0];
    expect(items).toEqual([
      { label: "About", post, children: [{ label: "Under", post }] },
      { label: "News", category: "News" },
      { label: "Orphan", category: "News" },
      { label: "Home", url: "/" },
      {
        label: "More",
        children: [
          { label: "Shop", url: "https://shop.example" },
          { label: "Deep", category: "News" },
        ],
      },
    ]);
    expect([footer, social]).toEqual([
      [{ label: "Legal", post }],
      [{ label: "Code", url: "https://github.com/tides" }],
    ]);
    expect(found("skipped").map(({ place }) => place)).toEqual(["Sidebar: Aside", "Main: page 2"]);
    expect(found("menu")[0].notes).toEqual([
      expect.stringContaining("took its place"),
      expect.stringContaining("lifted into “More”"),
    ]);
  });

  it("takes a block theme's navigation where there is no menu", async () => {
    const body = `<!-- wp:page-list /--><!-- wp:navigation-submenu {"label":"More"} -->
      <!-- wp:navigation-link {"label":"Shop","url":"https://shop.example"} /--><!-- /wp:navigation-submenu -->
      <!-- wp:social-links --><!-- wp:social-link {"url":"https://x.com/tides"} /--><!-- /wp:social-links -->`;
    const { records } = await read([
      item({ post_type: "page", title: "About" }),
      item({ post_id: 2, post_type: "wp_navigation", body }),
    ]);
    expect(records("menu")[0]).toMatchObject({
      items: [{ label: "About" }, { label: "More", children: [{ label: "Shop" }] }],
      social: [{ label: "", url: "https://x.com/tides" }],
    });
  });
});

describe("WordPress comments", () => {
  const readComments = (...comments) => read(item({ inside: comments.map(comment).join("") }));

  it("come parents first, past a trashed one and out of a circle", async () => {
    const { records } = await readComments(
      { id: 3, parent: 2 },
      { id: 2, parent: 1, approved: "trash" },
      { id: 1 },
      { id: 4, parent: 5 },
      { id: 5, parent: 4 },
      { id: 5 },
    );
    const id = (source) => source?.split("/").at(-1);
    const threads = records("comments").map(({ source, parent }) => `${id(source)} under ${id(parent) ?? "post"}`);
    expect(threads).toEqual(["1 under post", "3 under 1", "5 under post", "4 under 5", "5~2 under post"]);
  });

  it("keep their approval, and editors' notes stay out", async () => {
    const { records, found } = await readComments(
      {},
      { approved: 0 },
      { approved: "spam" },
      { approved: "" },
      { type: "note" },
    );
    expect(records("comments").map(({ status }) => status)).toEqual(["approved", "pending", "spam", "pending"]);
    expect(found("skipped")).toMatchObject([{ row: "Comments" }]);
  });

  it.each([
    ['See <a href="https://a.example/?a&amp;b">this</a>', "See this (https://a.example/?a&b)"],
    ['<a rel="nofollow" href="https://a.example/long">a.example/lo...</a>', "https://a.example/long"],
    ["<p>A<br />\nb</p><ul><li>c</li><li>d</li></ul>", "A\nb\n\n• c\n• d"],
    ["1 < 2 &lt;b&gt; it&#039;s", "1 < 2 <b> it's"],
  ])("have %j as text", async (content, body) => {
    expect((await readComments({ content })).records("comments")).toMatchObject([{ body }]);
  });
});
