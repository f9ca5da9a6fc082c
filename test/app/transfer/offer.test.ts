import { expect, it } from "vitest";
import { freshSite, PASSWORD, SETUP_TOKEN } from "../../support/site.ts";

const site = freshSite({ setUp: false });
const details = {
  siteTitle: "Notes",
  name: "Owner",
  username: "owner",
  email: "owner@example.com",
  password: PASSWORD,
};

it("leads from setup to the import, for an owner who asks for that", async () => {
  const answer = await site.submit(`/setup?token=${SETUP_TOKEN}`, { ...details, moving: "true" });
  expect(answer.location).toBe("/admin/transfer");
});

it("offers the import on the dashboard, to owners, until the site has posts", async () => {
  await site.setUp();
  const offers = async (person) => (await person.get("/admin")).text.includes("Have a blog already?");
  expect([await offers(site.owner), await offers(await site.person("admin"))]).toEqual([true, false]);
  await site.publish();
  await site.publish();
  expect(await offers(site.owner)).toBe(false);
});
