import { env } from "cloudflare:workers";
import { expect, it } from "vitest";
import { Deployment } from "../../support/deployment.ts";
import { pdf, SAMPLES, uploadFile, wav } from "../../support/files.ts";
import { freshSite } from "../../support/site.ts";
import { storedKeys, upload } from "../media/support.ts";

const site = freshSite();

it("serves a file without the database, for good, and so that it cannot run as the site", async () => {
  const { path } = await uploadFile(site.owner, pdf("<script>alert(1)</script>"));
  const archive = await uploadFile(site.owner, SAMPLES.zip, "Site.zip");
  site.env.DATABASE_URL = "http://user:secret@127.0.0.1:1";
  site.restart();
  expect(Object.fromEntries((await site.get(path)).headers)).toMatchObject({
    "content-type": "application/pdf",
    "content-disposition": "attachment; filename=\"report.pdf\"; filename*=UTF-8''report.pdf",
    "content-security-policy": expect.stringMatching(/^default-src 'none';.*; sandbox$/),
    "x-content-type-options": "nosniff",
    "cache-control": "public, max-age=31536000, immutable",
    "accept-ranges": "bytes",
  });
  expect((await site.get(archive.path)).headers.get("Content-Disposition")).toMatch(/^attachment; filename="site.zip"/);
});

it("answers ranges, conditions and HEAD", async () => {
  const bytes = wav(956);
  const { path } = await uploadFile(site.owner, bytes);
  const head = await site.request(path, { method: "HEAD" });
  const etag = head.headers.get("ETag");
  expect([head.status, head.headers.get("Content-Length"), head.bytes.length]).toEqual([200, "1000", 0]);
  for (const [headers, status, range, content] of [
    [{ Range: "bytes=0-3" }, 206, "bytes 0-3/1000", bytes.subarray(0, 4)],
    [{ Range: "bytes=990-" }, 206, "bytes 990-999/1000", bytes.subarray(990)],
    [{ Range: "bytes=-2", "If-Range": etag }, 206, "bytes 998-999/1000", bytes.subarray(998)],
    [{ Range: "bytes=0-3", "If-Range": '"other"' }, 200, null, bytes],
    [{ Range: "bytes=1000-" }, 416, "bytes */1000", []],
    [{ "If-None-Match": etag }, 304, null, []],
  ]) {
    const answer = await site.get(path, headers);
    expect([answer.status, answer.headers.get("Content-Range"), [...answer.bytes]]).toEqual([
      status,
      range,
      [...content],
    ]);
  }
});

it("gives any name a safe header, and no extension but the true one", async () => {
  const { path } = await uploadFile(site.owner, pdf(), '../報告 "x"\u202e;.PDF');
  const folder = path.replace(/[^/]+$/, "");
  const header = async (url) => (await site.get(url)).headers.get("Content-Disposition");
  expect(await header(path)).toBe("attachment; filename=\"__-x.pdf\"; filename*=UTF-8''%E5%A0%B1%E5%91%8A-x.pdf");
  for (const name of ['a";x="b', "a\r\nSet-Cookie: x", "..\\..\\a", "\u202efdp", "a'()*", "é".repeat(900), "."]) {
    expect(await header(`${folder}${encodeURIComponent(name)}.pdf`)).toMatch(
      /^attachment; filename="[\w.-]*\.pdf"; filename\*=UTF-8''[\w%.-]*\.pdf$/,
    );
  }
  for (const name of ["a.html", "a.exe", "a.zip", "a.pdf/b", "a"])
    expect((await site.get(folder + name)).status).toBe(404);
});

it("reaches nothing else in the bucket", async () => {
  const image = await upload(site.owner);
  const hash = (await uploadFile(site.owner)).path.split("/")[3];
  await env.MEDIA.put("standby/file", "secret", { httpMetadata: { contentType: "application/pdf" } });
  const paths = [`/media/${hash}/file`, `/media/${hash}.png`, `/-/files/${image.folder.slice(7)}/original.pdf`];
  for (const path of [...paths, "/-/files/..%2Fstandby/file.pdf", `/-/files/${hash}%2F..%2F..%2Fstandby/a.pdf`])
    expect([path, (await site.get(path)).status]).toEqual([path, 404]);
});

it("takes a deleted file out of the bucket and the edge", async () => {
  const { id, path } = await uploadFile(site.owner);
  const live = new Deployment(site);
  await live.reader.get(path);
  await live.owner.call(`DELETE /files/${id}`);
  expect([await storedKeys(), (await live.reader.get(path)).status]).toEqual([[], 200]);
  await live.pass(2);
  expect((await live.reader.get(path)).status).toBe(404);
});
