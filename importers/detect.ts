import { existsSync } from "node:fs";
import { open, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { MANIFEST } from "../src/app/transfer/format.ts";
import type { Reader } from "./entry.ts";
import { Failure } from "./failure.ts";
import { isMarkdownFile } from "./markdown/file-kinds.ts";
import { readText } from "./text-stream.ts";

const FORMATS = "a WordPress export (.xml), a Ghost export (.json), a Flyleaf export (.zip) or a folder of Markdown";

async function signature(path: string): Promise<string> {
  await using file = await open(path);
  return (await file.read(Buffer.alloc(4), 0, 4, 0)).buffer.toString("hex");
}

/** Goes by what is in the file, whatever its name. Only the reader that is needed gets loaded. */
export async function readerFor(path: string): Promise<Reader> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw new Failure(
      error.code === "ENOENT" ? `There is no file or folder at ${resolve(path)}: check the path.` : error.message,
    );
  });
  const start = found.isDirectory() ? "" : await signature(path);
  const isExport = found.isDirectory() ? existsSync(join(path, MANIFEST)) : start.startsWith("504b");
  if (isExport) return (await import("./flyleaf/reader.ts")).readExport;
  if (found.isDirectory() || isMarkdownFile(path)) return (await import("./markdown/folder.ts")).readMarkdown;
  if (start.startsWith("1f8b")) throw new Failure(`${path} is compressed with gzip: unpack it first.`);

  for await (const { text } of readText(path)) {
    if (/^\s*[{[]/.test(text)) return (await import("./ghost/reader.ts")).readGhost;
    if (/^\s*<|<rss[\s>]/.test(text)) return (await import("./wordpress/reader.ts")).readWordPress;
    if (text.trim()) throw new Failure(`${path} is not ${FORMATS}.`);
  }
  throw new Failure(`${path} is empty: export the blog again.`);
}
