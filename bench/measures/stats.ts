import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { launchRuntime } from "../../cli/dev/runtime.ts";
import { withOwnerToken } from "../../cli/local/token.ts";
import { type Bench, openBlog } from "../blog.ts";
import { timed } from "../load.ts";
import { runSql } from "../mariadb.ts";
import { freePort, whenReady } from "../processes.ts";
import { against, printTable } from "../table.ts";

const POSTS = 100;
const VIEWS = 20_000;
const VISITORS = 5000;
const CONNECTIONS = 8;
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const COUNTRIES = ["US", "DE", "GB", "IN", "JP", "BR", "FR"];

async function sendViews(url: string, slugs: string[]): Promise<void> {
  let sent = 0;
  async function sendInTurn(): Promise<void> {
    for (let n = sent++; n < VIEWS; n = sent++) {
      const visitor = n % VISITORS;
      const { status } = await fetch(`${url}/-/view`, {
        method: "POST",
        body: JSON.stringify({ path: `/${slugs[n % 97]}`, referrer: `https://site${n % 41}.example/` }),
        headers: {
          "User-Agent": BROWSER,
          "CF-Connecting-IP": `2001:db8:${visitor}::1`,
          "CF-IPCountry": COUNTRIES[visitor % COUNTRIES.length] ?? "",
        },
      });
      if (status !== 204) throw new Error(`A view was answered with ${status}.`);
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, sendInTurn));
}

/** workerd alone has no queue, so this runs on wrangler, with the batches that wrangler.toml asks for. */
export async function stats(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, POSTS);
  await using cleanup = new AsyncDisposableStack();
  const folder = join(bench.folder, "stats");
  mkdirSync(folder);
  const runtime = cleanup.adopt(launchRuntime(folder), ({ stop }) => stop());
  const port = await freePort();
  await Promise.race([runtime.serve({ port, variables: blog.variables }), runtime.failure]);
  const url = `http://127.0.0.1:${port}`;

  await withOwnerToken(blog.databaseUrl, async (token) => {
    const headers = { Authorization: `Bearer ${token}` };
    await fetch(`${url}/api/v1/stats`, { method: "DELETE", headers });
    await fetch(`${url}/api/v1/settings`, { method: "PATCH", headers, body: JSON.stringify({ statistics: true }) });
  });
  // Changing a setting starts the standby copy's job, whose statements are not the views'.
  await runSql(blog.mysqlUrl, "delete from jobs");
  const slugs = (await runSql(blog.mysqlUrl, "select slug from posts")).map(({ slug }) => slug);
  const counted = async (): Promise<number[]> => {
    const sums = "sum(views) as views, sum(visitors) as visitors";
    const [row] = await runSql(
      blog.mysqlUrl,
      `select ${sums} from view_totals where dimension = 'total' and post_id = 0`,
    );
    return [Number(row?.views), Number(row?.visitors)];
  };

  let statements = 0;
  blog.intercept = async () => void statements++;
  const sending = await timed(() => sendViews(url, slugs));
  const waiting = await timed(() =>
    whenReady(async () => {
      const [views = 0] = await counted();
      if (views !== VIEWS) throw new Error(`${views} of ${VIEWS} views were counted.`);
    }),
  );

  printTable(
    `Counting ${VIEWS.toLocaleString("en")} views from ${VISITORS.toLocaleString("en")} addresses, on wrangler`,
    ["views", "visitors", "views a second", "seconds until the last showed", "statements"],
    [[...(await counted()), VIEWS / (sending / 1000), waiting / 1000, against(statements, "≤", 999)]],
  );
}
