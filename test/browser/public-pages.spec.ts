import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

const BODY = `The tide was out when we reached the estuary, and the whole bay had turned to hammered pewter.

<!--more-->

## What we counted

| bird | morning | evening | a column with a rather long heading |
|---|---|---|---|
| Curlew | 14 | 31 | averyveryverylongwordthatwillnotbreakbyitselfonaphone |

> Look twice at anything grey.

\`\`\`js
const total = sightings.filter((bird) => bird.wading).reduce((sum, bird) => sum + bird.count, 0);
\`\`\``;

const PAGES = {
  home: "/",
  post: "/low-tide",
  contact: "/contact",
  archive: "/archive",
  year: "/archive/2025",
  month: "/archive/2025/11",
  tag: "/tag/birds",
  category: "/category/walks",
  author: "/author/owner",
  search: "/search?q=estuary",
  missing: "/nothing-here",
};

test("every kind of public page is accessible, and fits a phone", async ({ page, site }) => {
  await call(site, "PATCH /settings", { description: "Walks, weather and the birds in between." });
  const filed = { body: BODY, tags: ["Birds", "Coast"], categories: ["Walks"] };
  await publish(site, { ...filed, title: "First frost", publishedAt: "2024-12-01", stickyUntil: "2999-01-01" });
  await publish(site, { ...filed, title: "Low tide", publishedAt: "2025-11-09" });
  await publish(site, { title: "A short note", publishedAt: "2025-12-24" });
  const contact = await publish(site, { title: "Contact", type: "page", contactForm: true });
  await call(site, "PUT /menu", { items: [{ pageId: contact.id }] });

  const errors = collectErrors(page);
  for (const [name, path] of Object.entries(PAGES)) {
    expect((await page.goto(path))?.status()).toBe(name === "missing" ? 404 : 200);
    await review(page, name);
  }
  expect(errors.filter((error) => !error.includes(PAGES.missing))).toEqual([]);

  await call(site, "PATCH /settings", { language: "ar" });
  await publish(site, { title: "المد والجزر", slug: "arabic", body: "كان البحر بعيدا حين وصلنا.\n\n- واحد\n- اثنان" });
  await page.goto("/arabic");
  await review(page, "right-to-left");
});
