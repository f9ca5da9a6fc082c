import { stat } from "node:fs/promises";
import { type SiteOptions, withApi } from "../api.ts";
import { Failure } from "../failure.ts";
import type { Reader } from "./entry.ts";
import { isMarkdownFile, readMarkdown } from "./markdown/folder.ts";
import { Report } from "./report.ts";
import { sendAll } from "./send.ts";

export interface ImportOptions extends SiteOptions {
  media: boolean;
  dryRun: boolean;
}

export async function importCommand(path: string, options: ImportOptions): Promise<void> {
  const read = await readerFor(path);
  const report = new Report();
  await withApi(options, async (api) => {
    console.log(options.dryRun ? `Dry run: nothing on ${api.origin} will change.\n` : `Importing into ${api.origin}\n`);
    try {
      await sendAll(read(path), api, report, options.dryRun);
    } finally {
      if (report.found > 0) console.log(report.format(options.dryRun));
    }
  });
  if (report.found === 0) throw new Failure(`There are no Markdown files in ${path}.`);
  if (report.failed > 0) {
    throw new Failure(
      `${report.failed} of ${report.found} could not be imported. Running this again adds no duplicates.`,
    );
  }
}

async function readerFor(path: string): Promise<Reader> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw new Failure(error.code === "ENOENT" ? `There is no file or folder at ${path}.` : error.message);
  });
  if (found.isDirectory() || isMarkdownFile(path)) return readMarkdown;
  throw new Failure(`${path} is neither a Markdown file nor a folder of them.`);
}
