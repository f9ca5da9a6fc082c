import { expect, it } from "vitest";
import { bucketWith } from "../../features/media/support.ts";
import { freshSite } from "../../support/site.ts";
import { backUp, loseDatabase } from "./support.ts";

const site = freshSite();

const bring = async (kind, items, more = {}) =>
  (await site.owner.call(`POST /import/${kind}`, { items, ...more })).items;
const comment = (source, more = {}) => ({
  source,
  post: "post",
  name: "Guest",
  body: source,
  status: "approved",
  ...more,
});
const threads = () => site.sql("select id, parent_id as parent, body from comments order by id");

async function restore({ id }) {
  await site.owner.call(`POST /backups/${id}/restore`);
  return (await site.owner.call("GET /backups")).restored;
}

it("brings back what was imported and then deleted, which a second import does not", async () => {
  const records = {
    people: [{ source: "ann", username: "ann", name: "Ann", role: "author" }],
    terms: [{ source: "sea", kind: "tag", name: "Sea" }],
    posts: [{ source: "post", title: "Shore", body: "" }],
    comments: [comment("first"), comment("reply", { parent: "first" })],
    messages: [
      { source: "m", name: "Guest", email: "guest@example.com", body: "Hi", status: "new", createdAt: "2020-01-01" },
    ],
    redirects: [{ source: "/old", target: "/shore" }],
    menu: [{ source: "menu", items: [{ label: "Feed", url: "/feed.xml" }] }],
  };
  for (const [kind, items] of Object.entries(records)) await bring(kind, items);
  const [before, backup] = [await threads(), await backUp(site)];
  const deleteAll = async () => {
    for (const { id } of before.toReversed()) await site.owner.call(`DELETE /comments/${id}`);
    await site.sql("delete from users where username = 'ann'");
    for (const table of ["terms", "messages", "redirects", "menu_items"]) await site.sql(`delete from ${table}`);
  };

  // The second time, their marks are those of the restore.
  for (const _ of [1, 2]) {
    await deleteAll();
    expect(await bring("comments", records.comments, { isRestore: true })).toMatchObject(
      before.map(() => ({ outcome: "present" })),
    );
    expect((await restore(backup)).added).toEqual({
      people: 1,
      terms: 1,
      comments: 2,
      messages: 1,
      redirects: 1,
      menu: 1,
    });
    expect(await threads()).toEqual(before);
  }

  await site.sql("update users set username = 'anne' where username = 'ann'");
  await site.sql("update terms set name = 'Ocean', folded_name = 'ocean', slug = 'ocean'");
  expect((await restore(backup)).added).toEqual({});
});

it("keeps every comment's id, although a reader comments during the restore", async () => {
  const [post] = await bring("posts", [{ source: "post", title: "Shore", body: "", status: "published" }]);
  await bring("comments", [comment("a", { id: 1 }), comment("b", { id: 2, parent: "a" }), comment("c", { id: 7 })]);
  const [before, { id }] = [await threads(), await backUp(site)];
  await loseDatabase(site);

  const bucket = site.env.MEDIA;
  const early = [{ name: "Reader", email: "reader@example.com", body: "Early" }];
  const get = async (key, options) => {
    const isBack = early.length > 0 && (await site.sql("select id from posts where slug = 'shore'")).length > 0;
    if (isBack) await site.call(`POST /posts/${post.id}/comments`, early.pop());
    return bucket.get(key, options);
  };
  site.holdsJobs = true;
  await site.owner.call(`POST /backups/${id}/restore`);
  site.env.MEDIA = bucketWith({ get });
  await site.deliverJobs();
  expect(await threads()).toEqual([...before, { id: 8, parent: null, body: "Early" }]);
});

it("moves only the comments whose ids are taken, and keeps a reply's id above its parent's", async () => {
  await bring("posts", [{ source: "post", title: "Shore", body: "" }]);
  await bring("comments", [comment("own")]);
  await bring("comments", [comment("a", { id: 1 }), comment("b", { id: 2, parent: "a" }), comment("c", { id: 3 })]);
  expect((await threads()).map(Object.values)).toEqual([
    [1, null, "own"],
    [3, null, "c"],
    [4, null, "a"],
    [5, 4, "b"],
  ]);
});
