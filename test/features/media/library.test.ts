import { expect, it } from "vitest";
import { Deployment } from "../../support/deployment.ts";
import { freshSite } from "../../support/site.ts";
import { anotherImage, formWith, storedKeys, upload } from "./support.ts";

const site = freshSite();

it("lists images newest first, a page at a time, and finds them by name, alt text or caption", async () => {
  await upload(site.owner, anotherImage(), "Heron.png");
  await upload(site.owner, anotherImage(), "b.png", { alt: "A grey héron", caption: "100% wild" });
  await upload(site.owner, anotherImage(), "c.png");
  const names = async (query) => (await site.owner.call(`GET /media?${query}`)).items.map(({ name }) => name);
  const { total, nextCursor } = await site.owner.call("GET /media?limit=2");
  expect([total, await names(`cursor=${nextCursor}`)]).toEqual([3, ["Heron.png"]]);
  expect([await names("q=HERON"), await names("q=wild+grey"), await names("q=%25")]).toEqual([
    ["b.png", "Heron.png"],
    ["b.png"],
    ["b.png"],
  ]);
  expect((await site.owner.get("/admin/media?q=wild")).texts(".tiles a")).toEqual(["b.png"]);
});

it("takes several files by plain form, and names those that it refuses", async () => {
  const form = formWith(anotherImage());
  expect((await site.owner.follow(site.owner.post("/admin/media", form))).texts(".notice")).toEqual([
    "Uploaded 1 image.",
  ]);
  form.set("file", new File(["<svg />"], "<b>.svg"));
  form.append("file", new File([anotherImage()], "good.png"));
  const page = await site.owner.post("/admin/media", form);
  expect([page.status, page.texts(".tiles a")]).toEqual([422, ["good.png", "heron.png"]]);
  expect(page.texts("#field-file-error")[0]).toMatch(/^<b>\.svg: SVG files .* The rest arrived: 1 image\.$/);
});

it("saves details, shows them to readers, and keeps what was typed after an error", async () => {
  const { id } = await upload(site.owner);
  const { url } = await site.publish({ featuredImageId: id });
  await site.get(url);
  const refused = await site.owner.submit(`/admin/media/${id}`, { caption: "At dusk", focusX: "120" });
  expect([refused.status, refused.value("caption")]).toEqual([422, "At dusk"]);
  await site.owner.submit(refused, { focusX: "20" });
  expect((await site.get(url)).texts(".featured figcaption")).toEqual(["At dusk"]);
  expect((await site.get("/")).attrs(".card img", "src")[0]).toContain("-at-20-50");
});

it("deletes an unused image with its variants, and purges them from the edge", async () => {
  const [{ id, path, thumbnail }] = [await upload(site.owner), await upload(site.owner)];
  await site.get(thumbnail);
  const live = new Deployment(site);
  await live.reader.get(path);
  await live.owner.call(`DELETE /media/${id}`);
  expect([await storedKeys(), (await live.reader.get(path)).status]).toEqual([["original"], 200]);
  await live.pass(2);
  expect((await live.reader.get(path)).status).toBe(404);
  expect([(await site.get(path)).status, (await site.get(thumbnail)).status]).toEqual([404, 404]);
});

it("says where an image is used, and deletes it from there only when forced", async () => {
  const file = anotherImage();
  const { id, path } = await upload(site.owner, file);
  await site.publish({ title: "In the body", body: `![](${path})` });
  const post = await site.publish({ title: "Featured", featuredImageId: id });
  await site.configure({ logoId: id, iconId: id });
  await site.owner.call("PUT /me/avatar", formWith(file));
  const { uses } = await site.owner.call(`GET /media/${id}`);
  expect(uses.map(({ kind }) => kind)).toEqual(["logo", "icon", "avatar", "post", "post"]);
  expect((await site.owner.api(`DELETE /media/${id}`)).status).toBe(409);
  expect((await site.get(post.url)).all("img")).not.toEqual([]);

  await site.owner.call(`DELETE /media/${id}?force=true`);
  expect((await site.get(post.url)).all("img")).toEqual([]);
  expect(await site.owner.call("GET /settings")).toMatchObject({ logoId: null, iconId: null });
  expect((await site.owner.call("GET /me")).avatarId).toBeNull();
  expect((await site.owner.call(`GET /posts/${post.id}`)).featuredImageId).toBeNull();
});

it("asks again, with a warning, when the image came into use after the question", async () => {
  const { id } = await upload(site.owner);
  const question = await site.owner.get(`/admin/media/${id}/delete`);
  await site.publish({ title: "Low tide", featuredImageId: id });
  const warning = await site.owner.follow(site.owner.submit(question));
  expect(warning.texts(".problem li")).toEqual(["Low tide"]);
  await site.owner.submit(warning);
  expect(await storedKeys()).toEqual([]);
});

it("neither shows an author someone else's draft, nor lets them delete an image out of it", async () => {
  const author = await site.person("author");
  const { id } = await upload(author);
  await site.publish({ title: "Secret plans", status: "draft", featuredImageId: id });
  const refusal = await author.api(`DELETE /media/${id}?force=true`);
  expect(refusal.status).toBe(403);
  for (const { text } of [refusal, await author.get(`/admin/media/${id}`), await author.api(`GET /media/${id}`)]) {
    expect(text).toContain("unpublished work");
    expect(text).not.toContain("Secret plans");
  }
});

it("knows the uses of an image that is deleted and uploaded again", async () => {
  const file = anotherImage();
  const { id, url } = await upload(site.owner, file);
  await site.publish({ title: "In the body", body: `![](${url})`, featuredImageId: id });
  await site.publish({ title: "Only featured", featuredImageId: id });
  await site.owner.call(`DELETE /media/${id}?force=true`);
  const again = await upload(site.owner, file);
  expect((await site.owner.call(`GET /media/${again.id}`)).uses).toMatchObject([{ label: "In the body" }]);
});
