import type { OldBlog } from "./detect.ts";
import type { Found } from "./entry.ts";
import { fit } from "./fit.ts";
import { checkedOptions, type Host, type ImportOptions } from "./options.ts";
import type { Report } from "./report.ts";
import { Sender } from "./send.ts";
import { type Copy, UploadCopier } from "./uploads/copier.ts";
import { uploadsIn } from "./uploads/urls.ts";

const PERSON_FIELDS = ["author", "editor", "user"];

async function illustrate(found: Found<"posts">, copier: UploadCopier, options: ImportOptions): Promise<void> {
  const { record } = found;
  const { media, dryRun, uploads, from } = options;
  // Flyleaf's own export holds every image and file that the site had, so any other was missing there too.
  const isComplete = record.source.startsWith("flyleaf:") && !uploads && !from;
  // A file keeps its address through a restore, and a link to it may spell an earlier name.
  const isWanted = (url: string): boolean => (isComplete ? url.startsWith("/media/") : !url.startsWith("/-/files/"));
  const urls = media ? [...new Set([...uploadsIn(record.body).filter(isWanted), ...(found.hosted?.keys() ?? [])])] : [];
  const copies = await Promise.all(urls.map(async (url) => [url, await copier.copy(url, found)] as const));
  const featured = record.featuredImage ? await copier.copy(record.featuredImage, found, true) : undefined;
  if (record.featuredImage && !featured && !(dryRun && media)) found.notes?.push("Its featured image was not copied.");
  const byUrl = (field: keyof Copy): Record<string, string> =>
    Object.fromEntries(copies.flatMap(([url, copy]) => (copy?.[field] ? [[url, copy[field]]] : [])));
  record.images = byUrl("path");
  record.featuredImage = featured?.path;
  if (copies.some(([, copy]) => copy?.awaited)) record.awaitedImages = byUrl("awaited");
  record.awaitedFeaturedImage = featured?.awaited;
}

async function portray(found: Found<"people">, copier: UploadCopier): Promise<void> {
  const { record } = found;
  const copy = record.avatar ? await copier.copy(record.avatar, found) : undefined;
  record.avatar = copy?.path ?? null;
  record.awaitedAvatar = copy?.awaited;
}

async function checkForLosses(found: Found<"posts">): Promise<void> {
  if (!found.original) return;
  // Loaded late, since it brings the whole renderer, which a restore does not need.
  const { lossesOf } = await import("./losses/check.ts");
  found.losses = await lossesOf(found.original, found.record);
  found.original = undefined;
}

/** Takes what a reader finds to the site, and counts it in the report. */
export async function runImport(blog: OldBlog, report: Report, given: ImportOptions, host: Host): Promise<void> {
  const options = checkedOptions(blog, given);
  const sender = new Sender(host.api, report, options.dryRun);
  const copier = new UploadCopier(host, report, options, blog.format.id);
  let share = 0;

  for await (const found of blog.read(options)) {
    host.signal?.throwIfAborted();
    if (found.kind === "progress") share = found.share;
    else if (found.kind === "site") copier.learn(found.urls);
    else if (found.kind === "skipped") report.skip(found);
    else if (found.kind === "note") report.note({ name: found.place }, [found.note]);
    else {
      fit(found, copier.hosts);
      if (found.kind === "posts") await checkForLosses(found);
      if (found.kind !== "people") await sender.settle("people");
      const fields = found.record as unknown as Record<string, string | undefined>;
      for (const field of PERSON_FIELDS) fields[field] &&= sender.usernames.get(fields[field]);

      if (found.kind === "media" || found.kind === "files") await copier.attach(found);
      else {
        if (found.kind === "posts") await illustrate(found, copier, options);
        if (found.kind === "people") await portray(found, copier);
        await copier.settle();
        await sender.add(found);
      }
    }
    host.onProgress?.(share);
  }
  await copier.settle();
  await sender.settle();
}
