import { type Bench, openBlog, wrapWorker } from "../blog.ts";
import { percentile } from "../load.ts";
import { runSql } from "../mariadb.ts";
import { peakMegabytesOf } from "../processes.ts";
import { against, printTable } from "../table.ts";

const POSTS = 10_000;
const PASSES = 3;

/** workerd alone has no queue and no cron, so here a request stands for a cron run. */
const CRON_ON_REQUEST = `import worker from "./worker.js";
export default { fetch: (_, env, ctx) => worker.scheduled({}, env, ctx).then(() => new Response()) };`;

export async function rebuild(bench: Bench): Promise<void> {
  const folder = wrapWorker(bench, "rebuild", CRON_ON_REQUEST);

  await using blog = await openBlog(bench, POSTS);
  const count = async (rows: string): Promise<number> =>
    (await runSql(blog.mysqlUrl, `select count(*) as total from ${rows}`))[0]?.total;
  await using site = await blog.serve({ folder });

  const rates: number[] = [];
  const sizes: number[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    await runSql(blog.mysqlUrl, "update posts set render_version = 0, html = ''");
    await runSql(blog.mysqlUrl, "update search_entries set index_version = 0, tokens = ''");
    const began = performance.now();
    do await fetch(site.url);
    while ((await count("jobs where cause = ''")) > 0);
    rates.push(POSTS / ((performance.now() - began) / 1000));
    sizes.push(peakMegabytesOf(site.pid));
    if ((await count("posts where html = ''")) > 0) throw new Error("The rebuild is not complete.");
  }

  const growth = (sizes.at(-1) ?? 0) / (sizes[0] ?? 0);
  printTable(
    `Rendering and indexing ${POSTS.toLocaleString("en")} posts again, with workerd's peak memory in MB after each pass`,
    ["posts a second", ...sizes.map((_, index) => `pass ${index + 1}`), "last ÷ first"],
    [[against(percentile(rates, 0.5), "≥", 150), ...sizes, against(growth, "≤", 1.1)]],
  );
}
