import { Reader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { expect, it } from "vitest";
import { directoryLine, ending } from "../../../src/app/backups/zip.ts";
import { KINDS } from "../../../src/app/transfer/catalog.ts";
import { postFile } from "../../../src/app/transfer/format.ts";
import { bucketWith, upload } from "../../features/media/support.ts";
import { install } from "../../features/themes/support.ts";
import { uploadFile } from "../../support/files.ts";
import { clock, freshSite } from "../../support/site.ts";
import { backUp, backupsOf, downloaded, keysUnder, opened } from "./support.ts";

const site = freshSite();

it("holds what an export does, and password hashes only when asked", async () => {
  const [image, file] = [await upload(site.owner), await uploadFile(site.owner)];
  await install(site.owner);
  const post = await site.publish({ title: "Ünïcode 日本語", tags: ["a"] });
  await site.owner.call(`POST /posts/${post.id}/comments`, { body: "Hello" });
  const backup = await backUp(site);
  const { entries: files, posts: _, ...lists } = await downloaded(site, backup);

  const exported = {};
  for (const kind of KINDS) exported[kind] = (await site.owner.call(`GET /export?kind=${kind}`)).items;
  const { posts, ...others } = exported;
  expect(lists).toEqual(others);
  const { name, text } = postFile(posts[0]);
  expect(files[name].toString()).toBe(text);
  expect(JSON.parse(files["flyleaf.json"])).toMatchObject({ format: "flyleaf", counts: { posts: 1, media: 1 } });
  const served = [image.path, file.path, "/api/v1/themes/plain/zip"];
  const stored = Object.entries(files).filter(([path]) => /^(media|files|themes)\//.test(path));
  for (const [index, path] of served.entries())
    expect(stored[index][1]).toEqual(Buffer.from((await site.owner.get(path)).bytes));

  expect(JSON.stringify(lists)).not.toContain("scrypt$");
  expect((await downloaded(site, backup, "?passwords=true")).people[0].passwordHash).toContain("scrypt$");
  expect((await site.owner.call("GET /audit")).items.filter(({ detail }) => detail === backup.id)).toMatchObject([
    { action: "downloaded a backup with password hashes" },
    { action: "downloaded a backup" },
  ]);
});

it("resumes a download from any byte", async () => {
  await upload(site.owner);
  await site.publish();
  const { id, bytes: size } = await backUp(site);
  const get = (headers) => site.owner.api(`GET /backups/${id}/zip`, undefined, headers);
  const whole = await get();
  expect([whole.bytes.length, whole.headers.get("Cache-Control")]).toEqual([size, "no-store"]);
  for (let from = 1; from < size; from += 997) {
    const part = await get({ Range: `bytes=${from}-${from + 1500}`, "If-Range": whole.headers.get("ETag") });
    expect([part.status, part.text]).toEqual([206, new TextDecoder().decode(whole.bytes.subarray(from, from + 1501))]);
  }
  expect((await get({ Range: `bytes=${size}-` })).status).toBe(416);
});

it("reads an upload for its first backup only, and counts one that the bucket has lost", async () => {
  await upload(site.owner);
  await backUp(site);
  const lost = await upload(site.owner);
  const lostKeys = await keysUnder(lost.folder.slice(1));
  const [bucket, read] = [site.env.MEDIA, []];
  await bucket.delete(lostKeys);
  site.env.MEDIA = bucketWith({ get: (key, options) => read.push(key) && bucket.get(key, options) });
  expect(await backUp(site)).toMatchObject({ missing: 1 });
  expect(read.filter((key) => key.startsWith("media/"))).toEqual(lostKeys);
});

it("notices within a week that the bucket has lost an upload which an earlier backup had", async () => {
  const image = await upload(site.owner);
  await backUp(site);
  await site.env.MEDIA.delete(await keysUnder("media/"));
  let backup;
  for (let days = 0; days < 7 && !backup?.missing; days++) {
    clock.advance({ days: 1 });
    backup = await backUp(site);
  }
  expect((await site.owner.get(`/admin/backups/${backup.id}`)).texts(".backup-lost li")).toEqual([image.path.slice(1)]);
  expect((await site.owner.get("/admin/backups")).texts(".problem")).toEqual([expect.stringContaining("lacks 1 file")]);
});

it("breaks a download off at an upload that is gone, says so, and leaves it out of the next", async () => {
  const [first, kept, last] = [await upload(site.owner), await upload(site.owner), await upload(site.owner)];
  const backup = await backUp(site);
  for (const { folder } of [first, last]) await site.env.MEDIA.delete(await keysUnder(folder.slice(1)));
  await expect(downloaded(site, backup)).rejects.toThrow("The bucket has lost");

  const [{ missing, bytes }] = await backupsOf(site);
  const zip = (await site.owner.api(`GET /backups/${backup.id}/zip`)).bytes;
  const images = Object.keys((await opened(zip)).entries).filter((name) => name.startsWith("media/"));
  expect([missing, bytes, images]).toEqual([2, zip.length, [kept.path.slice(1)]]);

  await site.env.MEDIA.delete(await keysUnder(`backups/${backup.id}/`));
  expect((await site.owner.api(`GET /backups/${backup.id}/zip`)).text).toContain("A part of this backup is gone");
});

it("writes the directory of a zip that is larger than 4 GB", async () => {
  const entries = [
    { name: "large.jsonl", size: 5 * 2 ** 30, crc: 1, offset: 0 },
    { name: "after.md", size: 10, crc: 2, offset: 6 * 2 ** 30 },
  ];
  const [offset, lines] = [
    7 * 2 ** 30,
    Buffer.concat(entries.map((entry) => directoryLine(entry, 1e12, entry.offset))),
  ];
  const end = Buffer.concat([lines, ending({ count: 2, offset, size: lines.length })]);
  const reader = Object.assign(new Reader(), {
    size: offset + end.length,
    readUint8Array: (at, length) => Uint8Array.from({ length }, (_, index) => end[at + index - offset] ?? 0),
  });
  expect(await new ZipReader(reader).getEntries()).toMatchObject(
    entries.map(({ name, size, offset }) => ({ filename: name, uncompressedSize: size, offset })),
  );
});
