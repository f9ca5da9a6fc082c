import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { manifest, PLAIN } from "../features/themes/support.ts";
import { folderOf } from "../importers/folder.ts";
import { throwawayDatabase } from "./database.ts";
import { FLYLEAF, freePort, spawnDev } from "./dev-process.ts";
import { flyleaf, OWNER } from "./live-site.ts";

const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

it("shows a theme's changes as they are saved, on a new site and then on an existing one", async () => {
  const folder = folderOf(PLAIN);
  const { mysqlUrl = "", drop } = throwawayDatabase();
  const options = { port: await freePort(), data: folderOf({}), env: { SETUP_TOKEN: "token", MYSQL_URL: mysqlUrl } };
  let dev;
  async function start(...flags) {
    await dev?.stop();
    dev = spawnDev({ ...options, command: [...FLYLEAF, "dev", ...flags] });
    await dev.ready;
  }
  onTestFinished(() => dev.stop().then(drop));
  const text = async (path) => (await fetch(dev.url + path)).text();
  const printed = (words) => soon(() => expect(dev.output()).toContain(words));
  const shown = (words) => soon(async () => expect(await text("/hello")).toContain(words));
  async function post(path, body, token) {
    const init = { method: "POST", body: JSON.stringify(body), headers: token && { authorization: `Bearer ${token}` } };
    return (await fetch(`${dev.url}/api/v1${path}`, init)).json();
  }
  /** As most editors save: through a second file. */
  function save(path, content) {
    writeFileSync(join(folder, `${path}.tmp`), content);
    renameSync(join(folder, `${path}.tmp`), join(folder, path));
  }

  await start("--theme", folder);
  await printed("as soon as the site is set up");
  const { token } = await post("/setup", { ...OWNER, setupToken: "token", siteTitle: "New site" });
  await post("/posts", { title: "Hello", body: "Text", status: "published" }, token);
  await printed('The site now uses the theme "plain"');
  await shown("Voilà");

  const [, version] = /src="\/-\/reload\.js\?v=(\d+)"/.exec(await text("/hello"));
  expect(await text("/-/reload.txt")).toBe(version);
  writeFileSync(join(folder, "templates", ".post.liquid.swp"), "{% broken");
  save("templates/post.liquid", "<h1>Second</h1>");
  await shown("Second");
  expect(await text("/-/reload.txt")).not.toBe(version);

  save("templates/post.liquid", "<h1>Third</h1>\n{% if %}");
  await printed("The theme was not updated. templates/post.liquid, line 2: ");
  rmSync(join(folder, "theme.json"));
  await printed("has no theme.json");
  await shown("Second");
  save("templates/post.liquid", "<h1>Fourth</h1>");
  save("theme.json", manifest({ name: "Renamed" }));
  await printed('The site now uses the theme "renamed"');
  await shown("Fourth");

  await start();
  save("templates/post.liquid", "<h1>Fifth</h1>");
  await shown("Fourth");
  expect([await text("/hello"), (await fetch(`${dev.url}/-/reload.js`)).status]).toEqual([
    expect.not.stringContaining("reload.js"),
    404,
  ]);
  await start("--theme", folder);
  await shown("Fifth");
  expect(await dev.stop()).toBe(0);
}, 240_000);

it("stops at once for a folder that is missing or is no theme", async () => {
  const empty = folderOf({});
  const answers = await Promise.all([join(empty, "gone"), empty].map((path) => flyleaf(["dev", "--theme", path])));
  expect(answers).toEqual([
    { code: 1, output: expect.stringContaining("--theme needs a folder, and there is none at") },
    { code: 1, output: expect.stringContaining("has no theme.json") },
  ]);
});
