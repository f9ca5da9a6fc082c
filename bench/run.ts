import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { buildSite } from "../cli/build/site.ts";
import type { Bench } from "./blog.ts";
import { openMariadb, runSql } from "./mariadb.ts";
import { newsletter } from "./measures/newsletter.ts";
import { busy, cached, distant, uncached } from "./measures/pages.ts";
import { rebuild } from "./measures/rebuild.ts";
import { memory, startup } from "./measures/resources.ts";
import { importing, scale } from "./measures/scale.ts";
import { standby } from "./measures/standby.ts";
import { stats } from "./measures/stats.ts";

const MEASURES: Record<string, (bench: Bench) => Promise<void>> = {
  uncached,
  cached,
  busy,
  distant,
  startup,
  import: importing,
  scale,
  memory,
  standby,
  stats,
  newsletter,
  // Last, since it leaves deleted rows in the smaller blog's search index, which would flatter the ratios of `scale`.
  rebuild,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
if (!wanted.every((name) => name in MEASURES)) {
  console.error(`Name any of ${Object.keys(MEASURES).join(", ")}, or nothing to run them all.`);
  process.exit(2);
}

process.env.PATH += ":/usr/sbin";
await using cleanup = new AsyncDisposableStack();
const folder = await mkdtemp(join(tmpdir(), "flyleaf-bench-"));
cleanup.defer(() => rm(folder, { recursive: true }));
await buildSite(folder);
const server = await openMariadb(folder, cleanup);
const [database] = await runSql(server, "select version() as version");
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}, ${database?.version}`);
for (const name of wanted) await MEASURES[name]?.({ folder, server });
