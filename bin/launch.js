// Plain JavaScript with no dependency: this runs on Node 20, before anything is installed.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** In a checkout, installs what the lock file names. A published package has no lock file. */
export function install() {
  const wanted = lockedPackages("package-lock.json");
  if (!wanted) return;
  const installed = lockedPackages("node_modules/.package-lock.json") ?? {};
  const outdated = Object.entries(wanted).some(
    ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
  );
  if (!outdated) return;

  console.error("Installing Flyleaf's dependencies…");
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    cwd: root,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) fail(`The dependencies could not be installed: run "npm ci" in ${root} to see why.`);
}

/** Runs a script on the Node that the `node` package brings, and ends this process the way that one ends. */
export function runOnBundledNode(args, stdio) {
  const manifest = createRequire(import.meta.url).resolve("node/package.json");
  const node = join(dirname(manifest), "bin", process.platform === "win32" ? "node.exe" : "node");
  const PATH = [dirname(node), join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  const env = { CLOUDFLARE_CF_FETCH_ENABLED: "false", WRANGLER_SEND_METRICS: "false", ...process.env, PATH };

  const child = spawn(node, args, { stdio, env });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("error", (error) => fail(`Node 24 could not be started (${error.code}): install the dependencies again.`));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

function lockedPackages(file) {
  const path = join(root, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : undefined;
}
