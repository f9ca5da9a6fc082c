import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { runningSite } from "../../../cli/local/running.ts";
import { SqlError } from "../../../cli/local/sql.ts";
import { folderOf } from "../../importers/folder.ts";
import { openTestDatabase } from "../database.ts";
import { freePort } from "../dev-process.ts";
import { flyleaf, startLiveSite } from "../live-site.ts";

// The local site stands for the deployed one, and answers /health.
let site;
let DATABASE_URL;
beforeAll(async () => {
  site = await startLiveSite();
  DATABASE_URL = runningSite(site.data).databaseUrl;
});
afterAll(() => site?.stop());

function accountWith(state = {}, toml = "") {
  const cwd = folderOf({ "flyleaf.toml": toml });
  const ACCOUNT_FILE = join(cwd, "account.json");
  writeFileSync(ACCOUNT_FILE, JSON.stringify({ workers: {}, buckets: {}, queues: [], address: site.url, ...state }));
  const FLYLEAF_WRANGLER = join(import.meta.dirname, "stand-in-wrangler.js");
  return {
    workers: () => JSON.parse(readFileSync(ACCOUNT_FILE, "utf8")).workers,
    buckets: () => JSON.parse(readFileSync(ACCOUNT_FILE, "utf8")).buckets,
    queues: () => JSON.parse(readFileSync(ACCOUNT_FILE, "utf8")).queues,
    deploy: (flags = [], env = {}) =>
      flyleaf(["deploy", "--wait", "0", ...flags], { DATABASE_URL, ACCOUNT_FILE, FLYLEAF_WRANGLER, ...env }, { cwd }),
  };
}

