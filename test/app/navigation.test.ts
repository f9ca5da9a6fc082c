import { expect, it } from "vitest";
import { freshSite } from "../support/site.ts";

const site = freshSite();

it("shows the groups that a role has a link in, with an icon on each link", async () => {
  const owner = await site.owner.get("/admin/settings/reading");
  expect(owner.texts(".sidebar nav p")).toEqual(["Content", "Readers", "Appearance", "Manage"]);
  expect(owner.texts(".sidebar [aria-current]")).toEqual(["Settings"]);
  expect(owner.all(".sidebar nav a").filter((link) => !link.querySelector("svg > *"))).toEqual([]);
  const author = await (await site.person("author")).get("/admin");
  expect(author.texts(".sidebar nav :is(p, a)")).toEqual([
    "Dashboard",
    "Statistics",
    "Content",
    "Posts",
    "Media",
    "Readers",
    "Comments",
    "Account",
  ]);
});

it("speaks the site's language to a member, and English to a writer", async () => {
  const phrases = {
    "site.skip": "Zum Inhalt",
    "site.menu": "Menü",
    "account.title": "Konto",
    "account.logOut": "Abmelden",
  };
  await site.configure({ language: "de", phrases });
  const page = await (await site.person("member")).get("/account");
  expect(page.texts(".skip, .sidebar")).toEqual(["Zum Inhalt", "Test blogMenüKonto MemberAbmelden"]);
  expect([page.attrs(".sidebar [aria-label]", "aria-label"), page.all(".sidebar [title]")]).toEqual([["Menü"], []]);
  expect((await site.owner.get("/account")).texts(".whoami button")).toEqual(["Log out"]);
});
