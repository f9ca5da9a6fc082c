import { inArray } from "drizzle-orm";
import { files } from "../../../drizzle/files.ts";
import type { Database } from "../../core/database/index.ts";
import type { KnownFile } from "./file.ts";

const FILE_HASH = /\/-\/files\/([0-9a-f]{32})/g;

/** The library's files in some bodies, by their hash, in at most one statement. */
export async function filesIn(db: Database, bodies: string[]): Promise<Map<string, KnownFile>> {
  const hashes = new Set(bodies.flatMap((body) => Array.from(body.matchAll(FILE_HASH), ([, hash = ""]) => hash)));
  const rows =
    hashes.size > 0
      ? await db
          .select()
          .from(files)
          .where(inArray(files.hash, [...hashes]))
      : [];
  return new Map(rows.map((file) => [file.hash, file]));
}
