import { expect, it } from "vitest";
import { freshSite } from "../../support/site.ts";
import { upload } from "../media/support.ts";

const site = freshSite();

/** Sends what the editor's script would: the words as they are stored, with `fields` over them. */
async function send(post, route, fields = {}, visitor = site.owner) {
  const { title, body, format, summary, version } = post;
  const values = { title, body, format, summary, version, formKey: "tab", timeZone: "UTC", ...fields };
  return visitor.post(`/admin/posts/${post.id}/${route}`, values);
}

const stored = ({ id }) => site.owner.call(`GET /posts/${id}`);
const dialogFor = async (post, fields) => (await send(post, "publishing", fields)).json;
const plain = ({ html }) => html.replace(/<[^>]+>/g, "").replace(/\s/g, " ");

async function openEdits({ id }, visitor = site.owner) {
  const [path] = (await visitor.get(`/admin/posts/${id}`)).attrs(".notice[data-tab] a", "href");
  return visitor.get(path);
}

it("makes one draft of a first save, however often it is sent", async () => {
  const values = { title: " ", body: "First.", tags: "Coast, Birds", formKey: "tab", status: "published" };
  const [first, again] = [
    await site.owner.post("/admin/posts/autosave", values),
    await site.owner.post("/admin/posts/autosave", values),
  ];
  expect(again.json).toEqual(first.json);
  expect(await stored(first.json)).toMatchObject({ title: "Untitled", status: "draft", tags: ["Coast", "Birds"] });
});

it("autosaves a draft's details, and leaves out only those that are wrong", async () => {
  const post = await site.publish({ status: "draft" });
  const details = { tags: "Coast", seoTitle: "Tides", canonicalUrl: "two words", featuredImageId: 999 };
  const { json } = await send(post, "autosave", { body: "New.", ...details, status: "published" });
  expect(Object.keys(json.errors).sort()).toEqual(["canonicalUrl", "featuredImageId"]);
  expect(await stored(post)).toMatchObject({ status: "draft", body: "New.", tags: ["Coast"], seoTitle: "Tides" });
});

it("keeps a published post's details aside until they are opened and sent", async () => {
  const post = await site.publish({ tags: ["Old"], categories: ["Walks"] });
  const details = { tags: "New, Two", categories: "", slug: "moved", noindex: true, stickyUntil: "2099-01-01T09:00" };
  expect((await send(post, "autosave", details)).json.outcome).toBe("aside");
  expect(await stored(post)).toEqual(post);

  // What the autosave did not change follows the post.
  await site.revise(post, { seoTitle: "Set meanwhile" });
  const editor = await openEdits(post);
  expect(editor.texts(".opened-edits")[0]).toContain("not live yet");
  await site.owner.submit(editor, { status: "published" });
  expect(await stored(post)).toMatchObject({
    tags: ["New", "Two"],
    categories: [],
    slug: "moved",
    noindex: true,
    stickyUntil: "2099-01-01T09:00:00.000Z",
    seoTitle: "Set meanwhile",
  });
  expect(await site.sql("select id from revisions")).toEqual([]);
});

it("finds no edit in a panel that is as the post has it", async () => {
  const post = await site.publish({ tags: ["A", "B"], categories: ["C"] });
  const editor = await site.owner.get(`/admin/posts/${post.id}`);
  editor.all("form.editor")[0].setAttribute("action", `/admin/posts/${post.id}/autosave`);
  expect((await site.owner.submit(editor)).json.outcome).toBe("aside");
  expect(await site.sql("select details from revisions")).toEqual([{ details: null }]);
});

it("takes details in the API's autosave too", async () => {
  const post = await site.publish({ status: "draft" });
  const request = { title: "T", body: "B", version: 1, tab: "a", details: { tags: ["Coast"] } };
  const answer = await site.owner.call(`PUT /posts/${post.id}/autosave`, request);
  expect(answer).toEqual({ outcome: "draft", version: 2, slug: "t" });
  expect((await stored(post)).tags).toEqual(["Coast"]);
});