describe("flyleaf deploy", () => {
  it("migrates, makes the secrets and prints the setup link, and replaces no secret the next time", async () => {
    const { url: DATABASE_URL, close } = await openTestDatabase();
    onTestFinished(close);
    const account = accountWith();
    const first = await account.deploy([], { DATABASE_URL });
    const { secrets } = account.workers().flyleaf;
    expect(secrets).toMatchObject({ DATABASE_URL, JWT_SECRET: expect.stringMatching(/^[\w-]{43}$/) });
    expect(first).toEqual({
      code: 0,
      output: expect.stringContaining(`${site.url}/setup?token=${secrets.SETUP_TOKEN}`),
    });
    expect(first.output).toContain("Applied 0000_initial");
    for (const secret of [secrets.JWT_SECRET, new URL(DATABASE_URL).password])
      expect(first.output).not.toContain(secret);

    await site.setUpAnew();
    const second = await account.deploy([], { JWT_SECRET: "another", SETUP_TOKEN: "another" });
    expect([second.code, second.output.includes("/setup"), account.workers().flyleaf.secrets]).toEqual([
      0,
      false,
      secrets,
    ]);
  });

  it("lays flyleaf.toml over its own configuration, and keeps staging off production's domain", async () => {
    const toml = 'name = "notes"\nroutes = ["example.com/*"]\n[env.staging.vars]\nMAIL_FROM = "a@example.com"';
    const account = accountWith({}, toml);
    expect((await account.deploy(["--env", "staging"])).code).toBe(0);
    expect(account.workers()["notes-staging"].config).toMatchObject({
      routes: [],
      send_email: [{ name: "EMAIL" }],
      r2_buckets: [{ bucket_name: "flyleaf-staging-media" }],
    });
  });

  it("gives the Worker each new SMTP_URL without printing it, and then needs no mail binding", async () => {
    const account = accountWith({}, 'vars = { MAIL_FROM = "a@example.com" }');
    await account.deploy([], { SMTP_URL: "smtps://me:first@mail.example.com" });
    const SMTP_URL = "smtps://me:second@mail.example.com";
    expect(await account.deploy([], { SMTP_URL })).toEqual({ code: 0, output: expect.not.stringContaining("second@") });
    await account.deploy();
    expect(account.workers().flyleaf).toMatchObject({ secrets: { SMTP_URL }, config: { send_email: [] } });
  });

  it("makes the bucket near the Worker, and takes one that is there", async () => {
    const account = accountWith({ buckets: { "flyleaf-media": "apac" } }, 'placement = { region = "aws:eu-west-1" }');
    expect([(await account.deploy()).code, (await account.deploy(["--env", "staging"])).code]).toEqual([0, 0]);
    expect(account.buckets()).toEqual({ "flyleaf-media": "apac", "flyleaf-staging-media": "weur" });
  });

  it("makes queues that are named after the Worker, unless flyleaf.toml does without", async () => {
    const account = accountWith({}, 'name = "notes"');
    for (const flags of [[], ["--env", "staging"]]) expect((await account.deploy(flags)).code).toBe(0);
    expect(account.queues()).toEqual(["notes-jobs", "notes-views", "notes-staging-jobs", "notes-staging-views"]);
    expect(account.workers().notes.config.queues).toMatchObject({
      producers: [
        { binding: "JOBS", queue: "notes-jobs" },
        { binding: "VIEWS", queue: "notes-views" },
      ],
      consumers: [
        { queue: "notes-jobs", max_batch_size: 1 },
        { queue: "notes-views", max_batch_size: 100 },
      ],
    });

    const own = 'queues = { producers = [{ binding = "JOBS", queue = "own" }], consumers = [{ queue = "own" }] }';
    const upgrading = accountWith({}, own);
    expect([(await upgrading.deploy()).code, upgrading.queues()]).toEqual([0, ["own", "flyleaf-views"]]);

    const without = accountWith({}, "queues = {}");
    expect([await without.deploy(), without.queues()]).toEqual([
      { code: 0, output: expect.stringContaining("no queue") },
      [],
    ]);
  });

  it("deploys nothing when it may not make the queue", async () => {
    const account = accountWith({ queueError: "Authentication error [code: 10000]" });
    expect(await account.deploy()).toEqual({ code: 1, output: expect.stringMatching(/flyleaf-jobs.*Queues: Edit/) });
    expect(account.workers()).toEqual({});
  });

  it("deploys nothing when it cannot tell which secrets exist", async () => {
    const account = accountWith({ error: "Authentication error [code: 10000]" });
    expect(await account.deploy()).toEqual({ code: 1, output: expect.stringMatching(/Authentication error.*login/) });
    expect(account.workers()).toEqual({});
  });

  it("fails when the site does not answer, and still shows the new setup link", async () => {
    const { code, output } = await accountWith({ address: `http://127.0.0.1:${await freePort()}` }).deploy();
    expect([code, output]).toEqual([1, expect.stringMatching(/setup\?token=.*is not healthy.*ECONNREFUSED/)]);
  });

  it("explains deploy requests when safe migrations refuse a change, and deploys nothing", async () => {
    const database = await openTestDatabase();
    const refuse = (query) =>
      /^create|^alter/i.test(query) && Promise.reject(new SqlError("direct DDL is disabled", 1105, "HY000"));
    const account = accountWith();
    const { code, output } = await account.deploy([], {
      DATABASE_URL: (await database.connect({ intercept: refuse })).url,
    });
    await database.close();
    expect([code, output, account.workers()]).toEqual([1, expect.stringContaining("pscale deploy-request create"), {}]);
  });

  it.each([
    ["name = ", {}, "flyleaf.toml cannot be read"],
    ['queues.producers = [{ binding = "JOBS", queue = "own" }]', {}, "needs a consumer for own"],
    ['vars = { JWT_SECRET = "x" }', {}, "JWT_SECRET is a secret"],
    ['SITE_URL = "https://example.com"', {}, "move it under [vars]"],
    ['vars = { SITE_URL = "https://example.com/blog" }', {}, "SITE_URL must be an address without a path"],
    ['r2_buckets = [{ binding = "MEDIA", bucket_name = "flyleaf-staging-media" }]', {}, "share a bucket"],
    ["", { SMTP_URL: "mail.example.com:587" }, "SMTP_URL must look like"],
    ["", { SMTP_URL: "smtps://a:b@mail.example.com" }, "put MAIL_FROM under [vars]"],
    ["", { DATABASE_URL: "" }, "Set DATABASE_URL"],
  ])("refuses the configuration %s %j before it starts", async (toml, env, message) => {
    expect(await accountWith({}, toml).deploy([], env)).toEqual({ code: 1, output: expect.stringContaining(message) });
  });
});

describe("flyleaf doctor", () => {
  it("passes a sound site, whose cron has run", async () => {
    await site.setUpAnew();
    await site.get("/cdn-cgi/local/scheduled");
    const { code, output } = await site.flyleaf("doctor");
    expect([code, output.match(/\bok\b/g).length, output]).toEqual([0, 13, expect.stringContaining("Cron last ran")]);
  });

  it("fails, with the remedy, when cron has stopped, the schema is behind or the database is wrong", async () => {
    const failure = (words) => ({ code: 1, output: expect.stringMatching(words) });
    await site.setUpAnew();
    await site.sql("update site set cron_ran_at = 1");
    expect(await site.flyleaf("doctor")).toEqual(failure(/FAILED cron.*Deploy again/));
    await site.sql("update flyleaf_migrations set finished_at = null where id = 1");
    expect(await site.flyleaf("doctor")).toEqual(failure(/FAILED.*flyleaf migrate/));
    expect(await flyleaf(["doctor"], { DATABASE_URL })).toEqual(failure(/ok database.*FAILED schema/));
    const wrong = DATABASE_URL.replace("//", "//wrong");
    expect(await flyleaf(["doctor"], { DATABASE_URL: wrong })).toEqual(failure(/FAILED database.*Check DATABASE_URL/));
  });
});
