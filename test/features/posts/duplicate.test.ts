import { expect, it } from "vitest";
import { freshSite } from "../../support/site.ts";

const site = freshSite();

it("copies what was written, but not where, when or by whom it is published", async () => {
  const written = {
    body: "<p>Far out.</p>",
    format: "html",
    summary: "Of tides",
    lineBreaks: true,
    commentsOpen: false,
    tags: ["Sea", "Coast"],
    categories: ["Notes"],
    seoTitle: "Tides",
    seoDescription: "About tides",
    noindex: true,
  };
  const place = { slug: "tides", stickyUntil: "2099-01-01", canonicalUrl: "https://example.com/tides" };
  const post = await site.publish({ title: "Low water", ...written, ...place });
  const editor = await site.person("editor");
  expect(await editor.call(`POST /posts/${post.id}/duplicate`)).toMatchObject({
    ...written,
    title: "Low water (copy)",
    slug: "low-water-copy",
    status: "draft",
    author: { id: editor.id },
    publishedAt: null,
    stickyUntil: null,
    canonicalUrl: null,
  });
  expect(await site.owner.call(`GET /posts/${post.id}`)).toEqual(post);
});

it("makes one copy for a double click, and another from the list shown afresh", async () => {
  const { id } = await site.publish({ type: "page" });
  const path = `/admin/posts/${id}/duplicate`;
  const formKey = async () => (await site.owner.get("/admin/pages")).value("formKey");
  const sent = { formKey: await formKey() };
  const [first, second] = await Promise.all([site.owner.post(path, sent), site.owner.post(path, sent)]);
  expect(second.location).toBe(first.location);
  await site.owner.post(path, { formKey: await formKey() });
  expect((await site.owner.call("GET /posts?type=page&status=draft")).total).toBe(2);
});

it("shortens the longest title by whole characters, and honours an Idempotency-Key", async () => {
  const { id } = await site.publish({ title: `x${"🌊".repeat(149)}` });
  const copy = async () =>
    (await site.owner.api(`POST /posts/${id}/duplicate`, undefined, { "Idempotency-Key": "k" })).json;
  const first = await copy();
  expect([first.title, (await copy()).id]).toEqual([`x${"🌊".repeat(146)} (copy)`, first.id]);
});
