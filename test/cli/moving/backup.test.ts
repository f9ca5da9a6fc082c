import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { download, install, manifest, PLAIN } from "../../features/themes/support.ts";
import { folderOf } from "../../importers/folder.ts";
import { flyleaf, startLiveSite } from "../live-site.ts";
import { furnish } from "./furnish.ts";
import { unzip, zip } from "./zip.ts";

let old;
let next;
let made;
let backup;
let files;

const THEME = { ...PLAIN, "theme.json": manifest({ name: "Café Noir" }) };

const content = ({ "flyleaf.json": _manifest, ...rest }) => rest;
const remote = (site, ...args) => flyleaf([...args, "--site", site.url], { FLYLEAF_TOKEN: site.owner.token });

async function exported(site, ...flags) {
  const path = join(site.data, "backup.zip");
  expect(await site.flyleaf("export", path, ...flags)).toMatchObject({ code: 0 });
  return unzip(path);
}

beforeAll(async () => {
  [old, next] = await Promise.all([startLiveSite(), startLiveSite()]);
  await old.setUpAnew();
  made = await furnish(old);
  await install(old.owner, THEME);
  backup = join(old.data, "with-passwords.zip");
  expect(await remote(old, "export", backup, "--passwords")).toMatchObject({ code: 0 });
  files = await unzip(backup);
});

afterAll(() => Promise.all([old?.stop(), next?.stop()]));

describe("flyleaf export", () => {
  it("writes each post as a readable file, in a zip that only its owner can open", () => {
    expect(files["posts/000002-heron.md"]).toMatch(/^---\ntitle: .*\nslug: heron\n.*\n---\n---\n\n!\[A heron\]/s);
    expect(JSON.parse(files["flyleaf.json"])).toMatchObject({
      version: 1,
      counts: { posts: 6, comments: 3, messages: 1, media: 2, files: 1, people: 2, menu: 1, redirects: 2, themes: 1 },
    });
    expect(statSync(backup).mode & 0o077).toBe(0);
  });

  it("holds password hashes only when asked, and never a token", async () => {
    const everything = (archive) => Object.values(archive).join("\n");
    expect(everything(files)).toContain("scrypt$");
    expect(everything(await exported(old))).not.toContain("scrypt$");
    for (const { hash } of await old.sql("select hash from api_tokens")) expect(everything(files)).not.toContain(hash);
  });

  it("leaves an earlier backup alone when it fails", async () => {
    const path = join(folderOf({ "backup.zip": "earlier" }), "backup.zip");
    const { code, output } = await flyleaf(["export", path, "--site", old.url], { FLYLEAF_TOKEN: "wrong" });
    expect([code, output]).toEqual([1, expect.stringContaining("did not accept the API token")]);
    expect([readFileSync(path, "utf8"), existsSync(`${path}.partial`)]).toEqual(["earlier", false]);
  });
});

describe("importing an export", () => {
  it("restores the whole site, so that exporting again gives the same files", async () => {
    await next.setUpAnew();
    expect(await remote(next, "import", backup)).toMatchObject({ code: 0 });

    // The owner keeps the password that they chose at setup.
    const [before, after] = [files, await exported(next, "--passwords")].map((archive) => ({
      ...content(archive),
      "people.jsonl": archive["people.jsonl"].replace(/"passwordHash":"[^"]+","emailConfirmedAt":[^,]+/, ""),
    }));
    expect(after).toEqual(before);

    const { pathname: short } = new URL(made.heron.shortUrl);
    const paths = ["/", "/heron", "/first-name", short, "/old/place", "/tag/birds", "/archive", "/search?q=flies"];
    for (const path of [
      ...paths,
      "/feed.xml",
      "/feed.json",
      "/author/writer",
      "/comment/3",
      made.photo.path,
      made.call.path,
    ]) {
      const [was, is] = [await old.get(path), await next.get(path)];
      expect(was.status, path).toBeLessThan(400);
      const seen = ({ status, location, text }, { url }) => [status, location, text.replaceAll(new URL(url).port, "")];
      expect(seen(is, next), path).toEqual(seen(was, old));
    }
    const login = await next.stranger().submit("/login", { username: "writer", password: "reeds in the wind" });
    expect(login.status).toBe(303);
  });

  it("adds nothing to the site that it came from", async () => {
    const { code, output } = await old.flyleaf("import", backup);
    expect([code, output]).toEqual([0, expect.stringContaining("Posts 5 0 5 0 Pages 1 0 1 0 Comments 3 0 3 0")]);
    expect(content(await exported(old, "--passwords"))).toEqual(content(files));
  });

  it("restores a theme before the settings that choose it, and says when its zip is missing", async () => {
    const settings = files["settings.jsonl"].replace('"theme":"default"', '"theme":"caf\\u00e9 noir"');
    const { "themes/café noir.zip": themeZip, ...others } = { ...files, "settings.jsonl": settings };
    const path = join(folderOf({}), "themed.zip");
    await next.setUpAnew();
    await zip(path, others);
    const { code, output } = await next.flyleaf("import", path, "--dry-run");
    expect([code, output]).toEqual([1, expect.stringContaining("does not hold its file. themes/café noir.zip")]);

    await zip(path, { ...others, "themes/café noir.zip": themeZip });
    expect((await next.flyleaf("import", path)).output).toContain("Themes 1 1 0 0");
    expect(await download(next.owner, "café noir")).toEqual(THEME);
    expect((await next.get("/heron")).texts("h1.plain")).toEqual([made.heron.title]);
  });

  it("takes the folder that the zip unpacks to", async () => {
    await next.setUpAnew();
    const unpacked = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "latin1")]);
    const { code, output } = await next.flyleaf("import", folderOf(Object.fromEntries(unpacked)));
    expect([code, output]).toEqual([0, expect.stringContaining("Posts 5 5 0 0")]);
  });

  it("names what is wrong with a damaged, newer or foreign zip", async () => {
    const path = join(folderOf({}), "odd.zip");
    const failure = async () => {
      const { code, output } = await next.flyleaf("import", path, "--dry-run");
      return code === 1 && output;
    };
    writeFileSync(path, readFileSync(backup).subarray(0, 2000));
    expect(await failure()).toContain("is cut off or damaged");
    await zip(path, { "../../notes.txt": "Hello" });
    expect(await failure()).toMatch(/is not a Flyleaf export|damaged/);
    await zip(path, { ...files, "flyleaf.json": files["flyleaf.json"].replace('"version": 1', '"version": 99') });
    expect(await failure()).toContain("is in format 99");
    await zip(path, { ...files, "comments.jsonl": files["comments.jsonl"].slice(0, -30) });
    expect(await failure()).toContain("comments.jsonl, near line 3, in the export is damaged");
    const { "posts/000002-heron.md": _lost, ...rest } = files;
    await zip(path, rest);
    expect(await failure()).toContain("a post whose file is missing");
  });
});
