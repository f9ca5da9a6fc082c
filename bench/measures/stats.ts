import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { withOwnerToken } from "../../cli/local/token.ts";
import { type Bench, openBlog, wrapWorker } from "../blog.ts";
import { slugOf } from "../content.ts";
import { timed } from "../load.ts";
import { runSql } from "../mariadb.ts";
import { against, printTable } from "../table.ts";

const POSTS = 100;
const VIEWS = 20_000;
const VISITORS = 5000;
const CONNECTIONS = 8;
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const COUNTRIES = ["US", "DE", "GB", "IN", "JP", "BR", "FR"];

/** As in wrangler.toml. */
const BATCH = { size: 100, waitMs: 2000 };

/** workerd alone has no queue and no bucket. Here views wait in a list, and a request for /deliver hands over a batch. */
const WITH_QUEUE = `import worker from "./worker.js";
const waiting = [];
const VIEWS = { send: async (body) => void waiting.push(body) };
const MEDIA = { get: async () => new Response("The salt of the day") };
export default {
  async fetch(request, env, ctx) {
    if (!request.url.endsWith("/deliver")) return worker.fetch(request, { ...env, VIEWS, MEDIA }, ctx);
    const messages = waiting.splice(0, ${BATCH.size}).map((body) => ({ body, ack() {}, retry: () => waiting.push(body) }));
    if (messages.length > 0) await worker.queue({ messages }, env, ctx);
    return Response.json(waiting.length);
  },
};`;

/** Not with fetch, which would take more of the machine than the Worker does. */
async function sendViews(url: string): Promise<void> {
  const agent = new Agent({ keepAlive: true });
  let sent = 0;
  async function sendInTurn(): Promise<void> {
    for (let n = sent++; n < VIEWS; n = sent++) {
      const visitor = n % VISITORS;
      const headers = {
        "User-Agent": BROWSER,
        "CF-Connecting-IP": `2001:db8:${visitor}::1`,
        "CF-IPCountry": COUNTRIES[visitor % COUNTRIES.length],
      };
      const view = { path: `/${slugOf(1 + (n % 97))}`, referrer: `https://site${n % 41}.example/` };
      await new Promise((resolve, reject) => {
        request(`${url}/-/view`, { method: "POST", agent, headers }, (answer) => answer.resume().on("end", resolve))
          .on("error", reject)
          .end(JSON.stringify(view));
      });
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, sendInTurn));
  agent.destroy();
}

export async function stats(bench: Bench): Promise<void> {
  const folder = wrapWorker(bench, "stats", WITH_QUEUE);

  await using blog = await openBlog(bench, POSTS);
  await using site = await blog.serve({ folder });
  const { url } = site;
  await withOwnerToken(blog.databaseUrl, async (token) => {
    const headers = { Authorization: `Bearer ${token}` };
    await fetch(`${url}/api/v1/stats`, { method: "DELETE", headers });
    await fetch(`${url}/api/v1/settings`, { method: "PATCH", headers, body: JSON.stringify({ statistics: true }) });
  });

  let statements = 0;
  blog.intercept = async () => void statements++;
  let isSending = true;
  async function deliver(): Promise<void> {
    for (let waiting = 0, isLast = false; !isLast || waiting > 0; ) {
      isLast = !isSending;
      if (waiting < BATCH.size) await sleep(BATCH.waitMs);
      waiting = Number(await (await fetch(`${url}/deliver`)).json());
    }
  }
  const sending = timed(() => sendViews(url)).finally(() => {
    isSending = false;
  });
  const [milliseconds] = await Promise.all([sending, deliver()]);

  const sums = "sum(views) as views, sum(visitors) as visitors";
  const [row] = await runSql(
    blog.mysqlUrl,
    `select ${sums} from view_totals where dimension = 'total' and post_id = 0`,
  );
  const [views, visitors] = [Number(row?.views), Number(row?.visitors)];
  if (views !== VIEWS || visitors !== VISITORS)
    throw new Error(`${views} views and ${visitors} visitors were counted.`);
  printTable(
    "Counting views of 97 posts, from 41 referrers",
    ["views", "visitors", "views a second", "statements"],
    [[views, visitors, VIEWS / (milliseconds / 1000), against(statements, "≤", 999)]],
  );
}
