import { expect, it } from "vitest";
import { bucketWith, failing } from "../features/media/support.ts";
import { clock, freshSite } from "../support/site.ts";

const site = freshSite();
const troubles = async () =>
  (await site.owner.call("GET /checkup")).items
    .filter(({ status }) => status !== "ok")
    .map(({ name, status }) => `${name} ${status}`);

it("finds nothing wrong with a sound site, and sends no mail to learn that", async () => {
  const { items } = await site.owner.call("GET /checkup");
  expect(items.map(({ name }) => name)).toEqual([
    "secrets",
    "database",
    "schema",
    "bucket",
    "images",
    "mail",
    "sending",
    "cron",
    "theme",
    "purges",
    "standby",
    "backups",
    "jobs",
  ]);
  expect([await troubles(), site.mail]).toEqual([[], []]);
});

it("names each missing or broken part", async () => {
  Object.assign(site.env, {
    JWT_SECRET: "short",
    MEDIA: bucketWith({ head: failing }),
    IMAGES: undefined,
    MAIL_FROM: "",
    JOBS: undefined,
  });
  await site.sql("update site set cron_ran_at = ?", [clock.now() - 3_600_000]);
  expect(await troubles()).toEqual([
    "secrets failure",
    "bucket failure",
    "images warning",
    "mail warning",
    "cron failure",
    "jobs warning",
  ]);
});

it("warns admins on the dashboard until cron has run, and not authors", async () => {
  const author = await site.person("author");
  clock.advance({ hours: 1 });
  expect((await site.owner.get("/admin")).texts(".checkup")).toEqual([expect.stringContaining("Cron has not run yet")]);
  expect((await author.get("/admin")).texts(".checkup")).toEqual([]);
  await site.cron();
  expect((await site.owner.get("/admin")).texts(".checkup")).toEqual([]);
});

it("shows drafts, scheduled posts and waiting comments on the dashboard, to those who may see them", async () => {
  await site.publish({ title: "Unfinished", status: "draft" });
  await site.publish({ title: "Coming", publishedAt: clock.in({ days: 1 }) });
  const { id } = await site.publish({ title: "Out" });
  await site.call(`POST /posts/${id}/comments`, { name: "Reader", email: "reader@example.com", body: "<b>Hello</b>" });
  const shownTo = async (person) => (await person.get("/admin")).texts(".strong, .glimpse");
  expect(await shownTo(site.owner)).toEqual(["Unfinished", "Coming", "<b>Hello</b>"]);
  expect(await shownTo(await site.person("author"))).toEqual([]);
  expect((await (await site.person("member")).get("/admin")).location).toBe("/account");
});

it("shows the five scheduled posts that come next, and counts them all", async () => {
  for (const days of [3, 6, 1, 5, 2, 4]) await site.publish({ title: `Day ${days}`, publishedAt: clock.in({ days }) });
  const page = await site.owner.get("/admin");
  expect(page.texts(".strong")).toEqual(["Day 1", "Day 2", "Day 3", "Day 4", "Day 5"]);
  expect(page.texts(".dashboard .badge")).toEqual(["6"]);
});

it("says so, and writes nothing, when the code is ahead of its schema", async () => {
  await site.sql("update flyleaf_migrations set finished_at = null where id = 0");
  const answers = await Promise.all([
    site.get("/health"),
    site.get("/"),
    site.owner.api("POST /posts", { title: "A" }),
  ]);
  await site.sql("update flyleaf_migrations set finished_at = 1 where id = 0");
  for (const { status, text } of answers)
    expect([status, text]).toEqual([503, expect.stringContaining("flyleaf migrate")]);
  expect(await site.sql("select id from posts")).toEqual([]);
});
