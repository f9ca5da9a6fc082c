import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client } from "@planetscale/database";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { runningSite } from "../../cli/local/running.ts";
import { throwawayDatabase } from "./database.ts";
import { freePort, spawnDev } from "./dev-process.ts";

const folder = mkdtempSync(join(tmpdir(), "flyleaf-dev-"));
const data = join(folder, "data");
const port = await freePort();
const { mysqlUrl = "", drop } = throwawayDatabase();
let dev: ReturnType<typeof spawnDev> | undefined;

afterAll(async () => {
  await dev?.stop();
  await drop();
  rmSync(folder, { recursive: true, force: true });
});

async function start(options = {}) {
  await dev?.stop();
  dev = spawnDev({ port, data, env: { MYSQL_URL: mysqlUrl }, ...options });
  await dev.ready;
  return dev;
}

function liveProcesses() {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" }).trim().split("\n");
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith("Z"))
    .map(([pid, parent, , ...args]) => ({ pid: Number(pid), parent: Number(parent), command: args.join(" ") }));
}

function descendants(pid, all = liveProcesses()) {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendants(child.pid, all)]);
}

async function expectAllGone(processes) {
  const survivors = () => liveProcesses().filter(({ pid }) => processes.some((started) => started.pid === pid));
  await expect.poll(survivors, { timeout: 30_000 }).toEqual([]);
  expect(runningSite(data)).toBeUndefined();
}

const database = () => new Client({ url: runningSite(data).databaseUrl });

describe("flyleaf dev", { timeout: 120_000 }, () => {
  it("serves a migrated site, and prints its address and setup link", async () => {
    const { url, output } = await start();
    expect(output().split("\n").slice(0, 2)).toEqual([
      `Flyleaf is running at ${url}`,
      expect.stringMatching(/^Set up your site: http:\/\/127\.0\.0\.1:\d+\/setup\?token=[\w-]{43}$/),
    ]);
    expect((await fetch(`${url}/health`)).status).toBe(200);
    expect((await fetch(`${url}/assets/site.css`)).headers.get("cache-control")).toContain("immutable");
    expect(runningSite(data)?.url).toBe(url);
  });

  it("keeps its secrets from other users", () => {
    for (const file of ["secrets.json", "running.json"]) expect(statSync(join(data, file)).mode & 0o777).toBe(0o600);
  });

  it("answers requests whose body the Worker never reads", async () => {
    for (let attempt = 0; attempt < 10; attempt++) {
      const response = await fetch(`${dev.url}/api/v1/posts`, { method: "POST", body: "x".repeat(500_000) });
      await response.text();
      expect(Math.floor(response.status / 100)).not.toBe(2);
      expect(response.headers.get("cache-control")).toContain("no-store");
    }
  });

  it("refuses a data folder in use, in one line", async () => {
    const second = spawnDev({ port: await freePort(), data });
    onTestFinished(second.stop);
    expect(await second.exited).toBe(1);
    expect(second.output()).toBe(`Another Flyleaf is using ${data}: stop it, or choose another folder with --data.\n`);
    expect(runningSite(data)?.url).toBe(dev.url);
  });

  it("refuses a busy port, in one line", async () => {
    const occupant = createServer().listen(0, "127.0.0.1");
    await once(occupant, "listening");
    const busy = occupant.address().port;
    const second = spawnDev({ port: busy, data: join(folder, "other") });
    onTestFinished(() => second.stop().then(() => occupant.close()));
    expect(await second.exited).toBe(1);
    expect(second.output()).toBe(`Port ${busy} is in use: free it, or choose another with --port.\n`);
  });

  it("keeps its data and setup link through kill -9 of its process group", async () => {
    await database().execute("create table kept (note varchar(20) primary key)");
    await database().execute("insert into kept values ('acknowledged')");
    const link = /Set up.*/.exec(dev.output())[0];
    const processes = descendants(dev.pid);
    process.kill(-dev.pid, "SIGKILL");
    await dev.exited;

    expect((await start()).output()).toContain(link);
    expect((await database().execute("select note from kept")).rows).toEqual([{ note: "acknowledged" }]);
    expect(liveProcesses().filter(({ pid }) => processes.some((old) => old.pid === pid))).toEqual([]);
  });

  it("leaves no process behind after Ctrl-C", async () => {
    const processes = descendants(dev.pid);
    expect(await dev.stop()).toBe(0);
    await expectAllGone(processes);
    expect(existsSync(join(data, "running.json"))).toBe(false);
  });

  it("leaves no process behind after kill -9 of npm", async () => {
    const { pid } = await start({ command: ["npm", "start", "--"] });
    const processes = descendants(pid);
    process.kill(pid, "SIGKILL");
    await expectAllGone(processes);
  });

  it("stops with a message when workerd is killed", async () => {
    const { pid, exited, output } = await start();
    const processes = descendants(pid);
    process.kill(processes.find(({ command }) => command.includes("workerd serve")).pid, "SIGKILL");
    expect(await exited).toBe(1);
    expect(output()).toContain("The Workers runtime stopped");
    await expectAllGone(processes);
  });
});
