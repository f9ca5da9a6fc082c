import * as fc from "fast-check";
import { expect, it } from "vitest";
import { completedUrl } from "../../src/core/http/typed-url.ts";
import { plainDigits } from "../../src/core/text/characters.ts";
import { iso, parseTime } from "../../src/core/time.ts";
import { freshSite } from "../support/site.ts";

const site = freshSite();

it("reads the digits of every numbering system that has ten", () => {
  for (const numberingSystem of Intl.supportedValuesOf("numberingSystem")) {
    const written = (1234567890).toLocaleString("en", { numberingSystem, useGrouping: false });
    if (/^\p{Nd}+$/u.test(written)) expect(plainDigits(written), numberingSystem).toBe("1234567890");
  }
  expect(plainDigits("10²")).toBe("10²");
});

it.each([
  "２０２６－０３－１４　０９：３０",
  "２０２６ー０３ー１４Ｔ０９：３０",
  "２０２６／３／１４ ９：３０",
  "2026年3月14日 9時30分",
  "2026年3月14日09:30",
  "2026년 3월 14일 9시 30분",
  "١٤\u200f/٠٣\u200f/٢٠٢٦ ٠٩:٣٠",
  "२०२६-०३-१४ ०९:३०",
])("reads the time %s", (text) => {
  expect(iso(parseTime(text, "UTC") ?? null)).toBe("2026-03-14T09:30:00.000Z");
});

it("does not take another calendar's year for a Gregorian one", () => {
  for (const text of ["۱۴۰۵/۰۱/۱۴", "๒๕๖๙-๐๓-๑๔", "२०८३-०३-१४"]) expect(parseTime(text, "UTC")).toBeUndefined();
});

it("takes such digits in a form, and says so when a number is none", async () => {
  const send = (postsPerPage) => site.owner.submit("/admin/settings/reading", { postsPerPage });
  await send("　１２ ");
  expect((await site.owner.call("GET /settings")).postsPerPage).toBe(12);
  for (const typed of ["twelve", "１．５"]) {
    const page = await send(typed);
    expect([page.texts(".error"), page.value("postsPerPage")]).toEqual([["Enter a whole number."], typed]);
  }
});

const ADDRESSES = [
  ["about", "/about"],
  ["tag/sea?a=b.c#top", "/tag/sea?a=b.c#top"],
  ["feed.xml", "/feed.xml"],
  ["v1.2/notes", "/v1.2/notes"],
  ["概要", "/%E6%A6%82%E8%A6%81"],
  ["／ａｂｏｕｔ", "/about"],
  ["www.example.com/a", "https://www.example.com/a"],
  [" Example.COM ", "https://example.com/"],
  ["example.com:8443?a", "https://example.com:8443/?a"],
  ["bücher.example/a.pdf", "https://xn--bcher-kva.example/a.pdf"],
  ["ｈｔｔｐｓ：／／ｅｘａｍｐｌｅ。ｃｏｍ／ａ", "https://example.com/a"],
  ["example.com/（", "https://example.com/%EF%BC%88"],
];

it("completes the targets of menus and redirects alike", async () => {
  const menu = await site.owner.call("PUT /menu", { items: ADDRESSES.map(([url]) => ({ label: "Link", url })) });
  expect(menu.items.map(({ url }) => url)).toEqual(ADDRESSES.map(([, url]) => url));
  for (const [index, [target, expected]] of ADDRESSES.entries()) {
    await site.owner.call("POST /redirects", { source: `old-${index}`, target });
    expect((await site.get(`/old-${index}`)).location).toBe(expected);
  }
});

it("knows the host in a redirect's old address", async () => {
  const sourceOf = async (source) => (await site.owner.call("POST /redirects", { source, target: "/" })).source;
  expect([await sourceOf("www.example.com/a"), await sourceOf("jane.doe")]).toEqual(["/a", "/jane.doe"]);
});

it("completes the footer's links, and leaves other schemes as text", async () => {
  await site.configure({ footerText: "[A](about) [B](example.com/b) [C](javascript:void) [D](me@example.com)" });
  const links = (await site.get("/")).all("footer a").filter((link) => /^[A-D]$/.test(link.textContent));
  expect(links.map((link) => link.getAttribute("href"))).toEqual([
    "/about",
    "https://example.com/b",
    "mailto:me@example.com",
  ]);
});

it("leaves a completed address as it is", () => {
  const typed = fc.string({ unit: fc.constantFrom(..."aw1./:@?#\\ ／：ａ。", "com", "http", "www.") });
  fc.assert(
    fc.property(typed, (text) => completedUrl(completedUrl(text)) === completedUrl(text)),
    { seed: 1, numRuns: 2000 },
  );
});
