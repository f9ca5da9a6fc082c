import { env } from "cloudflare:workers";
import * as fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { countedPath, isNameOf, referrerName } from "../../../src/features/stats/collect/describe.ts";
import { LIMITS } from "../../../src/features/stats/collect/tally.ts";
import { BUILT_IN_THEMES } from "../../../src/features/themes/built-in.ts";
import { during } from "../../support/faults.ts";
import { clock, ORIGIN } from "../../support/site.ts";
import { install } from "../themes/support.ts";
import { byName, countingSite, FIREFOX, SAFARI } from "./support.ts";

const site = countingSite();

const salts = async () => (await env.MEDIA.list({ prefix: "statistics/" })).objects.map(({ key }) => key);

/** Sends many views within one second, which ends when all have been answered. */
async function burst(count, viewOf) {
  const second = Promise.withResolvers();
  const sleep = vi.spyOn(clock, "sleep").mockReturnValue(second.promise);
  const deferred = [];
  let gathered = 0;
  const waitUntil = (work) => deferred.push(work.then(() => gathered++));
  for (let n = 0; n < count; n++) {
    const { ip = "192.0.2.1", ...report } = viewOf(n);
    const headers = { "User-Agent": FIREFOX, "CF-Connecting-IP": ip };
    const request = new Request(`${ORIGIN}/-/view`, { method: "POST", body: JSON.stringify(report), headers });
    await site.worker.fetch(request, site.env, { waitUntil });
    // The first has to check the edition and read the salt, for which the others need not all wait.
    if (n === 0) await vi.waitUntil(() => sleep.mock.calls.length > 0, { interval: 1, timeout: 30_000 });
  }
  await vi.waitUntil(() => gathered + sleep.mock.calls.length >= deferred.length, { interval: 1, timeout: 30_000 });
  sleep.mockRestore();
  second.resolve();
  await Promise.all(deferred);
}

