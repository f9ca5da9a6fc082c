import { env } from "cloudflare:workers";
import { describe, expect, it } from "vitest";
import { during, seenSoFar } from "../../support/faults.ts";
import { clock, freshSite } from "../../support/site.ts";
import { bucketWith, failing, storedKeys } from "../media/support.ts";
import { download, hashOf, install, manifest, PLAIN, themeForm, zipOf } from "./support.ts";

const site = freshSite();

const RED = { ...PLAIN, "assets/style.css": "a { color: red }" };
const names = async () => (await site.owner.call("GET /themes")).items.map(({ name }) => name);
const stylesheet = async () => `/-/themes/${await hashOf(site)}/style.css`;

async function aDayPasses() {
  clock.advance({ days: 1 });
  await site.cron();
}

it("adds, replaces and deletes a theme, with an event and an audit entry for each", async () => {
  const { owner } = site;
  const answers = [];
  const events = await site.eventsOf(async () => {
    for (const name of ["Café  Noir ", "CAFÉ noir"])
      answers.push(await owner.api("POST /themes", await themeForm({ "theme.json": manifest({ name }) })));
    answers.push(await owner.api("GET /themes"), await owner.api("DELETE /themes/Café%20Noir"));
  });
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 200, 204]);
  expect(answers.slice(0, 2).map(({ json }) => json)).toEqual([
    { name: "café noir", replaced: false, warnings: [] },
    { name: "café noir", replaced: true, warnings: [] },
  ]);
  expect(answers[2].json.items.map(({ name, builtIn, inUse }) => [name, builtIn, inUse])).toEqual([
    ["default", true, true],
    ["magazine", true, false],
    ["notes", true, false],
    ["café noir", false, false],
  ]);
  expect(events).toEqual(["theme.added", "theme.replaced", "theme.deleted"]);
  expect((await owner.call("GET /audit")).items.map(({ action, detail }) => `${action}: ${detail}`)).toEqual([
    "deleted a theme: café noir",
    "replaced a theme: café noir",
    "uploaded a theme: café noir",
  ]);
});

it("deletes neither a built-in theme nor the one in use", async () => {
  await install(site.owner, { "theme.json": manifest({ name: "My Theme" }) });
  await site.configure({ theme: "My Theme" });
  const answers = await Promise.all(["notes", "my%20theme", "none"].map((n) => site.owner.api(`DELETE /themes/${n}`)));
  expect(answers.map(({ status, json }) => `${status} ${json.detail}`)).toEqual([
    "409 “notes” is a built-in theme, and cannot be deleted.",
    "409 The site uses “my theme”. Switch to another theme first.",
    "404 There is no such theme.",
  ]);
});

it.each(["default", "magazine", "notes"])("gives %s as a zip that goes in again once it is renamed", async (name) => {
  const { bytes, headers } = await site.owner.api(`GET /themes/${name}/zip`);
  expect([headers.get("Content-Type"), headers.get("Content-Disposition")]).toEqual([
    "application/zip",
    `attachment; filename="${name}.zip"; filename*=UTF-8''${name}.zip`,
  ]);
  expect((await site.owner.api("POST /themes", await themeForm(bytes))).json.detail).toContain("is a built-in theme");
  const files = await download(site.owner, name);
  files["theme.json"] = files["theme.json"].replace(`"${name}"`, '"mine"');
  expect(await install(site.owner, files)).toMatchObject({ name: "mine", warnings: [] });
  expect(await download(site.owner, "mine")).toEqual(files);
});

it("has room for 30 themes, and still replaces one of them", async () => {
  await install(site.owner);
  const rows = Array.from({ length: 29 }, (_, n) => [`theme ${n}`, "0", 0]);
  await site.sql(`insert into themes (name, hash, uploaded_at) values ${rows.map(() => "(?)")}`, rows);
  await expect(install(site.owner, { "theme.json": manifest({ name: "more" }) })).rejects.toThrow("Delete one first.");
  expect((await install(site.owner, RED)).replaced).toBe(true);
});

it("holds chosen options to those that the theme declares, or else to the default theme's", async () => {
  const options = { tone: { type: "Select ", label: "Tone", default: "a", choices: { a: "A", b: "B" } } };
  await install(site.owner);
  await install(site.owner, { "theme.json": manifest({ name: "own", options }) });
  await site.configure({ themeOptions: { plain: { sidebar: true }, own: { tone: "b" } } });
  const themeOptions = { own: { tone: "c", sidebar: true }, none: { tone: "a" } };
  expect((await site.owner.api("PATCH /settings", { themeOptions })).json.errors.map(({ detail }) => detail)).toEqual([
    "Choose one of: a, b.",
    "The theme “own” has no option called “sidebar”.",
    "There is no theme called “none”.",
  ]);
});

