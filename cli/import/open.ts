import { stat } from "node:fs/promises";
import { dirname, resolve } from "pathe";
import { type OldBlog, openFile, openFolder } from "../../importers/detect.ts";
import { Failure } from "../failure.ts";
import { diskFile, diskFolder } from "./disk.ts";

export async function openPath(path: string): Promise<OldBlog> {
  const whole = resolve(path);
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw new Failure(
      error.code === "ENOENT" ? `There is no file or folder at ${whole}: check the path.` : error.message,
    );
  });
  if (found.isDirectory()) return openFolder(diskFolder(path), path);
  const file = diskFile(whole, path, found.size);
  const around = diskFolder(dirname(whole));
  // The file that was named is read even if it is a link to another folder.
  return openFile(file, { ...around, file: (inner) => (inner === whole ? file : around.file(inner)) });
}
