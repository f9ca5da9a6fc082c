import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
import { Failure } from "../../failure.ts";
import { decode } from "../decode.ts";
import type { Finding } from "../entry.ts";
import { splitFrontMatter } from "./front-matter.ts";
import { locate } from "./location.ts";
import { toEntry } from "./post.ts";

const MAX_FILE_BYTES = 8_000_000;
const HIDDEN = /^(?:\.|node_modules$|__MACOSX$)/;
/** What Jekyll and Hugo keep beside the writing. Without their configuration, these are ordinary folder names. */
const MACHINERY = /^(?:_site|_includes|_layouts|vendor|archetypes|layouts|public|resources|static|themes)$/;
const CONFIGURATION = /^(?:_config\.ya?ml|(?:hugo|config)\.(?:toml|ya?ml|json))$/;
const PROJECT_FILE = /^(?:readme|licen[cs]e|changelog|contributing|code_of_conduct)\./i;
const HTML_POST = /[\\/]_(?:posts|drafts)[\\/].*\.html$/i;

export function isMarkdownFile(path: string): boolean {
  return /\.(?:md|markdown|mdown|mkdn?)$/i.test(path);
}

/** Reads a Jekyll or Hugo site, any folder of Markdown files, or one such file. */
export async function* readMarkdown(path: string): AsyncGenerator<Finding> {
  const start = resolve(path);
  if ((await stat(start)).isDirectory()) yield* readFolder(start, start);
  else yield await readPost(start, dirname(start));
}

async function* readFolder(folder: string, root: string): AsyncGenerator<Finding> {
  const children = await readdir(folder, { withFileTypes: true }).catch((error: Error) => error);
  if (children instanceof Error) return yield unreadable(relative(root, folder) || ".", children);

  const isSite = children.some(({ name }) => CONFIGURATION.test(name));
  for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (HIDDEN.test(child.name) || (isSite && MACHINERY.test(child.name))) continue;
    const path = join(folder, child.name);
    if (child.isDirectory()) yield* readFolder(path, root);
    else if (child.isSymbolicLink()) yield passedOver(relative(root, path), "Symbolic links are not followed.");
    else if (child.isFile() && (isMarkdownFile(path) || HTML_POST.test(path))) yield await readPost(path, root);
  }
}

async function readPost(path: string, root: string): Promise<Finding> {
  const place = relative(root, path);
  const name = basename(path);
  try {
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new Failure("It is too large: a body may be 1 MB.");
    const { text, warning } = decode(await readFile(path));
    if (!text.trim()) return passedOver(place, "It is empty.");
    const { fields, body } = splitFrontMatter(text);
    if (name.startsWith("_index.")) return passedOver(place, "It describes a list of posts, and is not one itself.");
    if (fields.isEmpty && PROJECT_FILE.test(name)) return passedOver(place, "It is a project file, not a post.");

    const notes = new Set(warning ? [warning] : []);
    const entry = toEntry(fields, body, locate(path, root), notes);
    return { kind: "posts", place, record: entry, notes: [...notes] };
  } catch (error) {
    if (error instanceof Failure || (error instanceof Error && "syscall" in error)) return unreadable(place, error);
    throw error;
  }
}

function passedOver(place: string, reason: string): Finding {
  return { kind: "skipped", row: "Posts", place, reason, failed: false };
}

function unreadable(place: string, error: Error): Finding {
  return { kind: "skipped", row: "Posts", place, reason: error.message, failed: true };
}
