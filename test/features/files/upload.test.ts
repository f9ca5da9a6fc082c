import { env } from "cloudflare:workers";
import { describe, expect, it } from "vitest";
import { FORMATS, MAX_FILE_BYTES } from "../../../src/features/files/formats/table.ts";
import { PIECE_BYTES } from "../../../src/features/files/incoming.ts";
import { compound, fileForm, mp4, office, pdf, SAMPLES, uploadFile } from "../../support/files.ts";
import { clock, freshSite, ORIGIN } from "../../support/site.ts";
import { anotherImage, bucketWith, failing, join, storedKeys } from "../media/support.ts";

const site = freshSite();

const MULTIPART = { "Content-Type": "multipart/form-data; boundary=edge" };
const OPENING = '--edge\r\nContent-Disposition: form-data; name="file"; filename="big.pdf"\r\n\r\n%PDF-';
const strays = () => site.sql("select hash from media_strays");

/** A request of no stated length, which tells how much of it was read. */
function endless(path, person, { breakAt = Infinity, headers = {} } = {}) {
  const sent = { bytes: 0 };
  const chunk = new Uint8Array(2 ** 20);
  const pull = (controller) => {
    if (sent.bytes >= breakAt) return controller.error(new Error("Network connection lost."));
    controller.enqueue(sent.bytes === 0 ? join(OPENING) : chunk);
    sent.bytes += chunk.length;
  };
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const answer = person.request(path, { method: "POST", body, headers: { ...MULTIPART, ...headers } });
  return { sent, answer };
}

describe("the type", () => {
  it("comes from the bytes, whatever the name and the declared type say", async () => {
    expect(Object.keys(SAMPLES)).toEqual(Object.keys(FORMATS));
    for (const [extension, bytes] of Object.entries(SAMPLES)) {
      const answer = await site.owner.api("POST /files", fileForm(bytes, "page.html"));
      expect([extension, answer.status]).toEqual([extension, 201]);
      expect(answer.json).toMatchObject({ type: FORMATS[extension].type, size: bytes.length });
      expect(answer.json.url).toMatch(new RegExp(`^${ORIGIN}/-/files/[0-9a-f]{32}/page.html.${extension}$`));
    }
  });

  it("comes with a video's size as it is shown, and takes chapter pictures for no video", async () => {
    expect(await uploadFile(site.owner, mp4({ isUpright: true }))).toMatchObject({ width: 360, height: 640 });
    expect(await uploadFile(site.owner, SAMPLES.webm)).toMatchObject({ width: 320, height: 180 });
    expect(await uploadFile(site.owner, mp4({ brand: "M4A " }))).toMatchObject({ kind: "audio", width: null });
    expect(await uploadFile(site.owner, office("wordprocessingml.template"))).toMatchObject({ kind: "archive" });
  });

  it.each([
    ["a page", "<!DOCTYPE html><p>%PDF-1.4", 415, "can carry scripts"],
    ["a drawing", '<?xml version="1.0"?><svg onload="alert(1)"/>', 415, "can carry scripts"],
    ["a script", "alert(1)", 415, "put it in a zip"],
    ["text in UTF-16", "\xff\xfea\0b\0", 415, "put it in a zip"],
    ["a program", "MZ\x90\0", 415, "put it in a zip"],
    ["an installer", compound("_Tables"), 415, "put it in a zip"],
    ["an image", anotherImage(), 415, "under Images"],
    ["a cut-off document", SAMPLES.doc.subarray(0, 40), 415, "cut off or damaged"],
    ["nothing", "", 422, "empty"],
  ])("refuses %s", async (_, bytes, status, reason) => {
    const answer = await site.owner.api("POST /files", fileForm(join(bytes)));
    expect([answer.status, answer.json.detail]).toEqual([status, expect.stringContaining(reason)]);
    expect([await storedKeys(), await strays()]).toEqual([[], []]);
  });
});