describe("a view", () => {
  it("counts by day, post, referrer and country, and its visitor once a day", async () => {
    const post = await site.publish({ title: "Low tide", tags: ["Sea"] });
    await site.view("/", { referrer: "https://www.google.co.uk/search?q=me", "CF-IPCountry": "gb" });
    await site.view("/low-tide", { referrer: `${ORIGIN}/`, "CF-IPCountry": "GB" });
    await site.view("/Low-Tide/?comments=2#top", { "CF-IPCountry": "GB" });
    await site.view("/low-tide", { referrer: "https://t.co/abc", "User-Agent": SAFARI, "CF-IPCountry": "T1" });
    await site.view("/tag/sea/page/2", { ip: "2001:db8::1", "CF-IPCountry": "XX" });
    await site.view("/author/owner", { ip: "2001:db8::2", referrer: `${ORIGIN}/tag/sea` });

    const stats = await site.stats();
    expect(stats).toMatchObject({ views: 6, visitors: 3, from: "2026-02-09", to: "2026-03-10", since: "2026-03-10" });
    expect([stats.days.length, stats.days.at(-1)]).toEqual([30, { day: "2026-03-10", views: 6, visitors: 3 }]);
    expect(stats.posts).toEqual([{ id: post.id, title: "Low tide", slug: "low-tide", views: 3, visitors: 2 }]);
    expect(byName(stats.paths)).toEqual({ "/": [1, 1], "/tag/sea": [1, 1], "/author/owner": [1, 1] });
    expect(byName(stats.referrers)).toEqual({ "google.com": [1, 1], "x.com": [1, 1], "(direct)": [2, 1] });
    expect(byName(stats.countries)).toEqual({ GB: [3, 1], "(unknown)": [3, 2] });
    const own = await site.stats(`?postId=${post.id}`);
    expect(byName(own.referrers)).toEqual({ "(this site)": [1, 1], "(direct)": [1, 0], "x.com": [1, 1] });
  });

  it("follows a post to a new slug, counts the front page as its page, and names nothing that readers cannot see", async () => {
    const [post, page] = [await site.publish({ title: "Été 東京" }), await site.publish({ title: "Hi", type: "page" })];
    await site.publish({ title: "Draft", status: "draft" });
    await site.publish({ title: "Soon", publishedAt: clock.in({ days: 1 }) });
    await site.person("member");
    await site.configure({ frontPageId: page.id });
    for (const path of [post.url, "/", "/draft", "/soon", "/author/member", "/tag/none", "/a/b/c", "/%zz"])
      await site.view(path);
    await site.stats();
    await site.revise(post, { slug: "moved" });
    await site.view("/moved");
    const stats = await site.stats();
    expect([Object.keys(byName(stats.posts)), stats.posts[0].views]).toEqual([["moved", "hi"], 2]);
    expect(byName(stats.paths)).toEqual({ "(other)": [6, 1] });
  });

  it("is left out for robots, staff, previews, prerendering and Global Privacy Control", async () => {
    const answers = [
      await site.view("/", {
        "User-Agent": "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)",
      }),
      await site.view("/", { "User-Agent": "curl/8.5.0" }),
      await site.view("/", { "User-Agent": "" }),
      await site.view("/", { from: site.owner }),
      await site.view("/", { Cookie: "__Host-flyleaf_signed_in=1" }),
      await site.view("/", { "Sec-GPC": "1" }),
      await site.view("/", { "Sec-Purpose": "prefetch;prerender" }),
      await site.view("/preview/a-secret"),
      await site.view("/admin/posts/1/preview"),
      await site.view("/-/unsubscribe/a-secret"),
    ];
    expect([new Set(answers.map(({ status }) => status)), site.views]).toEqual([new Set([204]), []]);
  });

  it("is refused with its reason if it is malformed, too large or from another site", async () => {
    const send = (body, headers) => site.request("/-/view", { method: "POST", body, headers });
    const answers = await Promise.all([
      send("path=/"),
      send("null"),
      send('{"path":"/","referrer":7}'),
      send(JSON.stringify({ path: "/".repeat(9000) })),
      send('{"path":"/"}', { Origin: "https://other.test" }),
      send('{"path":"/","referrer":null}', { Origin: ORIGIN, "Content-Type": "text/plain", "User-Agent": FIREFOX }),
    ]);
    expect(answers.map(({ status, json }) => [status, json?.errors?.[0].field ?? json?.detail])).toEqual([
      [400, "The request body is not valid JSON."],
      [422, "path"],
      [422, "referrer"],
      [413, "A view may have 8192 bytes."],
      [403, expect.any(String)],
      [204, undefined],
    ]);
    expect((await site.stats()).views).toBe(1);
  });

  it("makes no statement beyond the edition check, sets no cookie, and leaves the cache and the lock alone", async () => {
    await site.get("/");
    const sent = await during({}, () => site.view("/"));
    expect([sent.statements, sent.result.headers.get("Set-Cookie")]).toEqual([[], null]);
    const { statements } = await during({}, () => site.deliverViews());
    expect(statements.map((statement) => /^(\w+ into \S+|\w+)/.exec(statement)[1])).toEqual([
      "select",
      "BEGIN",
      "insert into `view_marks`",
      "insert into `view_totals`",
      "COMMIT",
    ]);
    expect(statements[0]).not.toMatch(/for update/);
    clock.advance({ seconds: 2 });
    expect((await site.get("/")).cache).toBe("hit");
  });

  it("is asked for by every theme's pages only while statistics are on, and counts only then", async () => {
    await site.publish({ title: "Post", tags: ["a"] });
    const paths = ["/", "/post", "/tag/a", "/archive", "/search?q=post"];
    const asking = async (path) => (await site.get(path)).all("script[data-views]").length;
    for (const theme of [...BUILT_IN_THEMES, (await install(site.owner)).name]) {
      await site.configure({ theme });
      for (const path of paths) expect(await asking(path), `${theme} ${path}`).toBe(1);
    }
    await site.view("/");
    await site.configure({ statistics: false });
    await site.view("/");
    expect([await asking("/"), site.views.length, (await site.stats()).views]).toEqual([0, 1, 0]);
  });
});

