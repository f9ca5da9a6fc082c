import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withOwnerToken } from "../../cli/local/token.ts";
import { type Bench, type Blog, openBlog } from "../blog.ts";
import { slugOf } from "../content.ts";
import { percentile, timed } from "../load.ts";
import { runSql } from "../mariadb.ts";
import { against, printTable } from "../table.ts";

const { Miniflare, convertV4MiniflareOptions } = createRequire(import.meta.resolve("wrangler"))("miniflare");

const POSTS = 10_000;
const SAMPLED_POSTS = Array.from({ length: 100 }, (_, index) => `/${slugOf(1 + index * 101)}`);
const LISTS = ["/", "/page/500", "/archive", "/feed.xml", "/sitemap.xml", "/?p=5000"];

interface Site extends AsyncDisposable {
  get(path: string, init?: RequestInit): Promise<{ status: number; text: string; timing: string }>;
  cron(): Promise<void>;
}

/** A new isolate. workerd alone has no R2 and no queue, so this one runs under Miniflare. */
async function serve({ folder }: Bench, blog: Blog): Promise<Site> {
  const modulesRoot = join(folder, "worker");
  const names = new Set(["index.js", ...readdirSync(modulesRoot).filter((name) => name.endsWith(".js"))]);
  const options = convertV4MiniflareOptions({
    modulesRoot,
    modules: [...names].map((name) => ({ type: "ESModule", path: join(modulesRoot, name) })),
    compatibilityDate: "2026-12-01",
    bindings: blog.variables,
    r2Buckets: ["MEDIA"],
    resourcePersistencePath: join(folder, "bucket"),
    queueProducers: { JOBS: "jobs" },
    queueConsumers: { jobs: { maxBatchSize: 1 } },
    cf: false,
    unsafeTriggerHandlers: true,
    handleStructuredLogs: () => undefined,
  });
  const runtime = new Miniflare(options);
  const url: URL = await runtime.ready;
  const get: Site["get"] = async (path, init) => {
    const response = await fetch(new URL(path, url), { redirect: "manual", ...init });
    const text = (response.headers.get("Location") ?? "") + (await response.text());
    return { status: response.status, text, timing: response.headers.get("Server-Timing") ?? "" };
  };
  return {
    get,
    cron: async () => void (await get("/cdn-cgi/local/scheduled")),
    [Symbol.asyncDispose]: () => runtime.dispose(),
  };
}

/** Seconds from the start of `work` until the copy has caught up with it. */
async function secondsToFollow(blog: Blog, work: () => Promise<unknown>): Promise<number> {
  const milliseconds = await timed(async () => {
    await work();
    for (;;) {
      const [job] = await runSql(blog.mysqlUrl, "select cause from jobs where id = 'standby'");
      if (!job) return;
      if (job.cause) throw new Error(`The standby job failed: ${job.cause}`);
      await sleep(250);
    }
  });
  return milliseconds / 1000;
}

async function keepCopy(bench: Bench, blog: Blog): Promise<Map<string, string>> {
  await using site = await serve(bench, blog);
  await runSql(blog.mysqlUrl, "delete from jobs");
  const fill = await secondsToFollow(blog, site.cron);
  const stamp = Date.now();
  const writes = await withOwnerToken(blog.databaseUrl, async (token) => {
    const follow = (method: string, path: string, body: object): Promise<number> =>
      secondsToFollow(blog, async () => {
        const init = { method, headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify(body) };
        const { status, text } = await site.get(`/api/v1${path}`, init);
        if (status >= 300) throw new Error(`${method} ${path} answered ${text}`);
      });
    return [
      await follow("POST", "/posts/1/comments", { body: `At ${stamp}` }),
      await follow("PATCH", "/settings", { description: `At ${stamp}` }),
      await follow("PATCH", "/me", { bio: `At ${stamp}` }),
    ];
  });
  printTable(
    `Seconds until the standby copy of ${POSTS.toLocaleString("en")} posts has followed`,
    ["the first fill", "a comment", "a setting", "a profile, which checks every post"],
    [[fill, ...writes.map((seconds) => against(seconds, "≤", 60))]],
  );

  const pages = new Map<string, string>();
  for (const path of [...SAMPLED_POSTS, ...LISTS]) pages.set(path, (await site.get(path)).text);
  return pages;
}

export async function standby(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, POSTS);
  const live = await keepCopy(bench, blog);

  blog.intercept = (_query, _request, response) => response.destroy();
  await using site = await serve(bench, blog);
  const times = new Map<string, number>();
  for (const [path, expected] of live) {
    const read = async (): Promise<void> => {
      const { text, timing } = await site.get(path);
      if (text !== expected || !timing.includes("standby")) throw new Error(`The copy gave another page for ${path}.`);
    };
    times.set(path, await timed(read));
  }
  const [first = 0, ...later] = SAMPLED_POSTS.map((path) => times.get(path) ?? 0);
  printTable(
    `Milliseconds for a new isolate with the database gone. All ${live.size} pages were the same as with it`,
    ["its first post", "later posts, median", ...LISTS],
    [[first, percentile(later, 0.5), ...LISTS.map((path) => times.get(path) ?? 0)]],
  );
}
