import { env } from "cloudflare:workers";
import { describe, expect, it } from "vitest";
import { expired, KEPT_DAYS, lastNight } from "../../../src/app/backups/calendar.ts";
import { DAY } from "../../../src/core/time.ts";
import { anotherImage, bucketWith, failing, upload } from "../../features/media/support.ts";
import { during } from "../../support/faults.ts";
import { uploadFile } from "../../support/files.ts";
import { clock, freshSite } from "../../support/site.ts";
import { backUp, backupsOf, downloaded, keysUnder, loseDatabase, nightPasses } from "./support.ts";

const site = freshSite();

const startTimes = async () => (await backupsOf(site)).map(({ startedAt }) => startedAt);
const folders = async () => (await env.MEDIA.list({ prefix: "backups/", delimiter: "/" })).delimitedPrefixes;
const check = async () => (await site.owner.call("GET /checkup")).items.find(({ name }) => name === "backups");

describe("the calendar", () => {
  it("finds last night on the site's clock, also when the clocks skip its hour", () => {
    const due = (now, zone) => new Date(lastNight(Date.parse(now), zone)).toISOString().slice(0, 16);
    expect(due("2026-03-10T17:59Z", "Asia/Tokyo")).toBe("2026-03-09T18:00");
    expect(due("2026-03-10T18:00Z", "Asia/Tokyo")).toBe("2026-03-10T18:00");
    expect(due("2026-03-29T09:00Z", "Europe/Helsinki")).toBe("2026-03-29T01:00");
  });

  it("keeps seven daily and four weekly backups, and none for longer than the manual says", () => {
    let kept = [];
    for (let day = 0; day < 70; day++) {
      const now = Date.parse("2026-03-12T03:00Z") + day * DAY;
      const made = [true, ...(day < 9 ? [false] : [])].map((isNightly) => ({ isNightly, startedAt: now }));
      const all = [...made, ...kept];
      const gone = expired(all, now, "UTC");
      kept = all.filter((backup) => !gone.includes(backup));
      const ages = kept.filter(({ isNightly }) => isNightly).map(({ startedAt }) => (now - startedAt) / DAY);
      expect(ages.slice(0, 7)).toEqual([0, 1, 2, 3, 4, 5, 6].slice(0, day + 1));
      if (day >= KEPT_DAYS) expect(ages.slice(7)).toEqual([0, 7, 14, 21].map((days) => ages[7] + days));
      expect(kept.length - ages.length).toBeLessThanOrEqual(3);
      expect(now - kept.at(-1).startedAt).toBeLessThan(KEPT_DAYS * DAY);
    }
  });
});

it("makes one backup a night, until an owner switches that off", async () => {
  await site.configure({ timeZone: "Asia/Tokyo" });
  for (const time of ["17:55", "18:00", "18:05"]) {
    clock.set(`2026-03-10T${time}:00Z`);
    await site.cron();
  }
  expect(await startTimes()).toEqual(["2026-03-10T18:00:00.000Z"]);

  await site.owner.submit("/admin/backups", {}, ".backup-schedule form");
  await nightPasses(site, 3);
  expect([(await startTimes()).length, await check()]).toMatchObject([1, { status: "ok", detail: /switched off/ }]);
  await site.owner.call("PUT /backups/schedule", { nightly: true });
  expect(await check()).toMatchObject({ status: "warning", detail: expect.stringContaining("3 days ago") });
  expect((await site.owner.get("/admin/backups")).texts(".problem")).toEqual([expect.stringContaining("3 days ago")]);
  await site.cron();
  expect([(await startTimes()).length, (await check()).status]).toEqual([2, "ok"]);
  const actions = (await site.owner.call("GET /audit")).items.map(({ action }) => action);
  expect(actions.slice(0, 2)).toEqual(["switched nightly backups on", "switched nightly backups off"]);
});

