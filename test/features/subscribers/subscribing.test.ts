import { expect, it } from "vitest";
import { unsubscribeHeaders } from "../../../src/features/subscribers/links.ts";
import { BUILT_IN_THEMES } from "../../../src/features/themes/built-in.ts";
import { checksums } from "../../support/connection.ts";
import { during } from "../../support/faults.ts";
import { solve } from "../../support/question.ts";
import { clock, freshSite, ORIGIN } from "../../support/site.ts";
import { ask, importList, linkIn, statuses, subscribe, wayOut } from "./support.ts";

const site = freshSite();
const ANN = "ann@example.com";

it("subscribes once the mailed link's button is pressed, keeps the time, and outdates no page", async () => {
  await site.get("/");
  expect((await site.follow(ask(site, " Ann@Example.com\u200b"))).texts("h1")).toEqual(["Check your inbox"]);
  expect(site.mail).toMatchObject([{ to: ANN, subject: "Confirm your subscription to Test blog" }]);
  const link = linkIn(site.mail[0]);
  const before = await checksums();
  expect((await site.get(link)).texts("h1")).toEqual(["Confirm your subscription"]);
  expect([await checksums(), await statuses(site)]).toEqual([before, { [ANN]: "pending" }]);

  clock.advance({ seconds: 30 });
  const confirm = async () => expect((await site.post(link)).texts("h1")).toEqual(["You are subscribed"]);
  expect(await site.eventsOf(() => confirm().then(confirm))).toEqual(["subscriber.confirmed"]);
  const { items } = await site.owner.call("GET /subscribers?status=active");
  expect(items).toMatchObject([{ email: ANN, consentedAt: new Date(clock.now()).toISOString() }]);
  expect((await site.get("/")).cache).toBe("hit");
});

it("answers in the same words and statements whatever it knows of an address, and changes nobody's status", async () => {
  const known = { "a@x.org": "active", "b@x.org": "bounced", "u@x.org": "unsubscribed" };
  await importList(site, `email,status\n${Object.entries(known).join("\n")}`);
  const answer = solve(await site.get("/-/subscribe"));
  site.holdsJobs = true;
  const seen = [];
  for (const email of [...Object.keys(known), "new@x.org"]) {
    const { result, statements } = await during({}, () => site.post("/-/subscribe", { email, answer }));
    seen.push(JSON.stringify([result.status, result.location, statements.map((each) => each.slice(0, 20))]));
  }
  expect(new Set(seen).size).toBe(1);
  await site.deliverJobs();
  expect(site.mail.map(({ to }) => to)).toEqual(["b@x.org", "u@x.org", "new@x.org"]);
  expect(await statuses(site)).toEqual({ ...known, "new@x.org": "pending" });
});

it("has the comments' guards, and keeps what was typed", async () => {
  await site.configure({ blockList: "spam.example" });
  for (const [field, values] of [
    ["answer", { answer: "99" }],
    ["remark", { remark: "Buy" }],
    ["email", { email: "ann@spam.example" }],
    ["email", { email: "ann" }],
  ]) {
    const page = await ask(site, ANN, values);
    expect([page.status, page.attrs("[aria-invalid]", "name"), page.value("email")]).toEqual([
      422,
      [field],
      values.email ?? ANN,
    ]);
  }
  expect((await site.post("/-/subscribe", { email: ANN })).status).toBe(422);
  expect([site.mail, await statuses(site)]).toEqual([[], {}]);
});

it("mails one inbox three times a day, however it is spelt, always with a link that works", async () => {
  for (const email of ["ann@gmail.com", "ANN@gmail.com", "a.nn@gmail.com", "ann+1@gmail.com", "ann@googlemail.com"])
    expect((await ask(site, email)).status).toBe(303);
  expect(site.mail).toHaveLength(3);
  expect(linkIn(site.mail[0])).toBe(linkIn(site.mail[1]));
  clock.advance({ days: 1 });
  await ask(site, "ann@gmail.com");
  expect(site.mail).toHaveLength(4);
});

it("mails again after an earlier mail has failed for good", async () => {
  site.holdsJobs = true;
  await ask(site, ANN);
  await site.sql("update jobs set failed_at = ?", [clock.now()]);
  await ask(site, ANN);
  await site.deliverJobs();
  expect(site.mail).toHaveLength(1);
});

it("limits one network, and the whole site, and says so", async () => {
  await ask(site, ANN);
  const fill = (minutes, attempts) =>
    site.sql("update throttles set attempts = ? where expires_at = ?", [attempts, clock.now() + minutes * 60_000]);
  await fill(15, 30);
  expect((await ask(site, "b@example.com")).status).toBe(429);
  site.headers = { "CF-Connecting-IP": "192.0.2.1" };
  expect((await ask(site, "b@example.com")).status).toBe(303);
  await fill(60, 300);
  const refused = await ask(site, "c@example.com");
  expect([refused.status, refused.value("email"), site.mail.length]).toEqual([429, "c@example.com", 2]);
});

