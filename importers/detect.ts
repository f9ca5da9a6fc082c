import { basename, relative } from "pathe";
import type { Finding, ReadOptions, Source } from "./entry.ts";
import { Failure } from "./failure.ts";
import { type Folder, filesIn, isClutter, type SourceFile } from "./files/folder.ts";
import { openGzip } from "./files/gzip.ts";
import { type DroppedFile, folderOfFiles } from "./files/memory.ts";
import { chunksOf } from "./files/streams.ts";
import { FORMATS, type Format, MARKDOWN, nearestFormat, READABLE } from "./formats.ts";
import { isMarkdownFile } from "./markdown/file-kinds.ts";
import { EXPORT_NAME, search, unwrapped } from "./search.ts";
import { headOf } from "./text-stream.ts";

/** An export whose format is known. */
export interface OldBlog {
  /** What messages call it. */
  name: string;
  format: Format;
  /** The old site's images and files, where they lie beside the export. */
  uploads?: Folder;
  read(options?: ReadOptions): AsyncGenerator<Finding>;
}

/** Each is a folder to look for, and the one to use then: Ghost keeps its images, media and files side by side. */
const USUAL_UPLOADS = [
  ["uploads", "uploads"],
  ["wp-content/uploads", "wp-content/uploads"],
  ...["images", "media", "files"].map((name) => [`content/${name}`, "content"]),
];
const ARCHIVE_NAME = /\.(?:zip|gz|tgz|tar|7z|rar|bz2|xz)$/i;
/** By their first bytes, one to a character. */
const OTHER_ARCHIVES: [name: string, sign: RegExp][] = [
  ["tar", /^.{257}ustar/s],
  ["7z", /^7z\xbc\xaf/],
  ["RAR", /^Rar!/],
  ["bzip2", /^BZh\d1AY/],
  ["xz", /^\xfd7zXZ/],
];

/** What was dropped on a page, or chosen there: one file, several, or a folder. */
export async function openDropped(dropped: DroppedFile[]): Promise<OldBlog> {
  const all = folderOfFiles(dropped);
  const [only, ...others] = all.list().filter(({ name }) => !isClutter(name));
  if (!only) throw new Failure("There are no files in that folder.");
  if (others.length > 0) return openFolder(all, "what was chosen");
  const file = all.file(only.name);
  return file ? openFile(file, all) : openFolder(all.folder(only.name) ?? all, only.name);
}

/** Goes by what is in the file, whatever its name. `around` is the folder that holds it. */
export async function openFile(file: SourceFile, around: Folder): Promise<OldBlog> {
  const { name } = file;
  const start = await startOf(file);
  if (/^PK[^ -~]/.test(start)) return openZipped(file, around);
  const source = { name, folder: around, files: [file], isAlone: true };
  if (isMarkdownFile(file.path)) return blogOf(MARKDOWN, source);
  if (start.startsWith("\x1f\x8b") && file.slice) return openFile(await openGzip(file), around);
  const [archive] = OTHER_ARCHIVES.find(([, sign]) => sign.test(start)) ?? [];
  if (archive) throw new Failure(`${name} is a ${archive} archive: unpack it, and import what is inside.`);

  const head = await headOf(file);
  if (!head.trim()) throw new Failure(`${name} is empty: export the blog again.`);
  const format = FORMATS.find(({ inFile }) => inFile?.(head, file)) ?? nearestFormat(head);
  if (!format) throw new Failure(`${name} is not ${READABLE}.`);
  return blogOf(format, source);
}

/** A folder in which no export is found is read as Markdown, whose reader names each file that it cannot take. */
export async function openFolder(folder: Folder, name: string): Promise<OldBlog> {
  return (await exportIn(folder, name)) ?? blogOf(MARKDOWN, { name, folder, files: [], isAlone: false });
}

async function openZipped(zip: SourceFile, around: Folder): Promise<OldBlog> {
  const { openZip } = await import("./files/zip.ts");
  const blog = await exportIn(unwrapped(await openZip(zip)), zip.name);
  if (!blog)
    throw new Failure(`${zip.name} is not a Flyleaf export, and holds no other blog either: give ${READABLE}.`);
  return { ...blog, uploads: blog.uploads ?? uploadsIn(around) };
}

async function exportIn(top: Folder, name: string): Promise<OldBlog | undefined> {
  const found = await search(top);
  if (found && found.files.length > 1 && !found.format.takesSeveral) {
    const names = found.files.map(({ path }) => basename(path)).join(", ");
    throw new Failure(`There are several exports in ${name} (${names}): import one at a time.`);
  }
  if (found) {
    const { format, folder, files, passedOver } = found;
    const note = `It is ${passedOver?.format.label}, which was not read, since its folder holds Markdown: import it by itself.`;
    const notes = passedOver?.files.map(
      ({ path }): Finding => ({ kind: "note", place: relative(top.root, path), note }),
    );
    return blogOf(format, { name, folder, files, isAlone: false }, notes);
  }
  // A file that is alone was meant as the export, and has more to say about itself than its folder has.
  const folder = unwrapped(top);
  const [only, another] = filesIn(folder).filter(({ path }) => basename(path) !== "package.json");
  if (only && !another && (ARCHIVE_NAME.test(only.path) || EXPORT_NAME.test(only.path))) return openFile(only, folder);
}

function blogOf(format: Format, source: Source, notes: Finding[] = []): OldBlog {
  return {
    name: source.name,
    format,
    uploads: source.files.length > 0 ? uploadsIn(source.folder) : undefined,
    async *read(options) {
      yield* notes;
      yield* (await format.load())(source, options);
    },
  };
}

function uploadsIn(folder: Folder): Folder | undefined {
  const [, usual] = USUAL_UPLOADS.find(([sign = ""]) => folder.folder(sign)) ?? [];
  return usual ? folder.folder(usual) : undefined;
}

async function startOf(file: SourceFile): Promise<string> {
  for await (const chunk of chunksOf(file.stream())) return String.fromCharCode(...chunk.subarray(0, 300));
  return "";
}