describe("assets", () => {
  it("are served for good, with their types, and without a query", async () => {
    const odd = "fonts/Café [wght] #1 100%.WOFF2";
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
    await install(site.owner, { ...PLAIN, [`assets/${odd.normalize("NFD")}`]: "font", "assets/a.svg": svg });
    const folder = `/-/themes/${await hashOf(site)}`;
    const { result, statements } = await during({}, () =>
      Promise.all(["style.css", odd, "a.svg"].map((path) => site.get(`${folder}/${encodeURIComponent(path)}`))),
    );
    expect(statements).toEqual([]);
    expect(result.map(({ text, headers }) => [text, headers.get("Content-Type")])).toEqual([
      [PLAIN["assets/style.css"], "text/css; charset=utf-8"],
      ["font", "font/woff2"],
      [svg, "image/svg+xml"],
    ]);
    expect(Object.fromEntries(result[2].headers)).toMatchObject({
      "cache-control": "public, max-age=31536000, immutable",
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringMatching(/^default-src 'none'.*; sandbox$/),
    });
  });

  it("are all of a theme that a reader can reach", async () => {
    await install(site.owner, { ...PLAIN, "assets/page.html": "<p>", "README.md": "Notes" });
    const hash = await hashOf(site);
    const inside = ["page.html", "README.md", "theme.json", "source.json", "theme.zip", "templates/post.liquid"];
    const paths = [
      ...[...inside, "..%2Fsource.json", "%2e%2e/source.json", "%zz", "é".repeat(900)].map((path) => `${hash}/${path}`),
      "style.css",
    ].map((path) => `/-/themes/${path}`);
    paths.push(`/media/${hash}/source.json`, `/media/..%2Fthemes/${hash}/source.json`);
    for (const path of paths) expect([path, (await site.get(path)).status]).toEqual([path, 404]);
  });
});

describe("the bucket", () => {
  const FILES = ["style.css", "source.json", "theme.zip"];

  it("keeps a replaced or deleted theme's assets for a day, and nothing after that", async () => {
    // A backup would keep the zip.
    await site.owner.call("PUT /backups/schedule", { nightly: false });
    await install(site.owner);
    const old = await stylesheet();
    clock.advance({ hours: 23 });
    await install(site.owner, RED);
    clock.advance({ hours: 2 });
    await site.cron();
    expect((await site.get(old)).text).toBe(PLAIN["assets/style.css"]);
    await aDayPasses();
    expect([(await site.get(old)).status, await storedKeys()]).toEqual([404, FILES]);
    await site.owner.call("DELETE /themes/plain");
    await aDayPasses();
    expect(await storedKeys()).toEqual([]);
  });

  it("loses what a failed upload left, and keeps the theme that it was to replace", async () => {
    await install(site.owner);
    const upload = async () => (await site.owner.api("POST /themes", await themeForm(RED))).status;
    const { result } = await during({ fault: "error", match: "^update `themes`" }, upload);
    site.env.MEDIA = bucketWith({
      put: (key, ...rest) => (/zip$/.test(key) ? failing() : env.MEDIA.put(key, ...rest)),
    });
    expect([result >= 500, await upload()]).toEqual([true, 503]);
    await aDayPasses();
    expect([await download(site.owner), await storedKeys()]).toEqual([PLAIN, FILES]);
  });

  it("ends with one copy of a theme that was uploaded several times at once", async () => {
    await Promise.all([PLAIN, PLAIN, PLAIN].map((files) => install(site.owner, files)));
    await aDayPasses();
    expect([await download(site.owner), await storedKeys()]).toEqual([PLAIN, FILES]);
  });

  it("is not emptied for a database that has lost its rows", async () => {
    await install(site.owner);
    await aDayPasses();
    await site.sql("delete from themes");
    await aDayPasses();
    expect(await storedKeys()).toEqual(FILES);
  });

  it("is never written to under the site lock", async () => {
    const locked = new Set();
    async function put(...given) {
      const { statements } = await seenSoFar();
      locked.add(statements.lastIndexOf("BEGIN") > statements.lastIndexOf("COMMIT"));
      return env.MEDIA.put(...given);
    }
    site.env.MEDIA = bucketWith({ put });
    await during({}, async () => {
      for (const files of [PLAIN, RED]) await install(site.owner, files);
      await site.owner.call("DELETE /themes/plain");
    });
    expect([...locked]).toEqual([false]);
  });
});

