import * as fc from "fast-check";
import { afterEach, expect, it } from "vitest";
import { STEP_LIMITS } from "../../../src/app/backups/write/snapshot.ts";
import { uploadFile } from "../../../src/app/transfer/format.ts";
import { anotherImage, bucketWith, upload } from "../../features/media/support.ts";
import { during } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";
import { backUp, backupsOf, downloaded, loseDatabase } from "./support.ts";

const site = freshSite();
const LIMITS = { ...STEP_LIMITS };

afterEach(() => void Object.assign(STEP_LIMITS, LIMITS));

/** Makes a backup a few records at a time, and runs one of `writes` after each step has read its records. */
async function backUpDuring(writes, records) {
  const bucket = site.env.MEDIA;
  const put = async (key, content, options) => {
    if (String(content).startsWith('{"position"')) await writes.shift()?.();
    return bucket.put(key, content, options);
  };
  STEP_LIMITS.records = records;
  site.holdsJobs = true;
  site.env.MEDIA = bucketWith({ put });
  await site.owner.call("POST /backups");
  await site.deliverJobs();
  return downloaded(site, (await backupsOf(site))[0]);
}

function dangling(backup) {
  const having = (kind, field = "source") => new Set(backup[kind].map((record) => record[field]));
  const named = (kind, ...fields) => backup[kind].flatMap((record) => fields.flatMap((field) => record[field] ?? []));
  const inBodies = named("posts", "body").flatMap((body) => body.match(/\/media\/[\w.]+/g) ?? []);
  const ofPosts = ["comments", "revisions", "redirects"].flatMap((kind) => named(kind, "post"));
  const references = [
    [having("posts"), [...ofPosts, ...named("menu", "items").flatMap(({ post }) => post ?? [])]],
    [having("posts", "id"), named("settings", "frontPage")],
    [having("comments"), named("comments", "parent")],
    [
      having("people", "username"),
      [...named("posts", "author"), ...named("media", "user"), ...named("comments", "user")],
    ],
    [having("media"), [...named("posts", "featuredImage"), ...named("settings", "logo"), ...inBodies]],
    [having("terms", "name"), named("posts", "tags")],
    [new Set(Object.keys(backup.entries)), named("media", "source").map(uploadFile)],
  ];
  return references.flatMap(([present, names]) => names.filter((name) => !present.has(name)));
}

/** Each action takes a number, by which it picks what to act on. */
function actionsOn(alive) {
  const { owner } = site;
  let made = 0;
  const pick = (list, n) => list[n % list.length];
  const take = (list, n) => list.splice(n % list.length, 1)[0];
  return {
    async write(n) {
      const writer = n % 2 ? await site.person("editor", `writer${++made}`) : owner;
      const image = await upload(writer);
      const fields = { title: `Post ${++made}`, tags: [`tag ${made}`], featuredImageId: image.id };
      alive.posts.push(await site.publish({ ...fields, body: `![](${image.path})` }, writer));
      alive.images.push(image);
      if (writer !== owner) alive.people.push(writer);
    },
    async comment(n) {
      const post = pick(alive.posts, n);
      if (!post) return;
      const parent = await owner.call(`POST /posts/${post.id}/comments`, { body: `Comment ${++made}` });
      await owner.call(`POST /posts/${post.id}/comments`, { body: `Reply ${made}`, parentId: parent.id });
    },
    async rewrite(n) {
      const [post, image] = [pick(alive.posts, n), await upload(owner)];
      alive.images.push(image);
      if (post) await site.revise(post, { slug: `moved-${++made}`, body: `![](${image.path})`, tags: [`new ${made}`] });
    },
    async feature() {
      const [page, logo] = [await site.publish({ type: "page", title: `Page ${++made}` }), await upload(owner)];
      await site.configure({ frontPageId: page.id, logoId: logo.id });
      await owner.call("PUT /menu", { items: [{ pageId: page.id }] });
      alive.pages.push(page);
    },
    async deletePost(n) {
      const post = take(n % 3 ? alive.posts : alive.pages, n);
      if (!post) return;
      await owner.call(`DELETE /posts/${post.id}`);
      await owner.call("DELETE /trash");
    },
    async deleteImage(n) {
      const image = take(alive.images, n);
      if (!image) return;
      // A post that still shows it would lack it on the site too.
      await site.sql("update posts set body = '' where body like ?", [`%${image.path}%`]);
      await owner.call(`DELETE /media/${image.id}?force=true`);
    },
    async deletePerson(n) {
      const person = take(alive.people, n);
      if (person) await owner.call(`DELETE /users/${person.id}`);
    },
    async renameTag(n) {
      const tag = pick((await owner.call("GET /tags")).items, n);
      if (tag) await owner.call(`PATCH /tags/${tag.id}`, { name: `renamed ${++made}` });
    },
  };
}