describe("an upload", () => {
  it("keeps a large file whole, reads its far end, and leaves no pieces", async () => {
    const recording = Buffer.alloc(2 * PIECE_BYTES - 60, "0123456789abc");
    const bytes = mp4({ recording });
    const file = await uploadFile(site.owner, bytes, "Heron.mp4");
    expect(file).toMatchObject({ size: bytes.length, width: 640, height: 360 });
    expect(Buffer.compare((await site.get(file.path)).bytes, bytes)).toBe(0);
    expect([await storedKeys(), await strays()]).toEqual([["file"], []]);
  });

  it("stores the same bytes once, under their first name", async () => {
    const first = await uploadFile(site.owner, pdf(), "First.pdf");
    expect(await uploadFile(site.owner, pdf(), "Second.pdf")).toEqual(first);
  });

  it("works through the form, which shows a refusal beside the field", async () => {
    const page = await site.owner.follow(site.owner.post("/admin/media/files", fileForm(pdf(), 'Été "26".pdf')));
    expect(page.texts("h1")).toEqual(['Été "26".pdf']);
    const refused = await site.owner.post("/admin/media/files", fileForm("<html>"));
    expect([refused.status, refused.texts("#field-file-error")]).toEqual([415, [expect.stringContaining("scripts")]]);
    expect(refused.texts("#field-file-hint")[0]).toContain("with its own metadata");
    expect((await site.owner.post("/admin/media/files", fileForm("", ""))).text).toContain("Choose a file.");
  });

  it("takes one file at a time, and says so", async () => {
    const form = fileForm(pdf("one"));
    form.append("file", new File([pdf("two")], "two.pdf"));
    expect((await site.owner.api("POST /files", form)).json.detail).toContain("one file at a time");
    expect((await site.owner.api("POST /files", { file: "x" })).status).toBe(422);
  });

  it("is refused past the limit: unread if it states its length, and otherwise as it gets there", async () => {
    const stated = endless("/api/v1/files", site.owner, { headers: { "Content-Length": "100000000" } });
    expect([(await stated.answer).status, stated.sent.bytes]).toEqual([413, 0]);

    site.env.MEDIA = bucketWith({ put: async () => ({}) });
    const unstated = endless("/admin/media/files", site.owner);
    expect((await unstated.answer).texts("#field-file-error")).toEqual([expect.stringContaining("limit of 95 MB")]);
    expect(unstated.sent.bytes).toBeLessThanOrEqual(MAX_FILE_BYTES + 2 ** 21);
  });

  it("is not read at all for someone who may not upload, not even by the failure page", async () => {
    for (const person of [site.stranger(), await site.person("member")]) {
      for (const path of ["/admin/media/files", "/api/v1/files", "/api/v1/import/files"]) {
        const { sent, answer } = endless(path, person);
        expect([path, (await answer).status, sent.bytes]).toEqual([path, person.role ? 403 : 401, 0]);
      }
    }
  });

  it("leaves nothing when it is cut off, and cron clears what it could not", async () => {
    const cutOff = () => endless("/api/v1/files", site.owner, { breakAt: PIECE_BYTES + 2 ** 21 }).answer;
    expect((await cutOff()).json).toMatchObject({ status: 400, detail: expect.stringContaining("cut off") });
    expect([await storedKeys(), await strays()]).toEqual([[], []]);

    site.env.MEDIA = bucketWith({ delete: failing });
    await cutOff();
    site.env.MEDIA = env.MEDIA;
    expect(await storedKeys()).toEqual(["piece-0"]);
    clock.advance({ minutes: 11 });
    await site.cron();
    expect([await storedKeys(), await strays()]).toEqual([[], []]);
  });

  it("says when the storage fails, and cron then spares a file that the library has", async () => {
    const file = await uploadFile(site.owner, pdf());
    site.env.MEDIA = bucketWith({ head: failing });
    expect((await site.owner.api("POST /files", fileForm(pdf()))).status).toBe(503);
    site.env.MEDIA = bucketWith({ put: failing });
    expect((await site.owner.api("POST /files", fileForm(pdf("new")))).json.detail).toContain("storage");
    site.env.MEDIA = env.MEDIA;
    clock.advance({ minutes: 11 });
    await site.cron();
    expect([(await site.get(file.path)).status, await strays()]).toEqual([200, []]);
  });
});
