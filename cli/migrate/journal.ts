import { readFile } from "node:fs/promises";
import { join } from "node:path";

export interface Migration {
  id: number;
  name: string;
  statements: string[];
}

interface Journal {
  entries: { idx: number; tag: string }[];
}

/** The migrations that drizzle-kit wrote into `folder`, oldest first. */
export async function readMigrations(folder: string): Promise<Migration[]> {
  const journal: Journal = JSON.parse(await readFile(join(folder, "meta", "_journal.json"), "utf8"));
  return Promise.all(
    journal.entries.map(async ({ idx, tag }) => {
      const sql = await readFile(join(folder, `${tag}.sql`), "utf8");
      const statements = sql.split("--> statement-breakpoint").map((statement) => statement.trim());
      return { id: idx, name: tag, statements: statements.filter(Boolean) };
    }),
  );
}
