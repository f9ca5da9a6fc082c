// One runner's database. The Worker reaches it through the gateway, as production reaches PlanetScale. The tests' own
// housekeeping goes to a second server, since one call there is far cheaper than a statement for each table.
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { parentPort } from "node:worker_threads";
import { migrate } from "../../cli/migrate/migrate.ts";
import { openTestDatabase } from "../cli/database.ts";
import { faultInjector } from "./fault-injector.ts";
import { oldSite } from "./old-site.ts";

const database = await openTestDatabase();
await migrate(database.url);
const sql = (query) => database.engine.execute(query);
const names = async (query) => (await sql(query)).rows.map(([name]) => String(name));

const sums = new Map();
for (const table of await names("show tables")) {
  const columns = (await names(`show columns from \`${table}\``)).map((column) => `hex(\`${column}\`)`);
  sums.set(table, `select coalesce(sum(crc32(concat_ws(',', ${columns}))), 0) from \`${table}\``);
}
const tables = [...sums.keys()].filter((table) => table !== "flyleaf_migrations");
/** The tables that a statement has named since they were emptied, unless it only read. No other can hold a row. */
const written = new Set(tables);

/** The last checksums, until a statement does anything but read. */
let latestSums;

const injector = faultInjector();
const { url } = await database.connect({
  intercept(query, request, response) {
    const start = query.slice(0, 100);
    if (!/^[( ]*select\b/i.test(start)) {
      latestSums = undefined;
      for (const table of tables) if (start.includes(table)) written.add(table);
    }
    return injector.intercept(query, request, response);
  },
});

let old;

const ACTIONS = {
  async serveOldSite(answers) {
    old?.close();
    old = await oldSite(answers);
    return old.url;
  },
  changeOldSite: (answers) => void Object.assign(old.answers, answers),
  askedOfOldSite: () => old.asked,
  plan: injector.follow,
  seen: injector.seen,
  async empty() {
    for (const table of written) {
      const { matchedRows } = await sql(`delete from \`${table}\` limit 201`);
      // No statement may delete very many rows, and the embedded database would keep them in its indexes.
      if (matchedRows > 200) await sql(`truncate table \`${table}\``);
    }
    written.clear();
    latestSums = undefined;
  },
  async checksums() {
    latestSums ??= sql(`select ${tables.map((table, n) => `(${written.has(table) ? sums.get(table) : 0}) as c${n}`)}`);
    const { rows } = await latestSums;
    return Object.fromEntries(tables.map((table, n) => [table, String(rows[0][n])]));
  },
};

const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
  response.end(JSON.stringify((await ACTIONS[request.url.slice(1)](await json(request))) ?? null));
});
await once(server.listen(0, "127.0.0.1"), "listening");
parentPort.postMessage({ databaseUrl: url, controlUrl: `http://127.0.0.1:${server.address().port}` });

await once(parentPort, "message");
server.close().closeAllConnections();
await database.close();
process.exit();