describe("a visitor", () => {
  it("is one in all isolates, leaves no trace of an address, and is a stranger after the site's midnight", async () => {
    await site.configure({ timeZone: "Asia/Tokyo" });
    clock.set("2026-03-10T14:59:00Z");
    const ip = "203.0.113.77";
    await Promise.all([site, site.otherIsolate(), site.otherIsolate()].map((from) => site.view("/", { ip, from })));
    const [first] = await salts();
    clock.advance({ minutes: 1 });
    await site.view("/", { ip, referrer: `http://${ip}/` });

    const [before, , , after] = site.views.map(({ views }) => views[0]);
    for (const mark of ["network", "visitor", "reader"]) expect(after[mark]).not.toBe(before[mark]);
    const queued = JSON.stringify(site.views);
    expect((await site.stats()).days.slice(-2)).toEqual([
      { day: "2026-03-10", views: 3, visitors: 1 },
      { day: "2026-03-11", views: 1, visitors: 1 },
    ]);
    const stored = [await site.sql("select * from view_marks"), await site.sql("select * from view_totals")];
    expect(queued + JSON.stringify(stored)).not.toMatch(/203\.0|Firefox/);
    expect(await salts()).toEqual([expect.not.stringContaining(first)]);
  });

  it("is forgotten by cron though nobody comes again, as is old detail, while totals stay", async () => {
    await site.publish({ title: "Post" });
    await site.view("/post", { referrer: "https://example.com" });
    await site.stats();
    const counts = async () => [
      (await salts()).length,
      (await site.sql("select * from view_marks")).length > 0,
      (await site.stats("?range=all")).referrers.length,
    ];
    for (const [days, left] of [
      [0, [1, true, 1]],
      [1, [0, true, 1]],
      [1, [0, false, 1]],
      [399, [0, false, 0]],
    ]) {
      clock.advance({ days });
      await site.cron();
      expect(await counts()).toEqual(left);
    }
    expect(await site.stats("?range=all")).toMatchObject({ views: 1, posts: [{ views: 1 }] });
  });
});

describe("the queue", () => {
  it("counts a message once, whether it comes twice in a batch, later, or to two consumers at once", async () => {
    await site.view("/");
    await site.view("/", { ip: "192.0.2.2" });
    const [a, b] = site.views.splice(0);
    await site.deliverViews([a, a]);
    await Promise.all([site.deliverViews([a, b]), site.deliverViews([b]), site.deliverViews([b, a])]);
    expect(await site.stats()).toMatchObject({ views: 2, visitors: 2 });
  });

  it("counts a batch once, whichever statement fails, and if the commit goes unanswered", async () => {
    const plans = [0, 1, 2, 3, 4].map((after) => ({ fault: "error", after }));
    for (const [n, plan] of [...plans, { fault: "lose the answer", match: "^COMMIT" }].entries()) {
      await site.view("/", { ip: `192.0.2.${n}` });
      const { struck } = await during({ ...plan, times: 1 }, () => site.deliverViews());
      clock.advance({ seconds: 1 });
      expect([struck, await site.stats()]).toMatchObject([1, { views: n + 1, visitors: n + 1 }]);
    }
  });

  it("keeps a view while the database or the bucket is away, and fails no request if it is broken itself", async () => {
    await site.get("/");
    clock.advance({ seconds: 2 });
    const { result } = await during({ fault: "error" }, async () => {
      const answer = await site.view("/");
      await site.deliverViews();
      return answer;
    });
    clock.advance({ seconds: 2 });
    expect([result.status, (await site.stats()).views]).toEqual([204, 1]);

    const fail = () => Promise.reject(new Error("Away"));
    site.restart();
    site.env.MEDIA = { get: fail };
    for (const path of ["/", "/archive"]) await site.view(path);
    site.env.VIEWS = { send: fail };
    expect([(await site.view("/")).status, await site.stats()]).toMatchObject([204, { views: 3, visitors: 2 }]);
  });

  it("is not needed", async () => {
    site.env.VIEWS = undefined;
    await Promise.all([site, site.otherIsolate(), site.otherIsolate()].map((from) => site.view("/", { from })));
    expect(await site.stats()).toMatchObject({ views: 3, visitors: 1 });
  });

  it("takes 20,000 views in fewer than 1,000 statements", async () => {
    for (const title of ["a", "b", "c"]) await site.publish({ title });
    const { statements } = await during({}, async () => {
      for (let second = 0; second < 40; second++) {
        clock.advance({ seconds: 1.1 });
        await burst(500, (n) => ({
          ip: `198.51.${second % 4}.${n % 250}`,
          path: `/${"abc"[n % 3]}`,
          referrer: `https://site${n % 20}.example/`,
        }));
        await site.deliverViews();
      }
    });
    expect(await site.stats()).toMatchObject({ views: 20_000, visitors: 1000 });
    expect(statements.length).toBeLessThan(1000);
  });
});