it("forgets an unconfirmed address after a week, but not one that left and asked again", async () => {
  await importList(site, "left@example.com,unsubscribed");
  await ask(site, ANN);
  await ask(site, "left@example.com");
  clock.advance({ days: 7, seconds: 1 });
  for (const mail of site.mail) expect((await site.post(linkIn(mail))).status).toBe(410);
  const { statements } = await during({}, () => site.cron());
  const deletion = statements.findIndex((each) => each.startsWith("delete from `subscribers`"));
  // The statement between them takes the site lock.
  expect(statements[deletion - 2]).toBe("BEGIN");
  expect(await statuses(site)).toEqual({ "left@example.com": "unsubscribed" });
});

it("unsubscribes by the button of a link that outlasts years and a new secret, and undoes that for a week", async () => {
  const link = await subscribe(site, ANN);
  const { JWT_SECRET } = site.env;
  site.env.JWT_SECRET = [...JWT_SECRET].reverse().join("");
  clock.advance({ days: 1000 });
  const page = await site.get(`${link}.`);
  expect(await statuses(site)).toEqual({ [ANN]: "active" });
  const left = await site.submit(page);
  expect([left.texts("h1"), await statuses(site)]).toEqual([["You are unsubscribed"], { [ANN]: "unsubscribed" }]);
  await site.submit(left);
  expect(await statuses(site)).toEqual({ [ANN]: "active" });

  await site.post(link);
  clock.advance({ days: 7 });
  expect((await site.submit(left)).attrs("main a", "href")).toEqual(["/-/subscribe"]);
  expect(await statuses(site)).toEqual({ [ANN]: "unsubscribed" });
  await subscribe(site, ANN);
  expect(await statuses(site)).toEqual({ [ANN]: "active" });
});

it("takes the one click from anywhere, in either encoding, and nothing else from another site", async () => {
  const multipart = new FormData();
  multipart.set("List-Unsubscribe", "One-Click");
  const foreign = { Origin: "https://mail.example", "Sec-Fetch-Site": "cross-site" };
  const clicks = [{ body: multipart }, { body: new URLSearchParams([...multipart]), headers: foreign }, {}];
  for (const [index, click] of clicks.entries()) {
    const link = await subscribe(site, `${index}@example.com`);
    const url = unsubscribeHeaders(ORIGIN, link.split("/").at(-1))["List-Unsubscribe"].slice(1, -1);
    const send = async () => expect((await site.request(url, { method: "POST", ...click })).status).toBe(200);
    expect(await site.eventsOf(() => send().then(send))).toEqual(["subscriber.left"]);
    expect((await site.post(`${link}/undo`, {}, foreign)).status).toBe(403);
    expect((await site.post(linkIn(site.mail.at(-1)))).status).toBe(410);
    expect((await site.post(link.replace("unsubscribe", "subscribe/confirm"))).status).toBe(410);
  }
  expect(new Set(Object.values(await statuses(site)))).toEqual(new Set(["unsubscribed"]));
  expect((await site.post(`/-/unsubscribe/${"0".repeat(32)}`)).status).toBe(404);
});

it("speaks the site's language", async () => {
  const answer = solve(await site.get("/-/subscribe"));
  await site.configure({ language: "de" });
  expect((await site.follow(site.submit("/-/subscribe", { email: ANN, answer }))).texts("h1")).toEqual([
    "Sieh in dein Postfach",
  ]);
  expect(site.mail[0].subject).toBe("Bestätige dein Abonnement von Test blog");
  await site.submit(linkIn(site.mail[0]));
  expect((await site.get(await wayOut(site, ANN))).texts("main button")).toEqual(["Abbestellen"]);
});

it("is offered where the owner chooses in every theme, and nowhere by a site that cannot mail", async () => {
  await site.publish({ slug: "post" });
  const offers = async (path) => {
    const page = await site.get(path);
    const ids = page.attrs("[id]", "id");
    expect(ids).toEqual([...new Set(ids)]);
    return page.all('a[href="/-/subscribe"], form[action="/-/subscribe"]').map(({ localName }) => localName);
  };
  for (const theme of BUILT_IN_THEMES) {
    await site.configure({ theme });
    expect([await offers("/"), await offers("/post")]).toEqual([["a"], ["a"]]);
    await site.configure({ themeOptions: { [theme]: { subscribe: ["home", "post"] } } });
    expect([await offers("/"), await offers("/post"), await offers("/archive")]).toEqual([["form"], ["form"], []]);
  }
  const link = await subscribe(site, ANN);
  site.env.EMAIL = undefined;
  site.restart();
  expect([await offers("/post"), (await site.get("/post")).value("mailReplies")]).toEqual([[], undefined]);
  expect([(await site.get("/-/subscribe")).status, (await site.post(link)).status]).toEqual([404, 200]);
});
