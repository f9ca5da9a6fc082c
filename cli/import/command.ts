import { createHash } from "node:crypto";
import { setFlagsFromString } from "node:v8";
import { Question } from "../../importers/failure.ts";
import type { SourceFile } from "../../importers/files/folder.ts";
import { checkedOptions, type ImportOptions } from "../../importers/options.ts";
import { Report } from "../../importers/report.ts";
import { reportText } from "../../importers/report-text.ts";
import { runImport } from "../../importers/run.ts";
import { type SiteOptions, withApi } from "../api.ts";
import { Failure } from "../failure.ts";
import { ProgressBar } from "../progress.ts";
import { diskFolder, isFolder } from "./disk.ts";
import { download } from "./download.ts";
import { openPath } from "./open.ts";
import { diskSpool } from "./spool.ts";
import { questionText, withFlags } from "./wording.ts";

type Flags = SiteOptions & Omit<ImportOptions, "uploads"> & { uploads?: string };

export async function importCommand(path: string, flags: Flags): Promise<void> {
  // V8 would otherwise let the space for short-lived objects grow by 150 MB, which gains no speed here.
  setFlagsFromString("--semi-space-growth-factor=1");
  // It would also let the rest grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=150");
  const { found, failed } = await importPath(path, flags).catch((error: unknown) => {
    throw error instanceof Question ? new Failure(questionText(error)) : error;
  });
  if (found === 0)
    throw new Failure(`There is nothing to import in ${path}${isFolder(path) ? ": it holds no Markdown files" : ""}.`);
  if (failed > 0) {
    throw new Failure(
      `${failed} of ${found} could not be imported: mend what is named above, and run this again, which adds no duplicates.`,
    );
  }
}

async function importPath(path: string, { uploads, ...flags }: Flags): Promise<Report> {
  const blog = await openPath(path);
  if (uploads && !isFolder(uploads)) throw new Failure(`--uploads needs a folder, and there is none at ${uploads}.`);
  const options = checkedOptions(blog, { ...flags, uploads: uploads ? diskFolder(uploads) : undefined });
  const report = new Report();
  const bar = new ProgressBar();
  const onProgress = (share: number): void => bar.show(`${report.found} done`, share);
  await withApi(flags, async (api) => {
    console.log(options.dryRun ? `Dry run: nothing on ${api.origin} will change.\n` : `Importing into ${api.origin}\n`);
    try {
      await runImport(blog, report, options, { api, onProgress, download, spool: diskSpool, sha256 });
    } finally {
      bar.clear();
      if (report.found > 0) console.log(reportText(report.data(), options.dryRun, withFlags));
    }
  });
  return report;
}

async function sha256(file: SourceFile): Promise<string> {
  const digest = createHash("sha256");
  for await (const chunk of file.stream()) digest.update(chunk);
  return digest.digest("hex");
}
