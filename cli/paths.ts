import { existsSync } from "node:fs";
import { join } from "node:path";

/** A path inside Flyleaf's own package. This file is one folder deep there, in `cli/` as in the bundled `lib/`. */
export function packagePath(...segments: string[]): string {
  return join(import.meta.dirname, "..", ...segments);
}

/** A checkout runs and builds its source. An installed package holds only what was built from it. */
export const IS_CHECKOUT = existsSync(packagePath("cli", "main.ts"));
