import { once } from "node:events";
import { cpSync, renameSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { openEngine } from "../cli/local/engine.ts";
import { type GatewayOptions, startGateway } from "../cli/local/gateway.ts";
import { onServer } from "../cli/local/server-url.ts";
import { withOwnerToken } from "../cli/local/token.ts";
import { migrate } from "../cli/migrate/migrate.ts";
import { packagePath } from "../cli/paths.ts";
import { COMMENTS_A_POST, writeWordPressExport } from "./content.ts";
import { runSql } from "./mariadb.ts";
import { peakMegabytesOf, type Server, start } from "./processes.ts";
import { startWorkerd } from "./workerd.ts";

/** What every measurement gets: a scratch folder that holds the built Worker, and a MariaDB server. */
export interface Bench {
  folder: string;
  server: string;
}

export interface Blog extends AsyncDisposable {
  mysqlUrl: string;
  databaseUrl: string;
  variables: Record<string, string>;
  /** Runs before each statement, while it is set. */
  intercept?: GatewayOptions["intercept"];
  serve(options?: { cache?: boolean; folder?: string }): Promise<Server>;
}

export const OWNER = { username: "owner", name: "Owner", email: "owner@example.com", password: "quiet ink on linen" };
const SECRETS = { JWT_SECRET: crypto.randomUUID() + crypto.randomUUID(), SETUP_TOKEN: crypto.randomUUID() };

const nameFor = (posts: number): string => `flyleaf_bench_${posts}`;

/** Gives a folder that holds the built Worker as `worker.js`, behind another entry module. */
export function wrapWorker(bench: Bench, name: string, entry: string): string {
  const folder = join(bench.folder, name);
  cpSync(join(bench.folder, "worker"), folder, { recursive: true });
  renameSync(join(folder, "index.js"), join(folder, "worker.js"));
  writeFileSync(join(folder, "index.js"), entry);
  return folder;
}

async function connectBlog({ folder, server }: Bench, posts: number): Promise<Blog> {
  const mysqlUrl = onServer(server, nameFor(posts));
  const engine = await openEngine({ mysqlUrl });
  const gateway = await startGateway(engine, { intercept: (...call) => blog.intercept?.(...call) });
  const variables = { ...SECRETS, DATABASE_URL: gateway.url, SITE_URL: "https://blog.example" };
  const blog: Blog = {
    mysqlUrl,
    databaseUrl: gateway.url,
    variables,
    serve: ({ cache = true, folder: own = join(folder, "worker") } = {}) =>
      startWorkerd(own, cache ? variables : { ...variables, PAGE_CACHE_MB: "0" }),
    async [Symbol.asyncDispose]() {
      await gateway.close();
      await engine.close();
    },
  };
  await migrate(gateway.url);
  return blog;
}

async function isWhole({ server }: Bench, posts: number): Promise<boolean> {
  // Some measures add comments.
  const [row] = await runSql(onServer(server, nameFor(posts)), "select count(*) as comments from comments").catch(
    () => [],
  );
  return row?.comments >= posts * COMMENTS_A_POST;
}

/** Sets a new site up, and fills it with the real command. */
export async function importBlog(bench: Bench, posts: number): Promise<{ seconds: number; megabytes: number }> {
  const file = join(bench.folder, "blog.xml");
  await writeWordPressExport(file, posts);
  await runSql(bench.server, `drop database if exists ${nameFor(posts)}`);
  await using blog = await connectBlog(bench, posts);
  await using site = await blog.serve();
  const setup = { ...OWNER, setupToken: SECRETS.SETUP_TOKEN, siteTitle: "The diary" };
  await fetch(`${site.url}/api/v1/setup`, { method: "POST", body: JSON.stringify(setup) });

  const measured = await withOwnerToken(blog.databaseUrl, async (token) => {
    const began = performance.now();
    const args = [packagePath("cli", "main.ts"), "import", file, "--no-media", "--site", site.url];
    const command = start(process.execPath, args, { env: { FLYLEAF_TOKEN: token }, stdio: "ignore" });
    let megabytes = 0;
    using _watch = setInterval(() => {
      megabytes = Math.max(megabytes, peakMegabytesOf(command.pid ?? 0));
    }, 100);
    await once(command, "exit");
    return { seconds: (performance.now() - began) / 1000, megabytes };
  });
  await rm(file);
  if (!(await isWhole(bench, posts))) throw new Error(`The import of ${posts} posts is not complete.`);
  await runSql(blog.mysqlUrl, "analyze table posts, comments, post_terms, terms, redirects, search_entries");
  return measured;
}

export async function openBlog(bench: Bench, posts: number): Promise<Blog> {
  if (!(await isWhole(bench, posts))) await importBlog(bench, posts);
  return connectBlog(bench, posts);
}
