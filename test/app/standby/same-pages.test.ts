import * as fc from "fast-check";
import { expect, it } from "vitest";
import { upload } from "../../features/media/support.ts";
import { clock, freshSite } from "../../support/site.ts";
import { catchUp, fromStandby, getAll } from "./support.ts";

const site = freshSite({ standby: true });

const PATHS =
  `/ /page/2 /page/1 /page/99 /-/posts /archive /archive/2026 /archive/2026/02 /archive/2025/12 /archive/2019
  /post-0 /post-1 /post-1?comments=2 /post-1?comments=3 /post-2 /post-5 /post-11 /POST-3 /post-3/ /about /draft /later /moved
  /tag/a /tag/a/page/2 /tag/b /tag/unused /tag/secret /category/c /category/none /author/owner /author/editor
  /author/member /feed.xml /feed.json /tag/a/feed.xml /author/editor/feed.json /sitemap.xml /sitemap-1.xml /sitemap-2.xml
  /robots.txt /theme.css /favicon.svg /old/2 /?p=2 /?p=99 /away /nothing/here`.split(/\s+/);

const comparable = ({ status, location, text, headers }) => ({
  status,
  location,
  text,
  modified: headers.get("Last-Modified"),
  policy: headers.get("Content-Security-Policy"),
});

async function expectSamePages(paths) {
  const live = await getAll(site.otherIsolate(), paths);
  for (const [index, page] of (await fromStandby(site, ...paths)).entries()) {
    expect(page.cache, paths[index]).toBe("standby");
    expect(comparable(page), paths[index]).toEqual(comparable(live[index]));
  }
}

const generated = fc.record({
  // Few distinct times, so that some are equal.
  days: fc.integer({ min: 1, max: 8 }).map((step) => -14 * step),
  tags: fc.shuffledSubarray(["a", "b", "d"]),
  categories: fc.subarray(["c", "e"]),
});

async function furnish() {
  const { owner } = site;
  const [editor, member] = [await site.person("editor"), await site.person("member")];
  const image = await upload(owner);
  const items = (await fc.sample(generated, { seed: FUZZ_SEED, numRuns: 12 })).map(({ days, ...terms }, n) => ({
    ...terms,
    source: `${n}`,
    title: `Post ${n}`,
    body: `Text ${n} with a [link](/post-0).[^1]\n\n[^1]: A note.`,
    status: "published",
    publishedAt: clock.in({ days }),
    aliases: [`/old/${n}`, `/?p=${n}`],
  }));
  await owner.call("POST /import/posts", { items });
  const thread = Array.from({ length: 53 }, (_, n) => ({
    source: `c${n}`,
    post: "1",
    parent: n % 7 ? `c${n - 1}` : undefined,
    status: n === 20 ? "pending" : "approved",
    name: `Reader ${n}`,
    body: `Comment ${n}`,
  }));
  await owner.call("POST /import/comments", { items: thread });

  const idOf = async (slug) => (await site.sql("select id from posts where slug = ?", [slug]))[0];
  await site.revise(await idOf("post-2"), { body: "Lifted", featuredImageId: image.id, authorId: editor.id });
  await site.revise(await idOf("post-5"), { stickyUntil: clock.in({ days: 1 }), noindex: true });
  await site.revise(await idOf("post-6"), { slug: "moved", canonicalUrl: "https://example.com/first" });
  await editor.call("PATCH /me", { bio: "Edits.", website: "https://example.com" });
  await editor.call(`POST /posts/${(await idOf("post-2")).id}/comments`, { body: "Signed" });
  await member.call(`POST /posts/${(await idOf("post-2")).id}/comments`, { body: "A member's" });
  const about = await site.publish({ title: "About", type: "page" });
  const draft = await site.publish({ title: "Draft", type: "page", status: "draft" });
  const later = await site.publish({ title: "Later", tags: ["a", "secret"], publishedAt: clock.in({ hours: 1 }) });
  await owner.call("POST /tags", { name: "Unused" });
  await owner.call("POST /redirects", { source: "/away", target: "https://example.com/" });
  await owner.call("PUT /menu", { items: [{ pageId: about.id }, { pageId: draft.id }] });
  await site.configure({ postsPerPage: 3, timeZone: "Asia/Tokyo", logoId: image.id, liftEdits: true });
  const shortLinks = [about, draft, later].map(({ id }) => `/s/${id.toString(36)}`);
  await catchUp(site);
  return { about, shortLinks };
}

it("gives every page as the database would, byte for byte, whatever the theme and the settings", async () => {
  const { about, shortLinks } = await furnish();
  await expectSamePages([...PATHS, ...shortLinks]);

  const options = { sidebar: true, relatedPosts: true, authorBox: true };
  for (const settings of [
    { themeOptions: { default: { ...options, home: "full" } }, liftEdits: false, language: "ar" },
    { theme: "magazine", frontPageId: about.id },
    { theme: "notes", frontPageId: null },
  ]) {
    await site.configure(settings);
    await catchUp(site);
    await expectSamePages(["/", "/-/posts", "/archive", "/post-2", "/post-7", "/about", "/tag/a", "/sitemap.xml"]);
  }

  // The scheduled post appears and the pin ends with no write, and so with no job.
  site.holdsJobs = true;
  clock.advance({ days: 2 });
  await expectSamePages(["/", "/later", "/tag/secret", "/feed.xml", "/sitemap.xml"]);
}, 120_000);
