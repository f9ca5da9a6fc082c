import { createWriteStream, openAsBlob } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Spool } from "../../importers/files/spool.ts";

/** Keeps a file in the system's temporary folder on its way through, so that it is never in memory. */
export function diskSpool(): Spool {
  let folder: string | undefined;
  return {
    async keep(chunks) {
      folder ??= await mkdtemp(join(tmpdir(), "flyleaf-"));
      const path = join(folder, "upload");
      await pipeline(chunks, createWriteStream(path));
      return openAsBlob(path);
    },
    async discard() {
      if (folder) await rm(folder, { recursive: true, force: true });
    },
  };
}
