import { env } from "cloudflare:workers";
import { expect, it } from "vitest";
import { anotherImage, bucketWith, formWith, storedKeys, upload } from "../features/media/support.ts";
import { during, seenSoFar } from "../support/faults.ts";
import { clock, freshSite } from "../support/site.ts";

const site = freshSite();

/** The bucket, which runs `meanwhile` once, after the first call of that method. */
function interrupted(method, meanwhile) {
  site.env.MEDIA = bucketWith({
    async [method](...given) {
      site.env.MEDIA = env.MEDIA;
      const result = await env.MEDIA[method](...given);
      await meanwhile();
      return result;
    },
  });
}

it("calls R2 outside the lock, to store an image as to delete one", async () => {
  const calls = [];
  const watched =
    (method) =>
    async (...given) => {
      const { statements } = await seenSoFar();
      calls.push([method, statements.lastIndexOf("BEGIN") > statements.lastIndexOf("COMMIT")]);
      return env.MEDIA[method](...given);
    };
  site.env.MEDIA = bucketWith(
    Object.fromEntries(["head", "put", "delete", "list"].map((name) => [name, watched(name)])),
  );
  await during({}, async () => {
    const { id } = await upload(site.owner);
    await site.owner.call(`DELETE /media/${id}`);
    await site.owner.call("PUT /me/avatar", formWith(anotherImage()));
  });
  expect(calls).toEqual(["head", "put", "list", "delete", "list", "head", "put"].map((method) => [method, false]));
});

it("stores an image's file again when the same image is deleted during its upload", async () => {
  const file = anotherImage();
  const { id } = await upload(site.owner, file);
  interrupted("head", () => site.owner.call(`DELETE /media/${id}`));
  const { path } = await upload(site.owner, file);
  clock.advance({ days: 1 });
  await site.cron();
  expect((await site.get(path)).bytes).toEqual(file);
});

it("holds an upload back while the same image's files are being deleted", async () => {
  const file = anotherImage();
  const { id } = await upload(site.owner, file);
  let early;
  interrupted("delete", async () => {
    early = await site.owner.api("POST /media", formWith(file));
  });
  await site.owner.call(`DELETE /media/${id}`);
  expect([early.status, early.json.detail, await storedKeys()]).toEqual([
    503,
    expect.stringContaining("still being deleted"),
    [],
  ]);
  expect((await site.get((await upload(site.owner, file)).path)).bytes).toEqual(file);
});

it("stores an image once when it is uploaded several times at once", async () => {
  const file = anotherImage();
  const images = await Promise.all([1, 2, 3].map(() => upload(site.owner, file)));
  expect([new Set(images.map(({ id }) => id)).size, await storedKeys()]).toEqual([1, ["original"]]);
});

it("finds the redirects to a moved post without reading the others, and also an earlier release's", async () => {
  const post = await site.publish({ title: "Hello" });
  const add = (source, target) => site.owner.call("POST /redirects", { source, target });
  await add("/new", "/Hello/?a=1");
  await add("/earlier", "/hello#b");
  await add("/other", "/archive");
  await site.sql("update redirects set target_source = null where source = '/earlier'");
  // Only a scan of every target would notice this.
  await site.sql("update redirects set target = '/hello?c' where source = '/other'");
  await site.revise(post, { slug: "moved" });
  const targets = await Promise.all(
    ["/new", "/earlier", "/other"].map(async (path) => (await site.get(path)).location),
  );
  expect(targets).toEqual(["/moved?a=1", "/moved#b", "/hello?c"]);
});
