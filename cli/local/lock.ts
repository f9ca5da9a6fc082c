import { existsSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { Failure } from "../failure.ts";

// SQLite is here for its file lock, which Node offers in no other way. The operating system lifts it when the
// process dies, so unlike a file holding a process id it is never stale.

const SQLITE_BUSY = 5;
const WAIT_FOR_SHUTDOWN_MS = 3000;

export function lockFolder(dataDir: string): { release(): void } {
  const lock = new DatabaseSync(join(dataDir, "lock"), { timeout: WAIT_FOR_SHUTDOWN_MS });
  if (isBusy(lock, "pragma journal_mode = memory; begin exclusive")) {
    lock.close();
    throw new Failure(`Another Flyleaf is using ${dataDir}: stop it, or choose another folder with --data.`);
  }
  return { release: () => lock.close() };
}

export function isLocked(dataDir: string): boolean {
  const path = join(dataDir, "lock");
  if (!existsSync(path)) return false;
  using lock = new DatabaseSync(path, { readOnly: true });
  return isBusy(lock, "pragma schema_version");
}

function isBusy(lock: DatabaseSync, sql: string): boolean {
  try {
    lock.exec(sql);
    return false;
  } catch (error) {
    if ((error as { errcode?: number }).errcode === SQLITE_BUSY) return true;
    throw error;
  }
}