it("keeps a deleted image or file, unserved, until the last backup that needs it goes", async () => {
  const bytes = anotherImage();
  const [image, file] = [await upload(site.owner, bytes), await uploadFile(site.owner)];
  await site.get(`${image.folder}/fit-320.webp`);
  const [first, second] = [await backUp(site), await backUp(site)];
  const later = await upload(site.owner);
  for (const route of [`media/${image.id}`, `files/${file.id}`, `media/${later.id}`])
    await site.owner.call(`DELETE /${route}`);

  const paths = [image.path, `${image.folder}/fit-320.webp`, file.path];
  const statuses = () => Promise.all(paths.map(async (path) => (await site.get(path)).status));
  expect([await statuses(), (await during({ fault: "down" }, statuses)).result]).toEqual(
    [0, 1].map(() => [404, 404, 404]),
  );
  expect([await keysUnder("media/"), (await keysUnder("retained/")).length]).toEqual([[], 2]);

  await site.owner.submit(`/admin/backups/${first.id}/delete`);
  expect((await downloaded(site, second)).entries[image.path.slice(1)]).toEqual(Buffer.from(bytes));
  await site.owner.call(`DELETE /backups/${second.id}`);
  expect([await keysUnder("retained/"), await keysUnder("backups/")]).toEqual([[], []]);
});

it("prunes its own backups, and never those of a lost site or what they need", async () => {
  const bytes = anotherImage();
  const image = await upload(site.owner, bytes);
  await nightPasses(site);
  const [lost] = await backupsOf(site);
  await loseDatabase(site);
  const again = await upload(site.owner, bytes);
  await site.owner.call(`DELETE /media/${again.id}`);
  for (let nights = 0; nights < 3; nights++) await nightPasses(site, 20);
  site.owner = await site.person("owner", "later");
  const kept = await backupsOf(site);
  expect([kept.length, (await folders()).length, kept.at(-1)]).toEqual([3, 3, { ...lost, earlier: true }]);
  expect((await downloaded(site, lost)).entries[image.path.slice(1)]).toEqual(Buffer.from(bytes));
});

it("lets every backup but the newest expire, also while none is made", async () => {
  const image = await upload(site.owner);
  await nightPasses(site);
  await site.owner.call("PUT /backups/schedule", { nightly: false });
  await site.owner.call(`DELETE /media/${image.id}`);
  const { id } = await backUp(site);
  const left = async () => [(await folders()).length, (await keysUnder("retained/")).length];
  await nightPasses(site, KEPT_DAYS - 1);
  expect(await left()).toEqual([2, 1]);
  await nightPasses(site, 2);
  expect([await left(), await folders()]).toEqual([[1, 0], [`backups/${id}/`]]);
});

it("stops serving a deleted image before it reads any backup's list, and leaves the rest to cron if that fails", async () => {
  await backUp(site);
  const image = await upload(site.owner);
  const get = (key, options) => (key.endsWith("uploads.jsonl") ? failing() : env.MEDIA.get(key, options));
  site.env.MEDIA = bucketWith({ get });
  await site.owner.call(`DELETE /media/${image.id}`);
  expect([(await site.get(image.path)).status, (await keysUnder("retained/")).length]).toEqual([404, 1]);
  site.env.MEDIA = env.MEDIA;
  await site.cron();
  expect(await keysUnder("retained/")).toEqual([]);
});

it("does not count a backup that broke off, and sweeps its parts once it is given up", async () => {
  await upload(site.owner);
  const put = (key, ...rest) => (key.endsWith(".json") ? failing() : env.MEDIA.put(key, ...rest));
  site.env.MEDIA = bucketWith({ put });
  await site.owner.call("POST /backups");
  await site.sql("update jobs set failed_at = ? where id = 'backup'", [clock.now()]);
  site.env.MEDIA = env.MEDIA;
  await site.cron();
  const page = await site.owner.get("/admin/backups");
  expect([page.texts(".problem"), page.texts(".rows li")]).toEqual([[expect.stringContaining("backup failed")], []]);
  expect(await folders()).toHaveLength(1);

  await site.owner.call("DELETE /jobs/backup");
  await site.cron();
  expect(await keysUnder("backups/")).toEqual([]);
});
