import { describe, expect, it } from "vitest";
import { solve } from "../support/question.ts";
import { clock, freshSite, PASSWORD } from "../support/site.ts";

const site = freshSite();
const recipients = () => site.mail.splice(0).map(({ to }) => to);

it("mails the other owners about a message when one address is refused, and that one when it is mended", async () => {
  await site.person("owner", "second");
  await site.person("owner", "third");
  await site.publish({ title: "Contact", type: "page", contactForm: true });
  const { EMAIL } = site.env;
  site.env.EMAIL = {
    send: (mail) => (mail.to === "owner@example.com" ? Promise.reject(new Error("No")) : EMAIL.send(mail)),
  };
  const page = await site.get("/contact");
  await site.submit(page, { name: "R", email: "r@example.com", body: "Hello", answer: solve(page) });
  expect(recipients().sort()).toEqual(["second@example.com", "third@example.com"]);

  site.env.EMAIL = EMAIL;
  clock.advance({ minutes: 1 });
  await site.deliverJobs();
  expect(recipients()).toEqual(["owner@example.com"]);
});

describe("an invitation", () => {
  const invite = () => site.owner.call("POST /invitations", { email: "new@example.com" });

  it("opens by its mailed link as by the one shown, and only once", async () => {
    const { url } = await invite();
    const mailed = /https:\S+/.exec(site.mail[0].text)[0];
    expect((await site.get(url)).status).toBe(200);
    await site.submit(mailed, { name: "New", username: "new", password: PASSWORD, passwordConfirmation: PASSWORD });
    expect(await site.sql("select role from users where username = 'new' and email_confirmed_at > 0")).toMatchObject([
      { role: "author" },
    ]);
    expect([(await site.get(url)).status, (await site.get(mailed)).status]).toEqual([410, 410]);
  });

  it("is not mailed once it has been withdrawn", async () => {
    site.holdsJobs = true;
    await site.owner.call(`DELETE /invitations/${(await invite()).id}`);
    await site.deliverJobs();
    expect(site.mail).toEqual([]);
  });
});

describe("mail about comments", () => {
  let count = 0;
  const comment = ({ id }) =>
    site.call(`POST /posts/${id}/comments`, { name: "R", email: "r@example.com", body: `Comment ${++count}` });

  it("stops after ten an hour for one author, and says so", async () => {
    const author = await site.person("author");
    const [own, other] = [await site.publish({}, author), await site.publish()];
    for (let n = 0; n < 12; n++) await comment(own);
    expect(site.mail.splice(0).map(({ text }) => text.includes("get none"))).toEqual([...Array(9).fill(false), true]);
    await comment(other);
    clock.advance({ hours: 1 });
    await comment(own);
    expect(recipients()).toEqual(["owner@example.com", "author@example.com"]);
  });

  it("can be turned off and on again, which members are not offered", async () => {
    const post = await site.publish();
    await site.owner.submit("/account", { commentMail: "false" });
    await comment(post);
    expect([recipients(), (await site.owner.get("/account")).value("commentMail")]).toEqual([[], "false"]);
    expect(await site.owner.call("PATCH /me", { commentMail: true })).toMatchObject({ commentMail: true });
    await comment(post);
    expect(recipients()).toEqual(["owner@example.com"]);
    expect((await (await site.person("member")).get("/account")).value("commentMail")).toBeUndefined();
  });

  it("is not sent for a comment that was erased or marked as spam meanwhile", async () => {
    const post = await site.publish();
    site.holdsJobs = true;
    for (const action of ["delete", "spam"])
      await site.owner.call("POST /comments/bulk", { action, ids: [(await comment(post)).id] });
    await site.deliverJobs();
    expect([site.mail, await site.jobs()]).toEqual([[], []]);
  });
});
