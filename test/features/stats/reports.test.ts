import { expect, it } from "vitest";
import { during } from "../../support/faults.ts";
import { clock } from "../../support/site.ts";
import { byName, countingSite } from "./support.ts";

const site = countingSite();

it("is turned on with one click on the dashboard, which only admins are offered, and off with its numbers kept", async () => {
  await site.view("/");
  await site.stats();
  const off = await site.owner.follow(site.owner.submit("/admin/stats", {}, '[action="/admin/stats/off"]'));
  expect([off.texts(".notice"), off.texts(".figures strong")]).toEqual([[expect.stringContaining("off")], ["1", "1"]]);
  expect((await (await site.person("editor")).get("/admin")).texts("main h2")).not.toContain("Statistics");

  const on = await site.owner.follow(site.owner.submit("/admin", {}, '[action="/admin/stats/on"]'));
  expect([on.texts("h1, .notice"), on.texts(".figures strong")]).toEqual([
    ["Statistics are on.", "Dashboard"],
    ["1", "1"],
  ]);
});

it("sums each range and the period before it, and compares only with one that was counted whole", async () => {
  const days = { "2025-03-31": 1, "2025-04-01": 2, "2026-03-03": 40, "2026-03-04": 20, "2026-03-10": 30 };
  await site.importTotals(...Object.entries(days).map(([day, views]) => ({ day, views })));
  const answers = {};
  for (const query of ["range=today", "range=7D", "range=12m", "range=all", "from=March 3, 2026&to=2030-01-01"]) {
    const { from, views, previous } = await site.stats(`?${encodeURI(query)}`);
    answers[query] = [from, views, previous.views];
  }
  expect(Object.values(answers)).toEqual([
    ["2026-03-10", 30, 0],
    ["2026-03-04", 50, 40],
    ["2025-04-01", 92, 1],
    ["2025-03-31", 93, 0],
    ["2026-03-03", 90, 0],
  ]);

  const week = await site.owner.get("/admin/stats?range=7d");
  expect(week.texts(".figures dd")[0]).toBe("50 ↑Up 25% from 40");
  expect([week.all(".chart .views rect").length, week.texts(".chart-table tbody tr")[0]]).toEqual([
    2,
    "Tue, Mar 10, 20263030",
  ]);
  const year = await site.owner.get("/admin/stats?range=12m");
  expect([year.all(".change"), year.all(".chart-table tbody tr").length]).toEqual([[], 12]);
});

it("shows days that make no period beside their field", async () => {
  for (const [query, field] of [
    ["from=2026-02-30", "from"],
    ["from=1999-01-01", "from"],
    ["from=2027-01-01", "from"],
    ["from=2026-03-05&to=2026-03-01", "to"],
  ]) {
    const [page, answer] = [await site.owner.get(`/admin/stats?${query}`), await site.owner.api(`GET /stats?${query}`)];
    expect([
      page.status,
      page.attrs("[aria-invalid]", "name"),
      page.value("from"),
      answer.json.errors[0].field,
    ]).toEqual([422, [field], query.slice(5, 15), field]);
  }
});

it("shows authors only their own, everywhere", async () => {
  const author = await site.person("author");
  await site.publish({ title: "Mine" }, author);
  await site.publish({ title: "Theirs" });
  await site.view("/mine", { referrer: "https://mine.example", "CF-IPCountry": "NZ" });
  for (const path of ["/theirs", "/"]) await site.view(path, { referrer: "https://theirs.example", ip: "192.0.2.2" });

  const stats = await site.stats("", author);
  expect(stats).toMatchObject({ views: 1, visitors: 1, paths: [], subscribers: null });
  expect([stats.posts, stats.referrers, stats.countries].map(byName)).toEqual([
    { mine: [1, 1] },
    { "mine.example": [1, 1] },
    { NZ: [1, 1] },
  ]);
  for (const path of ["/admin", "/admin/stats", "/admin/stats?list=posts", "/api/v1/stats/csv?table=posts"]) {
    const { text } = await author.get(path);
    expect([/Mine/.test(text), /theirs/i.test(text)], path).toEqual([true, false]);
  }
  expect((await site.stats("", await site.person("editor"))).views).toBe(3);
});

it("puts views in the list of posts, for one statement more", async () => {
  for (const title of ["One", "Two"]) await site.publish({ title });
  await site.publish({ title: "Draft", status: "draft" });
  await site.view("/one");
  await site.stats();
  const list = async () => {
    await site.get("/");
    const { result, statements } = await during({}, () => site.owner.get("/admin/posts"));
    return [result.texts('.rows [href^="/admin/stats"]'), statements.length];
  };
  const [labels, statements] = await list();
  await site.configure({ statistics: false });
  expect([labels, await list()]).toEqual([
    ["0 views", "1 view"],
    [[], statements - 1],
  ]);
});

