import { expect, it } from "vitest";
import { DEFAULT_SETTINGS, PUBLIC_SETTINGS, publicSettings } from "../../../src/core/settings.ts";
import { freshSite } from "../../support/site.ts";
import { upload } from "../media/support.ts";

const site = freshSite();

it("applies what is posted to /admin/settings, from whichever page it now has, to the public pages", async () => {
  for (const title of "abc") await site.publish({ title });
  await site.owner.submit("/admin/settings", {
    title: "مدونة",
    description: "Notes <b>",
    language: "AR_eg",
    postsPerPage: " 2 ",
    accentColor: "#06C",
    footerText: "© 2026",
    customCss: "h1 > a { color: red }",
  });
  const page = await site.get("/");
  expect([page.attrs("html", "lang"), page.attrs("html", "dir")]).toEqual([["ar-EG"], ["rtl"]]);
  expect(page.texts(".site-title, .welcome p, .colophon p")).toEqual(["مدونة", "Notes <b>", "© 2026"]);
  expect(page.texts(".card time")).toEqual(["١٠ مارس ٢٠٢٦", "١٠ مارس ٢٠٢٦"]);
  const theme = await site.get(page.attrs("link[rel=stylesheet]", "href").at(-1));
  expect(theme.text).toBe(":root{--brand:#0066cc}\nh1 > a { color: red }");
});

it("names each bad setting and changes none", async () => {
  const bad = { timeZone: "Mars/Olympus", postsPerPage: 0, url: "ftp://x.example", accentColor: "red;}" };
  const answer = await site.owner.api("PATCH /settings", { ...bad, title: "New" });
  expect(answer.json.errors.map(({ field }) => field).sort()).toEqual(Object.keys(bad).sort());
  expect((await site.call("GET /settings")).title).toBe("Test blog");
});

it("saves only what was changed in a form, so a stale one undoes nobody's work", async () => {
  await site.configure({ commentsOpen: false, blockList: "pills\r\npoker" });
  const stale = await site.owner.get("/admin/settings/comments");
  await site.configure({ commentsOpen: true, blockList: "casino" });
  await site.owner.submit(stale, { maxLinks: "7" });
  expect(await site.owner.call("GET /settings")).toMatchObject({
    maxLinks: 7,
    commentsOpen: true,
    blockList: "casino",
  });
});

it("keeps a setting out of the open API unless it is declared public", async () => {
  const open = Object.keys(await site.call("GET /settings"));
  expect(Object.keys(await site.owner.call("GET /settings")).filter((name) => !open.includes(name))).toEqual([
    "embedHosts",
    "themeOptions",
    "colorScheme",
    "headingFont",
    "bodyFont",
    "archiveLink",
    "searchLink",
    "headHtml",
    "footHtml",
    "phrases",
    "blockList",
    "statistics",
    "newsletterRate",
    "newsletterReplyTo",
    "newsletterFooter",
  ]);
  expect(open.toSorted()).toEqual(PUBLIC_SETTINGS.toSorted());
  expect(publicSettings({ ...DEFAULT_SETTINGS, addedLater: "a secret" })).not.toHaveProperty("addedLater");
});

it("records nothing when everything is sent back as it was read, in any order", async () => {
  const page = await site.publish({ type: "page" });
  await site.configure({
    frontPageId: page.id,
    themeOptions: { default: { sidebar: true, home: "titles" } },
    phrases: { "post.share": "Pass on", "list.posts": { one: "{count} note", other: "{count} notes" } },
    headHtml: "<script>count()</script>",
  });
  await site.owner.call(`DELETE /posts/${page.id}`);
  const admin = await site.person("admin");
  const read = await admin.call("GET /settings");
  const themeOptions = { default: { home: "titles", sidebar: true } };
  expect(await site.eventsOf(() => admin.call("PATCH /settings", { ...read, themeOptions }))).toEqual([]);
  expect(await admin.call("PATCH /settings", { ...read, title: "New" })).toEqual({ ...read, title: "New" });
});

it("replaces the options of the themes that are named, and keeps the others'", async () => {
  const stored = { default: { sidebar: true }, removed: { gone: "x" } };
  await site.sql("update site set settings = ?", [JSON.stringify({ themeOptions: stored })]);
  const optionsAfter = async (themeOptions) => (await site.configure({ themeOptions })).themeOptions;
  expect(await optionsAfter({ ...stored, default: { home: "titles" } })).toEqual({
    default: { home: "titles" },
    removed: { gone: "x" },
  });
  expect(await optionsAfter({ default: {} })).toEqual({ removed: { gone: "x" } });
});

it("refuses a cover, a front page, a theme or an option that the site does not have", async () => {
  const [post, trashed] = [await site.publish(), await site.publish({ type: "page" })];
  await site.owner.call(`DELETE /posts/${trashed.id}`);
  for (const change of [
    { coverId: 999 },
    { frontPageId: post.id },
    { frontPageId: trashed.id },
    { theme: "absent" },
    { themeOptions: { default: { absent: true } } },
  ]) {
    const { status, json } = await site.owner.api("PATCH /settings", change);
    expect([status, json.errors[0].field.split(".")[0]]).toEqual([422, Object.keys(change)[0]]);
  }
});

it("lists the cover among an image's uses, and clears it with the image", async () => {
  const { id } = await upload(site.owner);
  await site.configure({ coverId: id });
  expect((await site.owner.get(`/admin/media/${id}`)).texts(".uses li")).toEqual(["The site’s cover"]);
  await site.owner.call(`DELETE /media/${id}?force=true`);
  expect((await site.call("GET /settings")).coverId).toBe(null);
});
