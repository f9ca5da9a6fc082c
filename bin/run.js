#!/usr/bin/env node
// Runs a tool from node_modules/.bin on Node 24, or Node 24 itself: `node bin/run.js vitest run`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail, install, root, runOnBundledNode } from "./launch.js";

const [tool = "node", ...args] = process.argv.slice(2);
const script = join(root, "node_modules", ".bin", tool);

install();
if (tool !== "node" && !existsSync(script)) fail(`No dependency provides a tool named ${tool}.`);
runOnBundledNode(tool === "node" ? args : [script, ...args], "inherit");