it("lists ten of a kind with a link to all, and downloads a table in which no title is a formula", async () => {
  const post = await site.publish({ title: '=1+1, "x" <b>' });
  await site.view(post.url);
  await site.stats();
  const referrer = (_, n) => ({ day: "2026-03-01", dimension: "referrer", name: `s${n}.example`, views: n + 2 });
  await site.importTotals(...Array.from({ length: 11 }, referrer));
  const page = await site.owner.get("/admin/stats?range=90d");
  expect(page.texts(".ranking tbody th").filter((name) => /example|=/.test(name))).toHaveLength(11);
  const [all] = page.attrs('[href*="list="]', "href");
  expect([all, (await site.owner.get(all)).all(".ranking tbody tr").length]).toEqual([
    "/admin/stats?range=90d&list=referrers",
    12,
  ]);
  const file = await site.owner.get(page.attrs('[href*="table=posts"]', "href")[0]);
  expect(file.text).toBe(`"title","path","views","visitors"\r\n"'=1+1, ""x"" <b>","/${post.slug}","1","1"\r\n`);
});

it("charts subscribers by the site's days, without those who never confirmed", async () => {
  await site.configure({ timeZone: "Asia/Kathmandu" });
  const people = [
    ["active", "2020-01-01T00:00Z"],
    ["unsubscribed", "2020-01-01T00:00Z", "2021-01-01T00:00Z"],
    ["bounced", "2020-01-01T00:00Z", "2026-03-10T00:00Z"],
    ["active", "2026-03-08T18:14Z"],
    ["active", "2026-03-08T18:15Z"],
    ["pending", "2026-03-09T12:00Z"],
  ];
  for (const [n, [status, from, to]] of people.entries()) {
    const row = [`${n}@example.com`, String(n), status, Date.parse(from), to ? Date.parse(to) : null];
    await site.sql("insert into subscribers (email, token, status, created_at, ended_at) values (?)", [row]);
  }
  expect((await site.stats("?from=2026-03-08")).subscribers).toEqual([
    { day: "2026-03-08", joined: 1, left: 0, total: 3 },
    { day: "2026-03-09", joined: 1, left: 0, total: 4 },
    { day: "2026-03-10", joined: 0, left: 1, total: 3 },
  ]);
  const page = await site.owner.get("/admin/stats");
  expect([page.texts(".figures dd").at(-1), page.all(".chart .subscribers").length]).toEqual(["3 ↑Up 1", 1]);
});

it("drops a deleted post's numbers, and keeps them in the site's", async () => {
  const post = await site.publish();
  await site.view(post.url);
  await site.stats();
  await site.owner.call(`DELETE /posts/${post.id}`);
  await site.owner.call("DELETE /trash");
  expect([(await site.stats()).views, await site.sql("select * from view_totals where post_id > 0")]).toEqual([1, []]);
});

it("deletes all numbers, and restores them from an export however often it is imported", async () => {
  const post = await site.publish();
  await site.view(post.url, { referrer: "https://example.com", "CF-IPCountry": "NZ" });
  clock.advance({ days: 1 });
  for (const path of ["/", "/none"]) await site.view(path);
  const reports = async () => [await site.stats(), await site.stats(`?postId=${post.id}`)];
  const before = await reports();
  const { items } = await site.owner.call("GET /export?kind=statistics");

  await site.owner.submit("/admin/stats/delete");
  expect([await site.sql("select * from view_marks"), await site.stats()]).toMatchObject([[], { since: null }]);
  expect((await site.owner.call("GET /audit")).items[0].action).toBe("deleted the statistics");

  const outcomes = async (batch) => [
    ...new Set((await site.owner.call("POST /import/statistics", batch)).items.map(({ outcome }) => outcome)),
  ];
  expect([await outcomes({ items, dryRun: true }), (await site.stats()).views]).toEqual([["imported"], 0]);
  expect([await outcomes({ items }), await outcomes({ items })]).toEqual([["imported"], ["present"]]);
  expect(await reports()).toEqual(before);

  const receipts = await site.importTotals(
    { day: "2026-03-11", views: 1 },
    { day: "2026-03-11", views: 1, post: "gone" },
    { day: "2026-03-11", views: 1, dimension: "path", name: "//other.example" },
  );
  expect(receipts.items.map(({ outcome }) => outcome)).toEqual(["kept", "skipped", "skipped"]);
});
