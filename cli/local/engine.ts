import type { Engine } from "./sql.ts";

export type { Engine };

export interface EngineOptions {
  /** Where the embedded engine keeps its files. Without it the data lives in memory. */
  dataDir?: string;
  /** A MySQL or MariaDB server to use instead of the embedded engine. */
  mysqlUrl?: string;
}

export async function openEngine({ dataDir, mysqlUrl }: EngineOptions = {}): Promise<Engine> {
  if (mysqlUrl) {
    const { openServer } = await import("./server-engine.ts");
    return openServer(mysqlUrl);
  }
  const { openEmbedded } = await import("./embedded-engine.ts");
  return openEmbedded(dataDir);
}
