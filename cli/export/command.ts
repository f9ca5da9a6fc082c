import { open, rename, rm } from "node:fs/promises";
import { writeExport } from "../../importers/flyleaf/write.ts";
import { type SiteOptions, withApi } from "../api.ts";
import { Failure } from "../failure.ts";
import { diskSpool } from "../import/spool.ts";
import { ProgressBar } from "../progress.ts";

export async function exportCommand(path: string, options: SiteOptions & { passwords: boolean }): Promise<void> {
  if (!/\.zip$/i.test(path)) throw new Failure(`An export is a zip: name it like backup.zip, not ${path}.`);
  const bar = new ProgressBar();
  // An earlier backup of the same name stays until this one is whole.
  const partial = `${path}.partial`;
  const { counts, missing } = await withApi(options, async (api) => {
    const file = await open(partial, "w", 0o600).catch((error: NodeJS.ErrnoException) => {
      throw new Failure(`${path} cannot be written (${error.code}): choose a folder that exists and is yours.`);
    });
    try {
      const output = new WritableStream({ write: (chunk: Uint8Array) => file.writeFile(chunk) });
      const outcome = await writeExport(api, output, {
        passwords: options.passwords,
        spool: diskSpool(),
        onProgress: ({ label }) => bar.show(label),
      });
      await file.sync();
      await file.close();
      await rename(partial, path);
      return outcome;
    } finally {
      bar.clear();
      await file.close();
      await rm(partial, { force: true });
    }
  });
  const width = Math.max(...Object.keys(counts).map(({ length }) => length), 10);
  for (const [kind, count] of Object.entries(counts)) console.log(`${kind.padEnd(width)}${String(count).padStart(10)}`);
  console.log(`\nExported to ${path}, ${options.passwords ? "with" : "without"} password hashes.`);
  if (missing.length > 0)
    throw new Failure(`The export lacks files that are gone from the site's bucket: ${missing.join(", ")}.`);
}
