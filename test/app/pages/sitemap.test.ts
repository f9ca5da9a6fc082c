import { expect, it } from "vitest";
import { freshSite, ORIGIN } from "../../support/site.ts";

const site = freshSite();
const paths = async (path) =>
  [...(await site.get(path)).text.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url.replace(ORIGIN, ""));

it("maps what readers can see, and is named in robots.txt", async () => {
  await site.publish({ title: "東京", tags: ["Open"] });
  await site.publish({ title: "About", type: "page" });
  await site.publish({ title: "Draft", tags: ["Secret"], status: "draft" });
  expect(await paths("/sitemap.xml")).toEqual([
    "/",
    "/archive",
    "/%E6%9D%B1%E4%BA%AC",
    "/about",
    "/tag/open",
    "/author/owner",
  ]);
  expect((await site.get("/robots.txt")).text).toContain(`Sitemap: ${ORIGIN}/sitemap.xml`);
});

it("leaves out what is not to be indexed, and what has its original elsewhere", async () => {
  await site.publish({ title: "Hidden", noindex: true });
  await site.publish({ title: "Copied", canonicalUrl: "https://example.com/first" });
  await site.publish({ title: "Own", canonicalUrl: `${ORIGIN}/own` });
  expect(await paths("/sitemap.xml")).toEqual(["/", "/archive", "/own", "/author/owner"]);
  const front = await site.publish({ title: "Front", type: "page", noindex: true });
  await site.configure({ frontPageId: front.id });
  expect(await paths("/sitemap.xml")).toEqual(["/archive", "/-/posts", "/own", "/author/owner"]);
});

it("splits past 50,000 addresses, and leaves none out", async () => {
  await site.sql(`insert into terms (kind, name, folded_name, slug, description)
    with recursive d (n) as (select 0 union all select n + 1 from d where n < 249)
    select 'tag', '', a.n * 250 + b.n, a.n * 250 + b.n, '' from d a, d b where a.n < 200`);
  await site.sql("insert into post_terms (post_id, term_id, position, published_at) select 1, id, 0, 0 from terms");

  const parts = await paths("/sitemap.xml");
  expect(parts[0]).toBe("/sitemap-1.xml");
  const all = (await Promise.all(parts.map(paths))).flat();
  expect([all.length, new Set(all).size]).toEqual([50_002, 50_002]);
  expect((await site.get("/sitemap-999.xml")).status).toBe(404);
});

it("describes a post to search engines, with the configured address and not the request's", async () => {
  await site.publish({ title: "</script>", slug: "odd", summary: "In short" });
  const page = await site.get("https://other.example/odd");
  expect(page.attrs("link[rel=canonical]", "href")).toEqual([`${ORIGIN}/odd`]);
  expect(page.attrs('meta[property="og:description"]', "content")).toEqual(["In short"]);
  expect(JSON.parse(page.texts('script[type="application/ld+json"]')[0])).toMatchObject({ headline: "</script>" });
  expect(page.text).not.toContain("other.example");
  expect(page.texts(".sharing a")).toEqual(["X", "Bluesky", "Mastodon", "Email", "Short link"]);
  expect((await site.get(page.attrs("link[rel=icon]", "href")[0])).headers.get("Content-Type")).toBe("image/svg+xml");
});
