import { readFileSync } from "node:fs";
import { Client } from "@planetscale/database";
import { runningSite } from "../../cli/local/running.ts";
import { flyleaf } from "../cli/live-site.ts";
import { png } from "../support/png.ts";
import { publish } from "./support/api.ts";
import { logIn, OWNER, setUp } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, type Site, test } from "./support/site.ts";

async function dropDatabase(site: Site) {
  const database = new Client({ url: runningSite(site.dataDir).databaseUrl });
  for (const table of (await database.execute("show tables")).rows.flatMap(Object.values))
    if (table !== "flyleaf_migrations") await database.execute(`truncate table \`${table}\``);
}

test("an owner backs up, downloads, loses the database and restores", async ({ page, site }) => {
  const form = new FormData();
  form.set("file", new File([png(40, 30)], "shore.png"));
  const headers = { Authorization: `Bearer ${await setUp(site)}` };
  const image = await (await fetch(`${site.url}/api/v1/media`, { method: "POST", body: form, headers })).json();
  await publish(site, { title: "Low water", body: `![The shore](${image.path})`, tags: ["Coast"] });

  await logIn(page);
  await page.getByRole("link", { name: "Backups" }).click();
  await page.getByRole("button", { name: "Back up now" }).click();
  await expect(page.getByText("Made by hand")).toBeVisible({ timeout: 30_000 });
  await review(page, "list");
  await page.locator(".rows .strong").click();
  await review(page, "one");
  await page.getByLabel("Include password hashes").check();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).click();
  const zip = test.info().outputPath("backup.zip");
  await (await download).saveAs(zip);
  expect(readFileSync(zip).includes("scrypt$")).toBe(true);

  await dropDatabase(site);
  const request = { ...OWNER, siteTitle: "New site", setupToken: site.setupToken };
  await fetch(`${site.url}/api/v1/setup`, { method: "POST", body: JSON.stringify(request) });
  expect(await flyleaf(["import", zip, "--dry-run", "--data", site.dataDir])).toMatchObject({
    code: 0,
    output: expect.stringMatching(/Posts 1 1 0 0/),
  });

  await page.context().clearCookies();
  await logIn(page);
  await review(page, "found");
  await page.getByRole("link", { name: "Restore it" }).click();
  await review(page, "question");
  await page.getByRole("button", { name: "Restore" }).click();
  await expect(page.getByText("was restored")).toBeVisible({ timeout: 30_000 });
  await review(page, "restored");
  await page.goto("/low-water");
  await expect(page.getByRole("img", { name: "The shore" })).toBeVisible();
  expect((await page.request.get(image.path)).status()).toBe(200);
});