describe("what is made up", () => {
  it("has no limit by address on a local site, where all have the same", async () => {
    site.env.LOOKUP_LIMITER = { limit: async () => ({ success: false }) };
    await burst(LIMITS.viewsFromNetwork + 1, () => ({ ip: "127.0.0.1", path: "/" }));
    expect(await site.stats()).toMatchObject({ views: 1001, visitors: 1 });
  });

  it("adds only so many views from one address, and rows from any number", async () => {
    await site.publish({ title: "Post" });
    await burst(LIMITS.viewsFromNetwork + 50, (n) => ({ path: `/made-up-${n}`, referrer: `https://${n}.example` }));
    const noisy = await site.stats("?limit=1000");
    expect([noisy.views, noisy.paths.length, noisy.referrers.length]).toEqual([1000, 1, 11]);

    await burst(200, (n) => ({ ip: `198.51.100.${n}`, path: "/post", referrer: `https://other${n}.example` }));
    const stats = await site.stats("?limit=1000");
    const own = await site.stats(`?limit=1000&postId=${stats.posts[0].id}`);
    expect([stats.views, stats.referrers.length, own.referrers.length]).toEqual([1200, 101, 26]);
    expect(stats.referrers.reduce((sum, { views }) => sum + views, 0)).toBe(1200);
  });

  it("is dropped before the queue once the limiter says so", async () => {
    site.env.LOOKUP_LIMITER = { limit: async ({ key }) => ({ success: key !== "view:192.0.2.9" }) };
    for (const ip of ["192.0.2.9", "192.0.2.10"]) expect((await site.view("/", { ip })).status).toBe(204);
    expect(site.views).toHaveLength(1);
  });

  it("always has a name that fits the table and an import", async () => {
    const text = fc.oneof(
      fc.string({ unit: "binary", size: "large" }),
      fc.webUrl(),
      fc.webPath(),
      fc.constantFrom("/%00", "/\ud800", "//", "http://[::1]/", "http://0x7f.1", `/tag/${"%F0%9F%90%A6".repeat(200)}`),
    );
    const fits = (reported) => {
      const path = countedPath(reported) ?? "/";
      return (
        [...path].length <= 220 && isNameOf("path", path) && isNameOf("referrer", referrerName(reported, [ORIGIN]))
      );
    };
    await fc.assert(fc.property(text, fits), { seed: FUZZ_SEED, numRuns: FUZZ_TRIES * 50 });
  });

  it.each([
    [" HTTPS://WWW.Example.COM./a?b ", "example.com"],
    ["example.com/page", "example.com"],
    ["https://m.me/", "m.me"],
    ["https://l.facebook.com/l.php", "facebook.com"],
    ["android-app://com.google.android.gm/", "mail.google.com"],
    ["https://bücher.example", "xn--bcher-kva.example"],
    ["https://www.blog.test/post", "(this site)"],
    ["http://localhost:3000", "(other)"],
    ["javascript:alert(1)", "(other)"],
  ])("names the referrer %s %s", (reported, name) => expect(referrerName(reported, [ORIGIN, ""])).toBe(name));
});
