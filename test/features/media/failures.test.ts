import { env } from "cloudflare:workers";
import { expect, it } from "vitest";
import { Edge } from "../../support/edge.ts";
import { clock, freshSite } from "../../support/site.ts";
import { anotherImage, bucketWith, failing, formWith, gradient, storedKeys, upload } from "./support.ts";

const site = freshSite();

const overQuota = {
  input() {
    throw Object.assign(new Error("The transformation limit is reached."), { code: 9422 });
  },
};

it.each([
  ["Images is missing", { IMAGES: undefined }],
  ["Images is over its quota", { IMAGES: overQuota }],
])("takes uploads and shows the original for a while when %s", async (_, bindings) => {
  Object.assign(site.env, bindings);
  const file = gradient(400, 200);
  const { thumbnail } = await upload(site.owner, file);
  const { status, headers, bytes } = await site.get(thumbnail);
  expect([status, headers.get("Content-Type"), headers.get("Cache-Control"), bytes]).toEqual([
    200,
    "image/png",
    "public, max-age=300",
    file,
  ]);

  site.env.IMAGES = env.IMAGES;
  const later = await site.get(thumbnail, { "If-None-Match": headers.get("ETag") });
  expect([later.status, later.headers.get("Content-Type")]).toEqual([200, "image/webp"]);
});

it("shows the original when a variant cannot be kept, or the database is away", async () => {
  const { thumbnail } = await upload(site.owner);
  for (const bindings of [{ MEDIA: bucketWith({ put: failing }) }, { MEDIA: env.MEDIA, DATABASE_URL: undefined }]) {
    Object.assign(site.env, bindings);
    expect((await site.get(thumbnail)).headers.get("Content-Type")).toBe("image/png");
  }
});

it("answers 503, uncached, and adds no row while R2 is down", async () => {
  const { path } = await upload(site.owner);
  site.env.MEDIA = bucketWith({ put: failing, get: failing, head: failing });
  const [read, write] = [await site.get(path), await site.owner.api("POST /media", formWith(anotherImage()))];
  expect([read.status, read.headers.get("Cache-Control"), write.status]).toEqual([503, "no-store", 503]);
  expect([write.json.detail, (await site.owner.call("GET /media")).total]).toEqual([
    expect.stringContaining("image storage"),
    1,
  ]);
});

/** R2 takes the file, and the upload fails after that. */
async function failedUpload(file) {
  site.env.MEDIA = bucketWith({ head: async () => null, put: (...given) => env.MEDIA.put(...given).then(failing) });
  expect((await site.owner.api("POST /media", formWith(file))).status).toBe(503);
  site.env.MEDIA = env.MEDIA;
}

it("sweeps up after failed uploads, some at a time, once none can still be under way", async () => {
  for (let count = 0; count < 21; count++) await failedUpload(anotherImage());
  await site.cron();
  expect(await storedKeys()).toHaveLength(21);
  clock.advance({ minutes: 11 });
  await site.cron();
  expect(await storedKeys()).toHaveLength(1);
  await site.cron();
  expect([await storedKeys(), await site.sql("select hash from media_strays")]).toEqual([[], []]);
});

it("spares an image that is in the library, and files that it knows nothing of", async () => {
  const file = anotherImage();
  await upload(site.owner, file);
  await failedUpload(file);
  await env.MEDIA.put(`media/${"f".repeat(32)}/original`, "From before a restore");
  clock.advance({ days: 1 });
  await site.cron();
  expect(await storedKeys()).toHaveLength(2);
});

it("finishes a deletion by cron when R2 or the edge fails", async () => {
  const { id, thumbnail, folder } = await upload(site.owner);
  await site.get(thumbnail);
  site.env.MEDIA = bucketWith({ delete: failing });
  expect((await site.owner.api(`DELETE /media/${id}`)).status).toBe(204);

  site.env.MEDIA = env.MEDIA;
  site.edge = { purge: async () => ({ success: false }) };
  await site.cron();
  expect(await storedKeys()).toEqual([]);
  site.edge = new Edge();
  clock.advance({ minutes: 5 });
  await site.cron();
  expect(site.edge.purges).toMatchObject([{ tags: [`media-${folder.slice(-32)}`] }]);
});

it("keeps no variant of an image that was deleted while it was being resized", async () => {
  const { id, thumbnail } = await upload(site.owner);
  site.env.MEDIA = bucketWith({
    put: (...given) => site.owner.call(`DELETE /media/${id}`).then(() => env.MEDIA.put(...given)),
  });
  expect([(await site.get(thumbnail)).status, await storedKeys()]).toEqual([404, []]);
});

it("restores a lost file when the image is uploaded again", async () => {
  const file = anotherImage();
  const { path, folder } = await upload(site.owner, file);
  await env.MEDIA.delete(`${folder.slice(1)}/original`);
  await upload(site.owner, file);
  expect((await site.get(path)).bytes).toEqual(file);
});
