import { expect, it } from "vitest";
import { mp3, pdf, SAMPLES, uploadFile } from "../../support/files.ts";
import { freshSite } from "../../support/site.ts";

const site = freshSite();

it("lists files by kind and by words of their names", async () => {
  await uploadFile(site.owner, pdf(), "Marsh survey.pdf");
  await uploadFile(site.owner, mp3(), "Marsh at dawn.mp3");
  await uploadFile(site.owner, SAMPLES.zip, "100% data.zip");
  const listed = async (query) => (await site.owner.get(`/admin/media/files${query}`)).texts(".files a");
  expect(await listed("")).toEqual(["100% data.zip", "Marsh at dawn.mp3", "Marsh survey.pdf"]);
  expect(await listed("?kind=audio")).toEqual(["Marsh at dawn.mp3"]);
  expect(await listed("?q=MARSH&kind=document")).toEqual(["Marsh survey.pdf"]);
  expect(await site.owner.call("GET /files?q=%25")).toMatchObject({ total: 1, items: [{ kind: "archive" }] });
});

it("renames a file, and keeps its earlier address", async () => {
  const { id, path } = await uploadFile(site.owner, SAMPLES.gz, "v1.tgz");
  const page = await site.owner.follow(site.owner.submit(`/admin/media/files/${id}`, { name: "Tides [2].tar.gz" }));
  expect(path).toMatch(/\/v1\.tar\.gz$/);
  expect(page.value("markdown")).toBe(`[Tides \\[2\\]](${path.replace("v1", "tides-2")})`);
  expect((await site.get(path)).status).toBe(200);
});

it("says where a file is used, and deletes one in use only when told to", async () => {
  const author = await site.person("author");
  const { id, path } = await uploadFile(author);
  const post = await site.publish({ title: "Survey", body: `See [the report](${path}).` });
  expect((await author.get(`/admin/media/files/${id}`)).attrs(".uses a", "href")).toEqual(["/survey"]);
  expect((await author.api(`DELETE /files/${id}?force=true`)).status).toBe(403);
  expect((await site.owner.api(`DELETE /files/${id}`)).status).toBe(409);

  await site.owner.call(`DELETE /posts/${post.id}`);
  const question = await site.owner.get(`/admin/media/files/${id}/delete`);
  expect(question.texts(".uses li")).toEqual(["Survey (in the trash)"]);
  expect((await site.owner.follow(site.owner.submit(question))).text).toContain("The file was deleted.");
  expect((await site.owner.api(`GET /files/${id}`)).status).toBe(404);
});

it("hands a deleted person's files to the heir", async () => {
  const author = await site.person("author");
  const { id } = await uploadFile(author);
  await site.owner.call(`DELETE /users/${author.id}`);
  expect((await site.owner.call(`GET /files/${id}`)).uploaderId).toBe(site.owner.id);
});
