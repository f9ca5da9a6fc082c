import type { Api } from "../../importers/api.ts";
import { openDropped } from "../../importers/detect.ts";
import { Failure } from "../../importers/failure.ts";
import { folderOfFiles } from "../../importers/files/memory.ts";
import type { Report } from "../../importers/report.ts";
import { runImport } from "../../importers/run.ts";
import type { ExportTask, ImportTask, OpenTask, Results } from "./messages.ts";
import { openScratch } from "./scratch.ts";

interface Tools {
  api: Api;
  signal: AbortSignal;
  onProgress(share: number | undefined, label: string): void;
}

export async function openBlog({ files }: OpenTask): Promise<Results["open"]> {
  const { id, label, options = [], mayHidePrivacy = false } = (await openDropped(files)).format;
  return { id, label, options, mayHidePrivacy };
}

export async function importBlog(task: ImportTask, report: Report, { api, signal, onProgress }: Tools): Promise<true> {
  const blog = await openDropped(task.files);
  // Each of their paths begins with the name of the folder that was chosen.
  const inside = task.uploads.map(({ path, blob }) => ({ path: path.slice(path.indexOf("/") + 1), blob }));
  const uploads = inside.length > 0 ? folderOfFiles(inside) : undefined;
  await runImport(
    blog,
    report,
    { ...task.options, uploads },
    {
      api,
      signal,
      onProgress: (share) =>
        onProgress(share, report.found > 0 ? `${report.found.toLocaleString("en")} done` : "reading"),
    },
  );
  if (report.found === 0) throw new Failure(`There is nothing to import in ${blog.name}.`);
  return true;
}

/** The zip goes to disk as it is made. If it is not finished, no half of it stays. */
export async function exportSite({ file, passwords }: ExportTask, tools: Tools): Promise<Results["export"]> {
  const { writeExport } = await import("../../importers/flyleaf/write.ts");
  const write = (writable: WritableStream): ReturnType<typeof writeExport> =>
    writeExport(tools.api, writable, {
      passwords,
      signal: tools.signal,
      onProgress: ({ share, label }) => tools.onProgress(share, label),
    });
  // The browser puts what was written in the file's place only when the stream is closed.
  if (file) return write(await file.createWritable());

  const scratch = await openScratch();
  try {
    return { ...(await write(scratch.writable)), zip: await scratch.read() };
  } catch (error) {
    await scratch.discard();
    throw error;
  }
}
