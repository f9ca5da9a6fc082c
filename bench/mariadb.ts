import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { userInfo } from "node:os";
import { join } from "node:path";
import mysql from "mysql2/promise";
import { onServer } from "../cli/local/server-url.ts";
import { freePort, start, whenReady } from "./processes.ts";

export async function runSql(url: string, sql: string): Promise<mysql.RowDataPacket[]> {
  const connection = await mysql.createConnection(url);
  try {
    return (await connection.query<mysql.RowDataPacket[]>(sql))[0];
  } finally {
    await connection.end();
  }
}

/** The server in MYSQL_URL, where the generated blogs stay for the next run, or else one for this run alone. */
export async function openMariadb(folder: string, cleanup: AsyncDisposableStack): Promise<string> {
  if (process.env.MYSQL_URL) return onServer(process.env.MYSQL_URL);
  const [port, password, socketPath] = [await freePort(), randomUUID(), join(folder, "mariadb.sock")];
  const { username } = userInfo();
  const options = ["--no-defaults", `--datadir=${join(folder, "mariadb")}`, `--user=${username}`];
  execFileSync("mariadb-install-db", [...options, "--skip-test-db"], { stdio: "ignore" });
  const network = ["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${socketPath}`];
  const sizes = ["--max-allowed-packet=64M", "--innodb-buffer-pool-size=2G"];
  cleanup.use(start("mariadbd", [...options, ...network, ...sizes], { stdio: "ignore" }));
  await whenReady(async () => {
    const connection = await mysql.createConnection({ socketPath, user: username });
    await connection.query("grant all on *.* to flyleaf@'127.0.0.1' identified by ?", [password]);
    await connection.end();
  });
  return `mysql://flyleaf:${password}@127.0.0.1:${port}/`;
}