const RUNS = Array.from({ length: Math.max(2, Math.floor(FUZZ_TRIES / 4)) }, (_, run) => FUZZ_SEED + run);

it.each(RUNS)("has no dangling reference, and misses nothing, whatever is written meanwhile (%i)", async (seed) => {
  const alive = { posts: [], pages: [], images: [], people: [] };
  const actions = actionsOn(alive);
  for (const [n, name] of ["write", "write", "write", "comment", "rewrite", "feature"].entries())
    await actions[name](n);
  const exported = async () => {
    const kinds = ["media", "people", "posts", "comments", "revisions", "redirects"];
    const parts = await Promise.all(kinds.map((kind) => site.owner.call(`GET /export?kind=${kind}`)));
    return parts.flatMap(({ items }, index) => items.map(({ source }) => `${kinds[index]} ${source}`));
  };
  const before = await exported();

  const action = fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(99));
  const chosen = await fc.sample(fc.noBias(action), { seed, numRuns: 10 });
  const writes = chosen.map(
    ([name, n]) =>
      () =>
        actions[name](n),
  );
  const backup = await backUpDuring(writes, 3);

  expect(dangling(backup)).toEqual([]);
  const after = await exported();
  const held = Object.entries(backup).flatMap(([kind, records]) =>
    kind === "entries" ? [] : records.map(({ source }) => `${kind} ${source}`),
  );
  expect(held).toEqual(expect.arrayContaining(before.filter((record) => after.includes(record))));
  expect(chosen.length - writes.length).toBeGreaterThan(4);
});

it("holds an image once that was deleted and uploaded again, and a post that was imported under a passed id", async () => {
  const bytes = anotherImage();
  const image = await upload(site.owner, bytes);
  const importPost = (id) =>
    site.owner.call("POST /import/posts", { items: [{ source: `p${id}`, id, title: "A", body: "" }] });
  for (const id of [5, 6, 7]) await importPost(id);
  clock.advance({ minutes: 5 });
  const again = () => site.owner.call(`DELETE /media/${image.id}`).then(() => upload(site.owner, bytes));
  expect((await backUpDuring([again], 2)).media).toHaveLength(2);

  clock.advance({ minutes: 5 });
  const { posts } = await backUpDuring([() => {}, () => importPost(1)], 2);
  expect(posts.map(({ id }) => id)).toEqual([1, 5, 6, 7]);
});

it("holds a comment that a restore has put back under a passed id", async () => {
  const post = await site.publish();
  for (const body of ["1", "2", "3", "4"]) await site.owner.call(`POST /posts/${post.id}/comments`, { body });
  const { id } = await backUp(site);
  await site.owner.call("DELETE /comments/1");
  clock.advance({ minutes: 5 });
  const restore = () => site.owner.call(`POST /backups/${id}/restore`).then(() => site.deliverJobs());
  const { comments } = await backUpDuring([() => {}, restore], 2);
  expect(comments.map(({ body }) => body)).toEqual(["1", "2", "3", "4"]);
});

it("backs up and restores each record once, although every step is cut off before it is saved and runs again", async () => {
  async function runEachStepTwice(route) {
    site.holdsJobs = true;
    await site.owner.call(route);
    let repeats = 0;
    for (; (await site.jobs()).length > 0; repeats++) {
      const plan = { fault: "error", match: "^update `jobs` set `data`", after: Math.min(repeats, 1), times: 1 };
      await during(plan, () => site.deliverJobs());
      clock.advance({ minutes: 3 });
    }
    return repeats;
  }
  const titles = async () => (await site.sql("select title from posts order by id")).map(({ title }) => title);
  const items = Array.from({ length: 110 }, (_, n) => ({ source: `post ${n}`, title: `Pöst ${n}`, body: "" }));
  for (const batch of [items.slice(0, 100), items.slice(100)])
    await site.owner.call("POST /import/posts", { items: batch });
  const before = await titles();

  STEP_LIMITS.records = 105;
  expect(await runEachStepTwice("POST /backups")).toBeGreaterThan(2);
  const [backup] = await backupsOf(site);
  expect((await downloaded(site, backup)).posts.map(({ title }) => title)).toEqual(before);
  await loseDatabase(site);
  expect(await runEachStepTwice(`POST /backups/${backup.id}/restore`)).toBeGreaterThan(4);
  expect(await titles()).toEqual(before);
});
