import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { diskFile, diskFolder, isFolder } from "../../cli/import/disk.ts";
import { readMarkdown } from "../../importers/markdown/folder.ts";

export function folderOf(files) {
  const root = mkdtempSync(join(tmpdir(), "flyleaf-import-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** For a reader that is called by itself, whatever the file looks like. */
export function sourceAt(path) {
  if (isFolder(path)) return { name: path, folder: diskFolder(path), files: [], isAlone: false };
  const files = [diskFile(path, path, statSync(path).size)];
  return { name: path, folder: diskFolder(dirname(path)), files, isAlone: true };
}

export const findAll = (path, options) => Array.fromAsync(readMarkdown(sourceAt(path), options));
export const recordsOf = (findings, kind) => findings.filter((each) => each.kind === kind).map(({ record }) => record);

/** What became of each file. */
export const readAll = async (path) =>
  (await findAll(path)).filter(({ kind }) => kind === "posts" || kind === "skipped");
export const readOne = async (path, content) => (await readAll(folderOf({ [path]: content })))[0];
