#!/usr/bin/env node
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { install, root, runOnBundledNode } from "./launch.js";

// Only under npm does a lost parent mean "stop". Started directly, the command may outlive its shell, as with nohup.
if (process.env.npm_lifecycle_event) stopWithNpm();
install();
const source = join(root, "cli", "main.ts");
const main = existsSync(source) ? source : join(root, "lib", "main.js");
// The IPC channel carries nothing. Its closing tells the command that this process was killed.
runOnBundledNode([main, ...process.argv.slice(2)], ["inherit", "inherit", "inherit", "ipc"]);

function stopWithNpm() {
  const original = lineage();
  setInterval(() => lineage() !== original && process.exit(1), 200).unref();
}

/** On Linux a shell may stand between npm and this process, and it survives npm. */
function lineage() {
  try {
    const shellParent = /^\d+ \((?:da|ba)?sh\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, "utf8"));
    return `${process.ppid} ${shellParent?.[1]}`;
  } catch {
    return `${process.ppid}`;
  }
}
