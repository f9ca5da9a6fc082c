import { readFileSync, writeFileSync } from "node:fs";
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from "@zip.js/zip.js";

/** Each file by name. Latin-1 keeps every byte, and lets a failed comparison be read. */
export async function unzip(path) {
  const reader = new ZipReader(new Uint8ArrayReader(new Uint8Array(readFileSync(path))), { useWebWorkers: false });
  const files = {};
  for (const entry of await reader.getEntries()) {
    files[entry.filename] = Buffer.from(await entry.getData(new Uint8ArrayWriter())).toString("latin1");
  }
  return files;
}

export async function zip(path, files) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, text] of Object.entries(files)) {
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(text, "latin1"))));
  }
  writeFileSync(path, await writer.close());
  return path;
}