describe("a fault on a live page", () => {
  /** No sample page has this title, so the upload's trial passes. */
  const FRAGILE = {
    ...PLAIN,
    "templates/post.liquid": '\n{% if post.title == "Trap" %}{% render "post", post: post %}{% endif %}',
  };
  const FAULT = "templates/post.liquid, line 2: ";
  const warnings = async () => (await site.owner.get("/admin")).texts(".checkup");

  it("is written once, and shown until the theme is uploaded again or switched", async () => {
    for (const slug of ["a", "b"]) await site.publish({ title: "Trap", slug });
    await install(site.owner, FRAGILE);
    await site.configure({ theme: "plain" });
    const { result, statements } = await during({}, async () => [
      await site.get("/a"),
      await site.get("/b"),
      await site.get("/a"),
    ]);
    expect(result.map((page) => `${page.texts("h1")} ${page.cache}`)).toEqual(["Trap miss", "Trap miss", "Trap hit"]);
    expect(statements.filter((statement) => /^(update|insert|BEGIN)/.test(statement))).toEqual([
      expect.stringMatching(/^update `themes`/),
    ]);
    expect(await warnings()).toEqual([expect.stringMatching(/“plain” failed, so readers got the default theme/)]);
    expect((await site.owner.get("/admin/themes")).texts(".rows .error")).toEqual([expect.stringContaining(FAULT)]);
    await install(site.owner, FRAGILE);
    expect(await warnings()).toEqual([]);

    await site.get("/a");
    expect(await warnings()).toEqual([expect.stringContaining(FAULT)]);
    for (const theme of ["notes", "plain"]) {
      await site.configure({ theme });
      expect(await warnings()).toEqual([]);
    }
  });

  it("is also that the theme's files are gone, which an upload mends", async () => {
    await install(site.owner);
    await site.configure({ theme: "plain" });
    await env.MEDIA.delete((await env.MEDIA.list()).objects.map(({ key }) => key));
    expect(await warnings()).toEqual([expect.stringContaining("Its files are gone from the bucket.")]);
    expect((await site.owner.api("GET /themes/plain/zip")).status).toBe(404);
    await install(site.owner);
    expect(await warnings()).toEqual([]);
  });
});

describe("the admin", () => {
  const post = async (files) => site.owner.post("/admin/themes", await themeForm(files));

  it("uploads, switches and deletes without a script", async () => {
    const { owner } = site;
    const added = await owner.follow(post({ "theme.json": manifest({ name: "Ink & Paper", description: "<i>" }) }));
    expect(added.texts("[role=status]")).toEqual([expect.stringContaining("“ink & paper” was added.")]);
    expect(added.texts(".rows .hint").at(-1)).toBe("<i>");
    const [tryIt, zip, remove] = added.attrs(".rows li:last-child a", "href");
    expect(new URL(tryIt, "https://blog.test").searchParams.get("theme")).toBe("ink & paper");
    expect((await owner.get(zip)).headers.get("Content-Type")).toBe("application/zip");

    const switched = await owner.follow(owner.submit(added, {}, ".rows li:last-child form"));
    expect([(await site.call("GET /settings")).theme, (await owner.get(remove)).status]).toEqual(["ink & paper", 409]);
    await owner.submit(switched, {}, ".rows li:first-child form");
    expect((await owner.submit(remove)).status).toBe(303);
    expect(await names()).toEqual(["default", "magazine", "notes"]);
  });

  it("shows a fault beside the field, and an upload's warnings", async () => {
    const refused = await post({ "theme.json": "{\n<b>" });
    expect([refused.status, refused.texts("#field-file-error")]).toEqual([
      422,
      [expect.stringMatching(/^theme.json, line 2: /)],
    ]);
    const warned = await post({ ...PLAIN, "style.css": "" });
    expect(warned.texts("[role=status] li")).toEqual([expect.stringContaining("style.css is kept, but not used")]);
  });

  it("offers an admin neither uploading nor deleting", async () => {
    await install(site.owner);
    const page = await (await site.person("admin")).get("/admin/themes");
    expect([page.all("input[type=file]"), page.texts(".rows li:last-child a")]).toEqual([[], ["Try", "Download"]]);
  });
});

it("imports a theme with an upload's checks, and never over the site's own", async () => {
  const imported = async (files, dryRun = false) => {
    const item = { source: "a", uploadedAt: "2020-01-02T00:00:00Z", zip: (await zipOf(files)).toBase64() };
    const [{ outcome, reason }] = (await site.owner.call("POST /import/themes", { items: [item], dryRun })).items;
    return reason ? `${outcome}: ${reason}` : outcome;
  };
  expect(await imported({ "theme.json": "{}" })).toBe("skipped: file: theme.json, line 1: name: This is required.");
  expect([await imported(PLAIN, true), await storedKeys(), (await names()).length]).toEqual(["imported", [], 3]);
  expect([await imported(PLAIN), await imported(PLAIN), await imported(RED)]).toEqual([
    "imported",
    "present",
    "kept: The site has another theme of this name, and keeps it.",
  ]);
  expect(await download(site.owner)).toEqual(PLAIN);
  expect((await site.owner.call("GET /export?kind=themes")).items).toMatchObject([
    { name: "plain", uploadedAt: "2020-01-02T00:00:00.000Z" },
  ]);
});
