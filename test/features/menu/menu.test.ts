import { expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();
const setMenu = (...items) => site.owner.api("PUT /menu", { items });
const press = (values) => site.owner.submit("/admin/menu", values);

async function shown() {
  const home = await site.get("/");
  const hrefs = home.attrs("header nav a", "href");
  const links = home.texts("header nav a").map((text, index) => `${text} ${hrefs[index]}`);
  return links.filter((link) => !/ \/(archive|search)$/.test(link));
}

async function category(name) {
  await site.publish({ categories: [name] });
  return (await site.owner.call(`GET /categories?q=${name}`)).items[0];
}

it("shows pages, categories and links in order, and follows their names", async () => {
  const page = await site.publish({ type: "page", title: "About" });
  const notes = await category("Notes");
  await setMenu({ label: "Mail", url: "mailto:me@example.com" }, { categoryId: notes.id }, { pageId: page.id });
  expect(await shown()).toEqual(["Mail mailto:me@example.com", "Notes /category/notes", "About /about"]);
  await site.revise(page, { title: "Me", slug: "me" });
  await site.owner.call(`PATCH /categories/${notes.id}`, { name: "Diary" });
  expect(await shown()).toEqual(["Mail mailto:me@example.com", "Diary /category/diary", "Me /me"]);
});

it("leaves out what readers cannot see, until they can", async () => {
  const publishedAt = clock.in({ days: 1 });
  const draft = await site.publish({ type: "page", title: "Draft", status: "draft" });
  const soon = await site.publish({ type: "page", title: "Soon", publishedAt });
  const gone = await site.publish({ type: "page", title: "Gone" });
  await setMenu(...[draft, soon, gone].map(({ id }) => ({ pageId: id })));
  await site.owner.call(`DELETE /posts/${gone.id}`);
  expect([await shown(), (await site.call("GET /menu")).items]).toEqual([[], []]);
  expect((await site.api("GET /menu?all=true")).status).toBe(401);
  const whole = await site.owner.call("GET /menu?all=true");
  expect((await site.owner.call("PUT /menu", whole)).total).toBe(3);
  clock.advance({ days: 2 });
  expect(await shown()).toEqual(["Soon /soon"]);
});

it("follows a merged category, and drops a deleted one", async () => {
  const [notes, diary] = [await category("Notes"), await category("Diary")];
  await setMenu({ categoryId: notes.id });
  await site.owner.call(`POST /categories/${notes.id}/merge`, { into: diary.id });
  expect(await shown()).toEqual(["Diary /category/diary"]);
  await site.owner.call(`DELETE /categories/${diary.id}`);
  expect(await site.sql("select * from menu_items")).toEqual([]);
});

it("adds, relabels, moves and removes with plain forms", async () => {
  const page = await site.publish({ type: "page", title: "About" });
  await press({ "new.choice": `page:${page.id}`, action: "add" });
  await press({ "new.url": "https://example.com", "new.label": "Shop", action: "add" });
  await press({ "0.label": "Me", action: "up:1" });
  expect(await shown()).toEqual(["Shop https://example.com/", "Me /about"]);
  await press({ action: "down:0" });
  expect(await shown()).toEqual(["Me /about", "Shop https://example.com/"]);
  await press({ action: "remove:0" });
  expect(await shown()).toEqual(["Shop https://example.com/"]);
});

it("keeps what was typed, with the error beside its field", async () => {
  const page = await press({ "new.url": "ftp://example.com", "new.label": "Files", action: "add" });
  expect([page.status, page.value("new.label")]).toEqual([422, "Files"]);
  expect(page.attrs("[aria-invalid]", "name")).toEqual(["new.url"]);
});

it("refuses other schemes, missing destinations and too many items", async () => {
  const link = { label: "Link", url: "/a" };
  const urls = ["javascript:void(0)", "//example.com", "about us"].map((url) => ({ ...link, url }));
  for (const item of [...urls, { url: "/a" }, { pageId: 999_999 }, { categoryId: 999_999 }, {}]) {
    expect((await setMenu(item)).status).toBe(422);
  }
  expect((await setMenu(...Array(31).fill(link))).text).toContain("at most 30 items");
});

it("is not for editors to change", async () => {
  const editor = await site.person("editor");
  const answers = [
    await editor.api("PUT /menu", { items: [] }),
    await editor.get("/admin/menu"),
    await editor.post("/admin/menu"),
  ];
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403]);
});

it("warns before a stale form replaces another change, but not after a double click", async () => {
  const stale = await site.owner.get("/admin/menu");
  const add = (form, name) => site.owner.submit(form, { "new.label": name, "new.url": `/${name}` });
  for (const _ of [1, 2]) expect((await add(stale, "first")).status).toBe(303);
  const refused = await add(stale, "second");
  expect([refused.status, refused.value("new.label"), await shown()]).toEqual([409, "second", ["first /first"]]);
  expect(refused.text).toContain("The menu was changed");
  await site.owner.submit(refused);
  expect(await shown()).toEqual(["second /second"]);
});
