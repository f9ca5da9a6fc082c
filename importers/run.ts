import type { Api } from "../cli/api.ts";
import type { Finding, Found } from "./entry.ts";
import { fit } from "./fit.ts";
import type { Report } from "./report.ts";
import { Sender } from "./send.ts";
import { UploadCopier, type UploadOptions } from "./uploads/copier.ts";
import { uploadsIn } from "./uploads/urls.ts";

const PERSON_FIELDS = ["author", "editor", "user"];

async function illustrate(found: Found<"posts">, copier: UploadCopier, options: UploadOptions): Promise<void> {
  const { record } = found;
  const { media, dryRun, uploads, from } = options;
  // Flyleaf's own export holds every image and file that the site had, so any other was missing there too.
  const isComplete = record.source.startsWith("flyleaf:") && !uploads && !from;
  // A file keeps its address through a restore, and a link to it may spell an earlier name.
  const isWanted = (url: string): boolean => (isComplete ? url.startsWith("/media/") : !url.startsWith("/-/files/"));
  const urls = media ? uploadsIn(record.body).filter(isWanted) : [];
  const paths = await Promise.all(urls.map((url) => copier.copy(url, found)));
  const images = Object.fromEntries(urls.map((url, index) => [url, paths[index]]));
  const featuredImage = record.featuredImage ? await copier.copy(record.featuredImage, found, true) : undefined;
  if (record.featuredImage && !featuredImage && !(dryRun && media))
    found.notes?.push("Its featured image was not copied.");
  Object.assign(record, { images, featuredImage });
}

async function checkForLosses(found: Found<"posts">): Promise<void> {
  if (!found.original) return;
  // Loaded late, since it brings the whole renderer, which a restore does not need.
  const { lossesOf } = await import("./losses/check.ts");
  found.losses = await lossesOf(found.original, found.record);
  found.original = undefined;
}

/** Takes what a reader finds to the site, and counts it in the report. */
export async function runImport(
  findings: AsyncIterable<Finding>,
  api: Api,
  report: Report,
  options: UploadOptions,
  onProgress: (share: number) => void,
): Promise<void> {
  const sender = new Sender(api, report, options.dryRun);
  const copier = new UploadCopier(api, report, options);
  let share = 0;

  for await (const found of findings) {
    if (found.kind === "progress") share = found.share;
    else if (found.kind === "site") copier.learn(found.urls);
    else if (found.kind === "skipped") report.skip(found);
    else {
      fit(found, copier.hosts);
      if (found.kind === "posts") await checkForLosses(found);
      if (found.kind !== "people") await sender.settle("people");
      const fields = found.record as unknown as Record<string, string | undefined>;
      for (const field of PERSON_FIELDS) fields[field] &&= sender.usernames.get(fields[field]);

      if (found.kind === "media" || found.kind === "files") await copier.attach(found);
      else {
        if (found.kind === "posts") await illustrate(found, copier, options);
        if (found.kind === "people")
          found.record.avatar = found.record.avatar ? await copier.copy(found.record.avatar, found) : null;
        await copier.settle();
        await sender.add(found);
      }
    }
    onProgress(share);
  }
  await copier.settle();
  await sender.settle();
}