it("exports details that are not live by name, and imports them", async () => {
  const [post, image, writer] = [await site.publish(), await upload(site.owner), await site.person("author", "writer")];
  await send(post, "autosave", { tags: "New", featuredImageId: image.id, authorId: writer.id });
  const [before] = await site.sql("select details from revisions");
  const { items } = await site.owner.call("GET /export?kind=revisions");
  expect(items[0].details).toEqual({
    tags: ["New"],
    author: "writer",
    featuredImage: expect.stringMatching(/^\/media/),
  });
  await site.sql("delete from revisions");
  await site.owner.call("POST /import/revisions", { items });
  const [after] = await site.sql("select details from revisions");
  expect(JSON.parse(after.details)).toEqual(JSON.parse(before.details));
});

it("answers a save that comes too late with the other text", async () => {
  const post = await site.publish({ status: "draft" });
  await site.revise(post, { body: "Theirs <b>" });
  const { status, json } = await send(post, "save", { body: "Mine", status: "published" });
  expect([status, json.conflict.version]).toEqual([409, 2]);
  expect(json.conflict.html).toContain("Theirs &lt;b&gt;");
});

it("offers an author no new category, and none that only another's draft has", async () => {
  await site.publish({ categories: ["Walks"] });
  await site.publish({ status: "draft", categories: ["Secret"] });
  const author = await site.person("author", "writer");
  const editor = await author.get("/admin/posts/new");
  expect(editor.attrs("[type=checkbox][name='categories[]']", "value")).toEqual(["Walks"]);
  expect(editor.all("[name=newCategory]")).toEqual([]);

  const fields = { title: "Mine", newCategory: "Invented" };
  expect((await author.submit(editor, fields)).status).toBe(422);
  const post = await site.publish({ status: "draft" }, author);
  expect((await send(post, "save", fields, author)).status).toBe(422);
  expect((await send(post, "autosave", fields, author)).json.errors.categories).toContain("Invented");
  expect(await site.sql("select id from terms where name = 'Invented'")).toEqual([]);
});

it("says when a post will appear, in the site's time zone", async () => {
  await site.owner.call("PATCH /settings", { timeZone: "America/New_York" });
  const post = await site.publish({ status: "draft" });
  const later = await dialogFor(post, { publishedAt: "2099-03-21T09:00", timeZone: "America/New_York" });
  expect(later.title).toBe("Schedule this post?");
  expect(plain(later)).toContain("from March 21, 2099 at 9:00 AM (America/New York)");
  expect(plain(await dialogFor(post))).toContain("at once");
  expect(plain(await dialogFor(await site.publish(), { publishedAt: "2099-03-21T09:00" }))).toContain(
    "leaves the site",
  );
  expect(await stored(post)).toEqual(post);
});

it.each([
  ["", true],
  [" \n", true],
  ["<p><br></p>", true],
  ['<img src="/favicon.svg" alt="">', false],
  ["Words", false],
])("warns of an empty body: %j", async (body, isEmpty) => {
  const post = await site.publish({ status: "draft", format: "html", body });
  expect(plain(await dialogFor(post)).includes("no text yet")).toBe(isEmpty);
});

it("proposes a minor edit for a few words, and asks nothing if the words are the same", async () => {
  const body = "The tide was far out this morning so we walked to the wreck.";
  const post = await site.publish({ body });
  const isProposed = async (fields) => /name="minor"[^>]*checked/.test((await dialogFor(post, fields)).html);
  expect(await isProposed({ body: body.replace(" so", ", so").replace("far", "right") })).toBe(true);
  expect(await isProposed({ body: `<p>${body}</p>`, format: "html" })).toBe(true);
  expect(await isProposed({ body: `${body} ${body}` })).toBe(false);
  expect(await isProposed({ body: `${body}\n\n![](/favicon.svg)` })).toBe(false);
  expect((await dialogFor(post, { tags: "Coast" })).html).toBeUndefined();
});
