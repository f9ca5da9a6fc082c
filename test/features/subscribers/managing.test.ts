import { expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";
import { importList, statuses, subscribe, upload, wayOut } from "./support.ts";

const site = freshSite();
const ANN = "ann@example.com";

const everyone = async () =>
  (await site.owner.call("GET /subscribers?limit=100")).items.map(({ id, via, ...rest }) => rest);
const idOf = async (email) => (await site.owner.call(`GET /subscribers?q=${email}`)).items[0].id;
const empty = () =>
  Promise.all(["subscribers", "suppressions", "tallies"].map((table) => site.sql(`delete from ${table}`)));

it("adds, finds, unsubscribes and deletes in the admin, and sends nothing", async () => {
  const { owner } = site;
  await owner.submit("/admin/subscribers/new", { email: "Ann@example.com", name: "<b>Ann</b>" });
  await owner.submit("/admin/subscribers/new", { email: "bo_b@example.com" });
  const again = await owner.submit("/admin/subscribers/new", { email: ANN });
  expect([again.status, again.texts(".error")]).toEqual([409, ["They are on the list already."]]);
  expect((await owner.get("/admin/subscribers?q=ANN")).texts(".rows bdi")).toEqual([ANN, "<b>Ann</b>"]);
  expect((await owner.get("/admin/subscribers?q=_")).texts(".rows bdi")).toEqual(["bo_b@example.com"]);

  for (const [action, email] of [
    ["unsubscribe", ANN],
    ["delete", "bo_b"],
  ])
    await owner.submit(await owner.submit("/admin/subscribers", { action, "ids[]": await idOf(email) }));
  expect([await statuses(site), site.mail]).toEqual([{ [ANN]: "unsubscribed" }, []]);
});

it("gives a bounced address another try from its row", async () => {
  await importList(site, `email,status,bounce_reason\n${ANN},bounced,550 Mailbox full`);
  const [href] = (await site.owner.get("/admin/subscribers?status=bounced")).attrs(".rows a", "href");
  await site.owner.submit(href);
  expect(await everyone()).toMatchObject([{ status: "active", endedAt: null, bounceReason: "" }]);
  expect(await statuses(site)).toEqual({ [ANN]: "active" });
});

it("imports a list with a reason for each skipped row, sends nothing, and adds nothing the second time", async () => {
  const list = `Email;Name\n${ANN};Ann\n\nnobody;X\nANN@example.com;\nbob@example.com;`;
  expect(await importList(site, list)).toMatchObject({
    imported: 2,
    skipped: 2,
    skippedRows: [
      { row: 4, email: "nobody", reason: "This is not an email address." },
      { row: 5, email: ANN, reason: "Another row has this address." },
    ],
  });
  const page = await site.owner.post("/admin/subscribers/import", { pasted: list });
  expect(page.texts("[role=status]")).toEqual(["Imported 0 addresses, and skipped 4 rows."]);
  expect([site.mail, await site.jobs()]).toEqual([[], []]);
});

it("refuses a file that cannot be read whole, and stores none of it", async () => {
  const answer = await site.owner.api("POST /subscribers/import", upload(`${ANN}\n"bob@example.com\n`));
  expect([answer.status, answer.json.detail]).toEqual([422, expect.stringContaining("Row 2 opens a quotation")]);
  expect((await site.owner.api("POST /subscribers/import", new FormData())).status).toBe(422);
  expect(await statuses(site)).toEqual({});
});

it("imports in batches, each in a transaction of its own", async () => {
  const list = Array.from({ length: 1001 }, (_, n) => `reader${n}@example.com`).join("\n");
  expect(await site.eventsOf(() => importList(site, list))).toEqual(["subscribers.imported", "subscribers.imported"]);
  expect(await site.owner.call("GET /subscribers/count")).toEqual({
    active: 1001,
    pending: 0,
    unsubscribed: 0,
    bounced: 0,
  });
});

it("never brings back someone who left or was erased, even once deleted, until they confirm again", async () => {
  const emails = ["left", "deleted", "erased", "mistake"].map((name) => `${name}@example.com`);
  const [left, deleted, erased, mistake] = emails;
  await importList(site, emails.join("\n"));
  for (const email of [left, deleted]) await site.post(await wayOut(site, email));
  for (const email of [deleted, mistake]) await site.owner.call(`DELETE /subscribers/${await idOf(email)}`);
  expect(await site.owner.call("POST /comments/erase", { email: "Erased@example.com" })).toMatchObject({
    subscribers: 1,
  });

  expect(await importList(site, emails.join("\n"))).toMatchObject({ imported: 1, skipped: 3 });
  await site.owner.call("POST /import/subscribers", { items: emails.map((email) => ({ source: email, email })) });
  for (const email of [left, deleted, erased])
    expect((await site.owner.api("POST /subscribers", { email })).status).toBe(409);
  expect(await statuses(site)).toEqual({ [left]: "unsubscribed", [mistake]: "active" });

  await subscribe(site, erased);
  expect([(await statuses(site))[erased], (await site.sql("select id from suppressions")).length]).toEqual([
    "active",
    1,
  ]);
});

it("lets an editor erase a subscriber, without saying that there was one", async () => {
  await importList(site, ANN);
  const erased = await (await site.person("editor")).call("POST /comments/erase", { email: ANN });
  expect([erased, await statuses(site)]).toEqual([{ comments: 0, messages: 0 }, {}]);
});

it("takes a later list's word that someone left, unless they have confirmed here since", async () => {
  await importList(site, "bob@example.com");
  await subscribe(site, ANN);
  const report = await importList(
    site,
    `Email Address,UNSUB_TIME\n${ANN},2020-01-01 10:00:00\nbob@example.com,2020-01-01 10:00:00`,
  );
  expect(report).toMatchObject({ imported: 1, importedAs: { unsubscribed: 1 }, skippedRows: [{ email: ANN }] });
  expect(await statuses(site)).toEqual({ [ANN]: "active", "bob@example.com": "unsubscribed" });
});

it("exports CSV in which no cell is a formula, and which imports back the same", async () => {
  const names = ['=HYPERLINK("x")', "+1;=1;", "-2", "@SUM(A1)", "'=quoted", "'t Hooft", 'a,"b";c', "＝全角"];
  for (const [n, name] of names.entries())
    await site.owner.call("POST /subscribers", { email: `=${n}@example.com`, name });
  await importList(site, "email,status,bounce_reason\nb@example.com,bounced,=550");
  const link = await subscribe(site, ANN);
  clock.advance({ days: 1 });
  await site.post(link);

  const [before, file] = [await everyone(), await site.owner.api("GET /subscribers/export")];
  expect(file.headers.get("Content-Disposition")).toMatch(/filename="subscribers-[\d-]+\.csv"/);
  expect(file.text).not.toMatch(/(^|[,;])"?[=+\-@＝]/m);
  await empty();
  expect(await importList(site, file.bytes)).toMatchObject({ imported: 10, skipped: 0, notes: [] });
  expect(await everyone()).toEqual(before);
});

it("restores subscribers with their links, and who was erased, from the site's export", async () => {
  const link = await subscribe(site, ANN);
  await site.owner.call("POST /comments/erase", { email: "erased@example.com" });
  const kinds = ["suppressions", "subscribers"];
  const parts = await Promise.all(kinds.map((kind) => site.owner.call(`GET /export?kind=${kind}`)));
  const before = await everyone();
  await empty();
  parts[1].items.push({ ...parts[1].items[0], source: "copy", email: "copy@example.com" });
  for (const [index, kind] of kinds.entries()) await site.owner.call(`POST /import/${kind}`, parts[index]);
  expect((await everyone()).slice(1)).toEqual(before);
  expect(await importList(site, "erased@example.com")).toMatchObject({ imported: 0 });
  await site.post(link);
  expect([await statuses(site), site.mail.length]).toEqual([
    { [ANN]: "unsubscribed", "copy@example.com": "active" },
    1,
  ]);
});

it("shows no day of leaving that the list did not give", async () => {
  const rows = ["a@x.org,unsubscribed,2020-01-02,", "b@x.org,unsubscribed,2020-01-02,2021-03-04"];
  await importList(site, ["email,status,joined,unsubscribed_at", ...rows].join("\n"));
  const dates = (await site.owner.get("/admin/subscribers")).texts(".rows .meta span");
  expect(dates.filter((text) => text.startsWith("Left"))).toEqual(["Left March 4, 2021"]);
});
