import { resolve } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { originOf, withApi } from "../../cli/api.ts";
import { readDeployment } from "../../cli/deploy/config.ts";
import { folderOf } from "../importers/folder.ts";

it("takes a bare address as https, unless it is on this computer", () => {
  expect(["example.com", "127.0.0.1:8787", "localhost:8787/admin", "https://localhost"].map(originOf)).toEqual([
    "https://example.com",
    "http://127.0.0.1:8787",
    "http://localhost:8787",
    "https://localhost",
  ]);
});

it("names the whole path of a folder from which no site is running", async () => {
  await expect(withApi({ data: "absent" }, async () => {})).rejects.toThrow(`from ${resolve("absent")}: start it`);
});

it("keeps production's variables out of what wrangler reads for staging", async () => {
  const home = process.cwd();
  onTestFinished(() => process.chdir(home));
  process.chdir(folderOf({ "flyleaf.toml": 'vars = { SITE_URL = "https://example.com" }' }));
  expect(JSON.stringify((await readDeployment("production")).config)).toContain("example.com");
  expect(JSON.stringify((await readDeployment("staging")).config)).not.toContain("example.com");
});
