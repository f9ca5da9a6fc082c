import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { Failure } from "../failure.ts";
import { readJson, writePrivateJson } from "./json-file.ts";
import { isLocked } from "./lock.ts";

export interface RunningSite {
  url: string;
  databaseUrl: string;
}

/** The site that `flyleaf dev` serves from `dataDir` right now, if any. */
export function runningSite(dataDir: string): RunningSite | undefined {
  return isLocked(dataDir) ? readJson<RunningSite>(recordPath(dataDir)) : undefined;
}

/** Names the whole path, since the usual cause is a command run in another folder. */
export function notRunning(dataDir: string, deployedBy: string): Failure {
  return new Failure(
    `No site is running from ${resolve(dataDir)}: start it with "npx flyleaf dev", or name another with --data or ${deployedBy}.`,
  );
}

export function recordRunning(dataDir: string, site: RunningSite): void {
  writePrivateJson(recordPath(dataDir), site);
}

export function forgetRunning(dataDir: string): void {
  rmSync(recordPath(dataDir), { force: true });
}

function recordPath(dataDir: string): string {
  return join(dataDir, "running.json");
}
