import { rmSync } from "node:fs";
import { join } from "node:path";
import { readJson, writePrivateJson } from "./json-file.ts";
import { isLocked } from "./lock.ts";

export interface RunningSite {
  url: string;
  databaseUrl: string;
}

/** The site that `flyleaf dev` serves from `dataDir` right now, if any. */
export function runningSite(dataDir = ".data"): RunningSite | undefined {
  return isLocked(dataDir) ? readJson<RunningSite>(recordPath(dataDir)) : undefined;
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
