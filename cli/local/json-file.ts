import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { Failure } from "../failure.ts";

export function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    if (error instanceof SyntaxError) throw new Failure(`${path} is not valid JSON: mend it, or delete it.`);
    throw error;
  }
}

/** Only the user can read the file, and nobody sees it half written. */
export function writePrivateJson(path: string, value: object): void {
  writeFileSync(`${path}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
}
