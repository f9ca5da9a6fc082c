import { join } from "node:path";

/** A path inside Flyleaf's own package, wherever the command was started from. */
export function packagePath(...segments: string[]): string {
  return join(import.meta.dirname, "..", ...segments);
}
