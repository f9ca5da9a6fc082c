import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import type { Bench } from "./blog.ts";
import { generatePosts, slugOf, titleOf } from "./content.ts";
import { checkedPage } from "./load.ts";
import { runSql } from "./mariadb.ts";
import { freePort, start, whenReady } from "./processes.ts";

const PACKAGE = "/usr/share/wordpress";
const DATABASE = "flyleaf_bench_wordpress";

export interface WordPress extends AsyncDisposable {
  url: string;
  /** Posts with their tags, and without comments, through its own function. */
  insertsASecond: number;
}

function configure(root: string, server: URL, url: string): void {
  const constants = {
    DB_NAME: DATABASE,
    DB_USER: decodeURIComponent(server.username),
    DB_PASSWORD: decodeURIComponent(server.password),
    DB_HOST: server.host,
    DB_CHARSET: "utf8mb4",
    WP_HOME: url,
    WP_SITEURL: url,
    WP_HTTP_BLOCK_EXTERNAL: true,
    DISABLE_WP_CRON: true,
  };
  const lines = Object.entries(constants).map(([name, value]) => `define('${name}', ${JSON.stringify(value)});`);
  rmSync(join(root, "wp-config.php"));
  writeFileSync(
    join(root, "wp-config.php"),
    `<?php ${lines.join("\n")}\n$table_prefix = 'wp_';\nrequire_once ABSPATH . 'wp-settings.php';`,
  );
}

function serverConfigs(root: string, port: number): { fpm: string; nginx: string } {
  const socket = join(root, "php.sock");
  const temporary = ["client_body", "fastcgi", "proxy", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${root};`);
  return {
    fpm: `[global]\nerror_log = ${root}/php.log\n[www]\nlisten = ${socket}\npm = static\npm.max_children = 4\n`,
    nginx: `daemon off; master_process off; pid ${root}/nginx.pid; events {}
      http { access_log off; ${temporary.join(" ")}
        server { listen 127.0.0.1:${port};
          location / { include /etc/nginx/fastcgi_params; fastcgi_pass unix:${socket};
            fastcgi_param HTTP_HOST 127.0.0.1:${port};
            fastcgi_param SCRIPT_NAME /index.php; fastcgi_param SCRIPT_FILENAME ${root}/index.php; } } }`,
  };
}

/** Debian's package with its default theme, behind nginx and php-fpm with opcache, if those are installed. */
export async function startWordPress({ folder, server }: Bench, posts: number): Promise<WordPress | undefined> {
  const fpm = readdirSync("/usr/sbin").find((name) => name.startsWith("php-fpm"));
  if (!fpm || !existsSync(PACKAGE) || !existsSync("/usr/sbin/nginx")) return undefined;
  const [root, port] = [join(folder, "wordpress"), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  execFileSync("sh", ["-c", 'cp -RL "$0" "$1" 2>/dev/null; test -d "$1"', PACKAGE, root]);
  configure(root, new URL(server), url);
  await runSql(server, `drop database if exists ${DATABASE}`);
  await runSql(server, `create database ${DATABASE}`);
  copyFileSync(join(import.meta.dirname, "wordpress.php"), join(root, "fill.php"));
  writeFileSync(join(root, "posts.json"), JSON.stringify([...generatePosts(posts)]));
  const insertsASecond = Number(
    execFileSync("php", ["-d", "error_reporting=1", "fill.php", "posts.json"], { cwd: root }),
  );

  for (const [name, text] of Object.entries(serverConfigs(root, port))) writeFileSync(join(root, `${name}.conf`), text);
  await using running = new AsyncDisposableStack();
  const asRoot = userInfo().uid === 0 ? ["--allow-to-run-as-root"] : [];
  running.use(start(`/usr/sbin/${fpm}`, ["-F", "-d", "opcache.enable=1", "-y", join(root, "fpm.conf"), ...asRoot]));
  running.use(start("/usr/sbin/nginx", ["-e", join(root, "nginx.log"), "-c", join(root, "nginx.conf")]));
  await whenReady(() => checkedPage(`${url}/${slugOf(1)}`, titleOf(1), undefined, { redirect: "manual" }));
  const started = running.move();
  return { url, insertsASecond, [Symbol.asyncDispose]: () => started.disposeAsync() };
}
