import { uploadFile, wav } from "../../support/files.ts";
import { png } from "../../support/png.ts";
import { solve } from "../../support/question.ts";

function upload(owner, bytes, name) {
  const form = new FormData();
  form.set("file", new File([bytes], name));
  return owner.call("POST /media", form);
}

/** Gives a new site some of everything that a site can hold. */
export async function furnish(site) {
  const { owner } = site;
  const photo = await upload(owner, png(40, 30), "heron.png");
  const logo = await upload(owner, png(20, 20), "logo.png");
  const call = await uploadFile(owner, wav(5_000_000), "Its call, 写真.wav");
  await owner.call(`PATCH /media/${photo.id}`, { alt: "A heron", caption: "At dawn", focusX: 20 });
  await owner.call("PATCH /me", { bio: "Keeps the site.", website: "https://example.com" });
  const settings = { title: "Marsh notes", timeZone: "Asia/Tokyo", postsPerPage: 7, logoId: logo.id };
  await owner.call("PATCH /settings", { ...settings, customCss: "p { color: teal }", blockList: "casino" });
  const account = { username: "writer", name: "Writer", email: "writer@example.com", password: "reeds in the wind" };
  const writer = await owner.call("POST /users", { ...account, role: "author" });

  const post = (fields) => owner.call("POST /posts", { body: "Some text.", status: "published", ...fields });
  const gone = await post({ title: "Gone for good" });
  await owner.call(`DELETE /posts/${gone.id}`);
  await owner.call("DELETE /trash");
  const heron = await post({
    title: 'The heron: "a study" --- 写真',
    slug: "first-name",
    body: `---\n\n![A heron](${photo.path})\n\nIt *waits*. 🐦`,
    publishedAt: "2020-03-04T05:06:07.089Z",
    tags: ["Birds", "写真"],
    categories: ["Field notes"],
    featuredImageId: photo.id,
    authorId: writer.id,
  });
  await owner.call(`PATCH /posts/${heron.id}`, {
    version: 1,
    slug: "heron",
    body: `${heron.body}\n\nThen it flies.\n\n[Its call](${call.path})`,
  });
  await post({ title: "Pinned", format: "html", body: "<p>Stays <b>up</b>.</p>", stickyUntil: "2099-01-01T00:00:00Z" });
  await post({ title: "Unfinished", status: "draft", summary: "Not yet" });
  await post({ title: "Scheduled", publishedAt: "2098-01-01T00:00:00Z" });
  await owner.call(`DELETE /posts/${(await post({ title: "In the trash" })).id}`);
  const contact = await post({ title: "Contact", type: "page", contactForm: true });

  const comment = (who, fields) => who.call(`POST /posts/${heron.id}/comments`, fields);
  await owner.call(`DELETE /comments/${(await comment(owner, { body: "Deleted" })).id}`);
  const first = await comment(owner, { body: "First <b>line</b>\nSecond line" });
  await comment(owner, { body: "A reply", parentId: first.id });
  await comment(site, { body: "Still waiting", name: "Reader", email: "reader@example.com" });
  const form = await site.get("/contact");
  await site.submit(form, { name: "Reader", email: "reader@example.com", body: "Hello there", answer: solve(form) });

  const [category] = (await owner.call("GET /categories")).items;
  await owner.call(`PATCH /categories/${category.id}`, { description: "Written outdoors" });
  await owner.call("POST /redirects", { source: "/old/place", target: "https://example.com/new" });
  const items = [
    { pageId: contact.id },
    { categoryId: category.id },
    { label: "Elsewhere", url: "https://example.com/" },
  ];
  await owner.call("PUT /menu", { items });
  return { heron, photo, call };
}
