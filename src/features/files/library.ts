import { and, eq, inArray, like } from "drizzle-orm";
import type * as z from "zod";
import { files, type StoredFile } from "../../../drizzle/files.ts";
import { type Actor, authorize, authorizeEdit } from "../../core/access/permissions.ts";
import { type Listed, type ListWindow, listNewest } from "../../core/api/paging.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import { updateAll } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { containing, differing } from "../../core/database/sql.ts";
import { found } from "../../core/errors.ts";
import { noteDeletion } from "../media/strays.ts";
import { EXTENSIONS, FORMATS } from "./formats/table.ts";
import type { FileSearch, fileChanges } from "./schemas.ts";

declare module "../../core/events.ts" {
  interface Events {
    "file.added": Subject;
    "file.changed": Subject;
    "file.deleted": Subject;
  }
}

/** Every writer may use every file. */
export async function listFiles(
  { db }: App,
  user: Actor,
  { q = "", kind }: FileSearch,
  window: ListWindow,
): Promise<Listed<StoredFile>> {
  authorize(user, "write own posts");
  const words = q.normalize().split(" ").filter(Boolean).map(containing);
  const extensions = EXTENSIONS.filter((extension) => FORMATS[extension].kind === kind);
  const where = and(kind && inArray(files.extension, extensions), ...words.map((word) => like(files.name, word)));
  return listNewest(db, files, where, window);
}

export async function findFile(db: Database, user: Actor, id: number): Promise<StoredFile> {
  authorize(user, "write own posts");
  const [file] = await db.select().from(files).where(eq(files.id, id));
  return found(file, "file");
}

export async function editableFile(db: Database, user: Actor, id: number): Promise<StoredFile> {
  const file = await findFile(db, user, id);
  authorizeEdit(user, file.uploaderId);
  return file;
}

export function renameFile(
  app: App,
  user: Actor,
  id: number,
  changes: z.output<typeof fileChanges>,
): Promise<StoredFile> {
  return changeSite(app, async ({ tx, record }) => {
    const file = await editableFile(tx, user, id);
    if (Object.keys(differing(file, changes)).length === 0) return file;
    await tx.update(files).set(changes).where(eq(files.id, id));
    record({ type: "file.changed", id });
    return { ...file, ...changes };
  });
}

/** Takes a file out of the library. `clearStrays` then removes it from R2. */
export async function removeFile(change: Change, { id, hash }: StoredFile): Promise<void> {
  await change.tx.delete(files).where(eq(files.id, id));
  await noteDeletion(change, hash);
  change.record({ type: "file.deleted", id });
}

export async function handOverFiles(tx: Database, fromId: number, heirId: number): Promise<void> {
  await updateAll(tx, files, { uploaderId: heirId }, eq(files.uploaderId, fromId));
}
