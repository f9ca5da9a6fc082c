// The process that `launchRuntime` starts. It builds the Worker and serves it through wrangler.
import { type ChildProcess, spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { packagePath } from "../paths.ts";
import { layOutProject, packagedConfig } from "../project.ts";
import type { Report, ServeRequest } from "./runtime.ts";

const [scratch = "", storage = ""] = process.argv.slice(2);

function report(message: Report): void {
  process.send?.(message);
}

/**
 * A killed process cannot stop its children, and an orphaned workerd would keep the port. So a shell waits for its
 * input to close, which happens when this process ends, and then kills the group. Windows does as much by itself.
 */
function takeGroupAlongOnExit(): void {
  if (process.platform !== "win32") spawn("sh", ["-c", "read _; kill -9 0"], { stdio: ["pipe", "ignore", "ignore"] });
}

/** Wrangler carries on without a workerd that was killed, which would leave a dead site holding its data folder. */
function exitWithWorkerd(): void {
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("exit", (_, signal) => {
      if (signal && !child.killed && child.spawnfile.includes("workerd")) process.exit(1);
    });
  });
}

/** The secrets come as bindings, so wrangler must not go looking for them. Mail goes by SMTP. */
async function prepareProject(): Promise<string> {
  const main = join(scratch, "dist", "worker", "local-entry.js");
  const { env: _staging, secrets: _required, send_email: _unused, ...config } = await packagedConfig();
  const path = await layOutProject(scratch, { ...config, main });
  await copyFile(packagePath("cli", "dev", "local-entry.js"), main);
  return path;
}

async function serve(): Promise<void> {
  const [[{ port, variables }], config, { unstable_startWorker }] = await Promise.all([
    once(process, "message") as Promise<[ServeRequest]>,
    prepareProject(),
    import("wrangler"),
  ]);
  const worker = await unstable_startWorker({
    config,
    bindings: Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [name, { type: "secret_text", value }]),
    ),
    dev: {
      server: { hostname: "127.0.0.1", port },
      persist: storage,
      remote: false,
      inspector: false,
      watch: false,
      logLevel: "log",
      structuredLogsHandler: ({ message }) => report({ kind: "log", text: message }),
    },
  });
  const failed = new Promise((_, reject) => worker.raw.on("error", (event) => reject(event.cause ?? event)));
  await Promise.race([once(worker.raw, "reloadComplete").then(() => worker.ready), failed]);
}

takeGroupAlongOnExit();
exitWithWorkerd();
process.on("disconnect", () => process.exit());
if (!process.connected) process.exit();
try {
  await serve();
  report({ kind: "ready" });
} catch (error) {
  const reason = error instanceof Error ? error.message : String(error);
  report({ kind: "failed", reason: reason.replace(/\s+/g, " ") });
}
