import { expect, it } from "vitest";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();

it("finds everyone's public posts and pages by words of their titles", async () => {
  const author = await site.person("author");
  const titles = async (q) =>
    (await author.call(`GET /posts/suggestions?q=${encodeURIComponent(q)}`)).items.map(({ title }) => title);
  for (const post of [
    { title: "Water meadows", type: "page" },
    { title: "Low water" },
    { title: "The café’s 100% 干潮" },
    { title: "Water, a draft", status: "draft" },
    { title: "Water to come", publishedAt: "2099-01-01" },
  ]) {
    await site.publish(post);
    clock.advance({ hours: 1 });
  }
  expect(await titles("WAT")).toEqual(["Water meadows", "Low water"]);
  expect(await titles(" water\u3000low ")).toEqual(["Low water"]);
  for (const q of ["cafe's", "%", "干潮"]) expect(await titles(q)).toEqual(["The café’s 100% 干潮"]);
  expect(await titles("")).toEqual(["The café’s 100% 干潮", "Low water", "Water meadows"]);
  expect((await author.call("GET /posts/suggestions?q=meadows")).items).toMatchObject([
    { type: "page", path: "/water-meadows" },
  ]);
});
