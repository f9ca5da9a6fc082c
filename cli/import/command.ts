import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { readerFor } from "../../importers/detect.ts";
import type { ReadOptions } from "../../importers/entry.ts";
import { isMarkdownFile } from "../../importers/markdown/file-kinds.ts";
import { Report } from "../../importers/report.ts";
import { runImport } from "../../importers/run.ts";
import type { UploadOptions } from "../../importers/uploads/copier.ts";
import { type SiteOptions, withApi } from "../api.ts";
import { Failure } from "../failure.ts";
import { ProgressBar } from "../progress.ts";

/** Each is a folder to look for, and the one to use then: Ghost keeps its images, media and files side by side. */
const USUAL_UPLOADS = [
  ["uploads", "uploads"],
  ["wp-content/uploads", "wp-content/uploads"],
  ...["images", "media", "files"].map((name) => [`content/${name}`, "content"]),
];

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function uploadsFor(path: string, given: string | undefined): string | undefined {
  if (given && !isFolder(given)) throw new Failure(`--uploads needs a folder, and there is none at ${given}.`);
  if (given || isFolder(path)) return given;
  const [, usual] = USUAL_UPLOADS.find(([sign = ""]) => isFolder(join(dirname(path), sign))) ?? [];
  return usual && join(dirname(path), usual);
}

function oldUrl(given: string): string {
  const url = URL.parse(given.includes("://") ? given.trim() : `https://${given.trim()}`);
  if (url && /^https?:$/.test(url.protocol)) return url.origin;
  throw new Failure(`--from needs the old site's web address, but got "${given}".`);
}

function checkPermalink(given: string | undefined, path: string): void {
  if (given === undefined) return;
  if (!isFolder(path) && !isMarkdownFile(path))
    throw new Failure(`--permalink is for Markdown: an export such as ${path} names its own addresses.`);
  if (!/:[a-z]/.test(given))
    throw new Failure(`--permalink needs a pattern such as /blog/:year/:slug/, but got "${given}".`);
}

export async function importCommand(path: string, given: SiteOptions & UploadOptions & ReadOptions): Promise<void> {
  // V8 would otherwise let the space for short-lived objects grow by 150 MB, which gains no speed here.
  setFlagsFromString("--semi-space-growth-factor=1");
  // It would also let the rest grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=150");
  const read = await readerFor(path);
  checkPermalink(given.permalink, path);
  const options = {
    ...given,
    permalink: given.permalink?.trim(),
    uploads: uploadsFor(path, given.uploads),
    from: given.from && oldUrl(given.from),
  };
  const report = new Report();
  const bar = new ProgressBar();
  await withApi(options, async (api) => {
    console.log(options.dryRun ? `Dry run: nothing on ${api.origin} will change.\n` : `Importing into ${api.origin}\n`);
    try {
      await runImport(read(path, options), api, report, options, (share) => bar.show(`${report.found} done`, share));
    } finally {
      bar.clear();
      if (report.found > 0) console.log(report.format(options.dryRun));
    }
  });
  if (report.found === 0)
    throw new Failure(`There is nothing to import in ${path}${isFolder(path) ? ": it holds no Markdown files" : ""}.`);
  if (report.failed > 0) {
    throw new Failure(
      `${report.failed} of ${report.found} could not be imported: mend what is named above, and run this again, which adds no duplicates.`,
    );
  }
}
