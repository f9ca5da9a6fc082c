import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client } from "@planetscale/database";
import { runningSite } from "../../cli/local/running.ts";
import { packagePath } from "../../cli/paths.ts";
import { Visitor } from "../support/visitor.ts";
import { throwawayDatabase } from "./database.ts";
import { freePort, spawnDev } from "./dev-process.ts";

export const OWNER = { username: "owner", name: "Owner", email: "owner@example.com", password: "quiet ink on linen" };

/** Runs the command to its end. `output` has both streams, with each run of spaces as one. */
export function flyleaf(args, env = {}, { cwd, started = () => {} } = {}) {
  return new Promise((resolve) => {
    const unset = { FLYLEAF_TOKEN: "", DATABASE_URL: "", JWT_SECRET: "", SETUP_TOKEN: "", SMTP_URL: "" };
    const options = { cwd, env: { ...process.env, ...unset, ...env } };
    const done = (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, output: `${stdout} ${stderr}`.replace(/\s+/g, " ") });
    started(execFile(process.execPath, [packagePath("cli", "main.ts"), ...args], options, done));
  });
}

function visitorOf(url) {
  return new Visitor(async (request) => {
    const { pathname, search } = new URL(request.url);
    const headers = new Headers(request.headers);
    if (headers.has("Origin")) headers.set("Origin", url);
    const body = request.body ? await request.bytes() : undefined;
    return fetch(url + pathname + search, { method: request.method, headers, body, redirect: "manual" });
  });
}

/** A site under `flyleaf dev`. Its own requests are a stranger's, and `owner` has a token. */
export async function startLiveSite(prepare = async () => {}, env = {}) {
  const data = mkdtempSync(join(tmpdir(), "flyleaf-site-"));
  const { mysqlUrl = "", drop } = throwawayDatabase();
  const options = { port: await freePort(), data, env: { SETUP_TOKEN: "setup-token", MYSQL_URL: mysqlUrl, ...env } };
  await prepare({ data, mysqlUrl });
  let dev = spawnDev(options);
  await dev.ready;
  const sql = async (query, values) =>
    (await new Client({ url: runningSite(data).databaseUrl }).execute(query, values)).rows;

  const site = Object.assign(visitorOf(dev.url), {
    url: dev.url,
    data,
    sql,
    stranger: () => visitorOf(dev.url),
    owner: visitorOf(dev.url),
    flyleaf: (...args) => flyleaf([...args, "--data", data]),
    async empty() {
      const tables = (await sql("show tables")).flatMap(Object.values);
      for (const table of tables) if (table !== "flyleaf_migrations") await sql(`truncate table \`${table}\``);
    },
    async setUpAnew() {
      await site.empty();
      const request = { ...OWNER, setupToken: "setup-token", siteTitle: "New site" };
      site.owner.token = (await site.call("POST /setup", request)).token;
    },
    /** What the command has printed since it last started, mail included. */
    output: () => dev.output(),
    cron: () => fetch(`${dev.url}/cdn-cgi/local/scheduled`).then((response) => response.text()),
    crash() {
      process.kill(-dev.pid, "SIGKILL");
      return dev.exited;
    },
    start() {
      dev = spawnDev(options);
      return dev.ready;
    },
    async stop() {
      await dev.stop();
      await drop();
      rmSync(data, { recursive: true });
    },
  });
  return site;
}
