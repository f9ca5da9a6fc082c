import { Failure } from "./failure.ts";
import { type Child, type Folder, filesIn, isClutter, type SourceFile } from "./files/folder.ts";
import { FORMATS, type Format, MARKDOWN } from "./formats.ts";
import { isMarkdownFile, isOtherMarkup, isProjectFile } from "./markdown/file-kinds.ts";
import { headOf } from "./text-stream.ts";

export const EXPORT_NAME = /\.(?:xml|json|atom|rss|wxr)$/i;

const MAX_DEPTH = 12;
/** How many files are looked into, of a folder that may hold anything. */
const MAX_OPENED = 2000;
/** These lie beside an export, and the Markdown or XML in them is not the blog. */
const BESIDE_AN_EXPORT = /^(?:themes|plugins|wp-content|uploads|files|images|media)$/;
const GENERATOR_SIGN = /^(?:_posts|_config\.ya?ml|(?:hugo|zola|config)\.toml|(?:astro|eleventy)\.config\.\w+)$/;
/** The names of these say what their files are, so they are part of a site and do not wrap one. */
const PART_OF_A_SITE = /^(?:_?(?:posts|pages|drafts)|content)$/i;

interface Match {
  format: Format;
  folder: Folder;
  files: SourceFile[];
  /** An export that lay among Markdown, and may be what the user meant. */
  passedOver?: Match;
}

/** Goes down through folders that hold nothing but another. */
export function unwrapped(folder: Folder): Folder {
  const children = childrenOf(folder);
  const [only] = children;
  // A generator's configuration may be hidden, as `.eleventy.js` is.
  const isWrapper = children.length === 1 && !folder.list().some(({ name }) => /^\.(?:eleventy|config)\b/.test(name));
  const inner = isWrapper && only?.kind === "folder" && !PART_OF_A_SITE.test(only.name) && folder.folder(only.name);
  return inner ? unwrapped(inner) : folder;
}

/**
 * Looks for an export a level at a time, and takes the nearest. A static site often holds a feed, or the WordPress file
 * that it was once made from, so writing in Markdown at any depth comes before an export in a single file.
 */
export async function search(top: Folder): Promise<Match | undefined> {
  const markdown = { format: MARKDOWN, folder: top, files: [] };
  const passed: Folder[] = [];
  for (const level of levelsOf(top, BESIDE_AN_EXPORT)) {
    for (const folder of level) {
      const format = FORMATS.find(({ inFolder }) => inFolder?.(folder));
      if (format) return { format, folder, files: [] };
      passed.push(folder);
    }
    if (holds(level, isGeneratorSign)) return markdown;
    if (holds(level, isWriting)) return { ...markdown, passedOver: await exportFilesIn(passed) };
  }
  const found = await exportFilesIn(passed);
  return found ?? (levelsOf(top).some((level) => holds(level, isWriting)) ? markdown : undefined);
}

function* levelsOf(top: Folder, leftOut?: RegExp): Generator<Folder[]> {
  const foldersIn = (folder: Folder): Folder[] =>
    childrenOf(folder)
      .flatMap(({ name, kind }) => (kind === "folder" && !leftOut?.test(name) ? name : []))
      .sort()
      .flatMap((name) => folder.folder(name) ?? []);
  let level = [top];
  for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
    yield level;
    level = level.flatMap(foldersIn);
  }
}

async function exportFilesIn(folders: Folder[]): Promise<Match | undefined> {
  let opened = 0;
  for (const folder of folders) {
    const byFormat = new Map<Format | undefined, SourceFile[]>();
    for (const file of filesIn(folder).filter(({ path }) => EXPORT_NAME.test(path))) {
      if (++opened > MAX_OPENED) return;
      const head = await headOf(file);
      const format = FORMATS.find(({ inFile }) => inFile?.(head, file));
      byFormat.set(format, [...(byFormat.get(format) ?? []), file]);
    }
    const format = FORMATS.find((each) => byFormat.has(each));
    if (format) return { format, folder, files: byFormat.get(format) ?? [] };
  }
}

const isGeneratorSign = (name: string): boolean => GENERATOR_SIGN.test(name);

const isWriting = (name: string): boolean => (isMarkdownFile(name) || isOtherMarkup(name)) && !isProjectFile(name);

const holds = (level: Folder[], isWanted: (name: string) => boolean): boolean =>
  level.some((folder) => childrenOf(folder).some(({ name }) => isWanted(name)));

/** One that cannot be listed is left for a reader to report. */
function childrenOf(folder: Folder): Child[] {
  try {
    return folder.list().filter(({ name }) => !isClutter(name));
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}
