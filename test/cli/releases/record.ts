// Records a new format in test/formats/N: `node bin/run.js node test/cli/releases/record.ts N`.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "@planetscale/database";
import { packagePath } from "../../../cli/paths.ts";
import { startLiveSite } from "../live-site.ts";
import { furnish } from "../moving/furnish.ts";

/** Each statement is on one line. The collation is left to the database, as the migrations leave it. */
async function dump({ sql }) {
  const statements = [];
  for (const table of (await sql("show tables")).flatMap(Object.values)) {
    const [{ "Create Table": definition }] = await sql(`show create table \`${table}\``);
    statements.push(definition.replace(/\s+/g, " ").replace(/ (?:ENGINE|DEFAULT CHARSET|COLLATE)=\w+/g, ""));
    for (const row of await sql(`select * from \`${table}\``)) {
      statements.push(format(`INSERT INTO \`${table}\` VALUES (?)`, [Object.values(row)]));
    }
  }
  return statements.map((statement) => `${statement};\n`).join("");
}

// This fails on a folder that exists: a released format is never recorded again.
const folder = packagePath("test", "formats", process.argv[2]);
mkdirSync(folder);
const site = await startLiveSite();
try {
  await site.setUpAnew();
  await furnish(site);
  await site.flyleaf("export", join(folder, "export.zip"), "--passwords");
  writeFileSync(join(folder, "site.sql"), await dump(site));
  writeFileSync(join(folder, "openapi.json"), `${JSON.stringify(await site.call("GET /openapi.json"), null, 1)}\n`);
} finally {
  await site.stop();
}
