import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { logIn } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

/** A headless browser's own name is on the list of robots. */
test.use({ userAgent: "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" });

const DAY = 86_400_000;
const TITLES = [
  "What the curlews know about the tide, and other things that I learned on the marsh",
  "A year without a car",
  "Sourdough for the impatient",
  "東京の雨",
  "Mending a dry stone wall",
];
const SHARES = {
  referrer: ["(direct)", "google.com", "news.ycombinator.com", "bsky.app", "duckduckgo.com", "reddit.com", "(other)"],
  country: "US GB DE CA NL AU FR JP IN SE NZ BR".split(" "),
  path: ["/", "/archive", "/tag/walking", "(other)"],
};

/** Five months of a growing blog, with quiet weekends and one post that went round. */
async function seedHistory(site) {
  const ago = (days) => new Date(Date.now() - days * DAY).toISOString();
  const posts = TITLES.map((title) => ({ source: title, title, body: "Text.", status: "published" }));
  await call(site, "POST /import/posts", { items: posts.map((post) => ({ ...post, publishedAt: ago(151) })) });
  const totals = Array.from({ length: 150 }, (_, n) => {
    const views = 420 - 2 * n - (n % 7 < 2 ? 70 : 0) + ((n * 37) % 50) + (n < 12 ? 2200 / (12 - n) ** 1.5 : 0);
    const row = (share, more = {}) => ({
      day: ago(n + 1).slice(0, 10),
      views: Math.round(views * share),
      visitors: Math.round(views * share * 0.7),
      ...more,
    });
    const details = Object.entries(SHARES).flatMap(([dimension, names]) =>
      names.map((name, place) => ({ dimension, name, share: (dimension === "path" ? 0.1 : 0.3) / (place + 1) })),
    );
    return [
      row(1),
      ...TITLES.map((post, place) => row(0.35 / (place + 1), { post })),
      ...(n % 10 > 0 ? [] : details).flatMap(({ share, ...detail }) => [
        row(10 * share, detail),
        ...(detail.dimension === "path" ? [] : [row(3.5 * share, { ...detail, post: TITLES[0] })]),
      ]),
    ];
  }).flat();
  const items = totals.map((total, n) => ({ source: String(n), ...total }));
  while (items.length > 0) await call(site, "POST /import/statistics", { items: items.splice(0, 500) });
  const readers = Array.from({ length: 300 }, (_, n) => `reader${n}@example.com`);
  await call(site, "POST /import/subscribers", {
    items: readers.map((email, n) => ({ source: email, email, createdAt: ago(n < 60 ? 9 + n / 20 : (n - 60) / 2) })),
  });
}

test("turn statistics on, be read, and see it", async ({ page: owner, browser, site, userAgent }) => {
  const open = async () => (await browser.newContext({ baseURL: site.url, userAgent })).newPage();
  const [reader, objector, former] = [await open(), await open(), await open()];
  await former.context().addCookies([{ name: "flyleaf_signed_in", value: "1", url: site.url }]);
  await objector.addInitScript(() => Object.assign(navigator, { globalPrivacyControl: true }));
  const reports: string[] = [];
  for (const page of [owner, reader, objector])
    page.on("request", (request) => void (request.url().endsWith("/-/view") && reports.push(request.postData())));
  const errors = [owner, reader].map(collectErrors);
  await publish(site, { title: "Low tide" });
  await reader.goto("/low-tide");

  await logIn(owner);
  await owner.getByRole("button", { name: "Turn on statistics" }).click();
  await owner.getByRole("main").getByRole("link", { name: "Statistics" }).click();
  await expect(owner.getByText("No views yet")).toBeVisible();
  await review(owner, "empty");

  await owner.goto("/low-tide");
  await expect(owner.getByRole("link", { name: "Edit" })).toBeVisible();
  await objector.goto("/low-tide");
  await former.goto("/archive");
  await reader.goto("/", { referer: "https://www.example.com/links" });
  await reader.getByRole("link", { name: "Low tide" }).first().click();
  await expect.poll(async () => (await call(site, "GET /stats")).views, { timeout: 20_000 }).toBe(3);
  expect([reports.map((report) => JSON.parse(report).path), await reader.context().cookies()]).toEqual([
    ["/", "/low-tide"],
    [],
  ]);

  await owner.goto("/admin/posts");
  await owner.getByRole("link", { name: "1 view" }).click();
  await expect(owner.getByRole("row", { name: "Elsewhere on this site 1 1" })).toBeVisible();
  await owner.getByRole("link", { name: "All statistics" }).click();
  await expect(owner.getByRole("row", { name: "example.com 1" })).toBeVisible();

  await seedHistory(site);
  await owner.goto("/admin");
  await review(owner, "dashboard");
  await owner.getByRole("main").getByRole("link", { name: "Statistics" }).click();
  await owner.locator(".readout").nth(20).hover();
  await expect(owner.locator(".readout text").nth(20)).toBeVisible();
  await review(owner, "site");
  await owner.getByRole("link", { name: "Year", exact: true }).click();
  await owner.getByRole("link", { name: TITLES[0] }).click();
  await owner.getByText("as a table").click();
  await owner.getByText("choose other days").locator("..").click();
  await review(owner, "post");
  expect(errors.flat()).toEqual([]);
});
