import { expect, it } from "vitest";
import { freshSite } from "../../support/site.ts";

const site = freshSite();
const MAP = '<iframe src="https://maps.example.org/a" height="300"></iframe>';
const frameSources = (page) => /frame-src ([^;]*)/.exec(page.headers.get("Content-Security-Policy"))[1].split(" ");

it("follows the allowed hosts in the posts that exist, and in the policy of their pages", async () => {
  const post = await site.publish({ title: "Map", body: MAP });
  const shown = async () => {
    const page = await site.get("/map");
    return [page.all(".prose iframe").length, frameSources(page).includes("https://maps.example.org")];
  };
  expect(await shown()).toEqual([0, false]);
  await site.owner.submit("/admin/settings/reading", { embedHosts: " HTTPS://Maps.Example.org/a?b \r\n\r\nb.example" });
  expect((await site.owner.call("GET /settings")).embedHosts).toBe("maps.example.org\nb.example");
  expect(await shown()).toEqual([1, true]);
  await site.configure({ embedHosts: "" });
  expect(await shown()).toEqual([0, false]);
  expect(await site.call(`GET /posts/${post.id}`)).toMatchObject({ version: 1, updatedAt: post.updatedAt });
});

it.each(["*.example.org", "example.org;script-src", "localhost", "10.0.0.1", "data:"])(
  "refuses %s as a host, and keeps what was typed",
  async (host) => {
    const page = await site.owner.submit("/admin/settings/reading", { embedHosts: `a.example\n${host}` });
    expect([page.status, page.texts("#field-embedHosts-error")]).toEqual([422, [expect.stringContaining(host)]]);
    expect(page.texts("#field-embedHosts")).toEqual([`a.example ${host}`]);
  },
);

it("never allows the site itself, whichever of the two changes", async () => {
  await site.configure({ url: "https://blog.example.org", embedHosts: "new.example.org" });
  const own = await site.owner.submit("/admin/settings/reading", { embedHosts: "Blog.example.org:8443" });
  expect(own.texts("#field-embedHosts-error")).toEqual([expect.stringContaining("is this site")]);
  const moved = await site.owner.submit("/admin/settings", { url: "https://new.example.org" });
  expect(moved.texts("#field-url-error")).toEqual([expect.stringContaining("Take it off that list")]);
});

it("gives feeds a link beside each player", async () => {
  await site.publish({ title: "Film", body: '<iframe src="https://www.youtube.com/embed/aqz-KE-bpKQ"></iframe>' });
  const [{ content_html }] = JSON.parse((await site.get("/feed.json")).text).items;
  expect(content_html).toMatch(/<\/iframe><a [^>]*href="https:\/\/www.youtube.com\/watch\?v=aqz-KE-bpKQ">YouTube<\/a>/);
});

it.each([
  ["maps.example.org", "maps.example.org"],
  ["blog.example.org", ""],
])("restores %s from an export as %j", async (embedHosts, restored) => {
  await site.configure({ url: "https://blog.example.org" });
  const receipt = await site.owner.call("POST /import/settings", {
    items: [{ source: "a", settings: { embedHosts } }],
  });
  expect((await site.owner.call("GET /settings")).embedHosts).toBe(restored);
  expect(JSON.stringify(receipt).includes("which is this site")).toBe(!restored);
});
