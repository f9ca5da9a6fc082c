import { env } from "cloudflare:workers";
import { Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { POST_FILE, readPostFile } from "../../../src/app/transfer/format.ts";
import { control } from "../../support/connection.ts";
import { clock, PASSWORD, SETUP_TOKEN } from "../../support/site.ts";

export const backupsOf = async (site) => (await site.owner.call("GET /backups")).items;

export async function backUp(site) {
  clock.advance({ seconds: 1 });
  await site.owner.call("POST /backups");
  return (await backupsOf(site))[0];
}

export async function nightPasses(site, days = 1) {
  clock.advance({ days });
  await site.cron();
}

/** As a new database is, whose first account has the id 1. */
export async function emptyDatabase(site) {
  await control("empty");
  await site.sql("truncate table users");
}

/** The bucket stays. The owner then sets a site up through the form, and this gives the page that they land on. */
export async function loseDatabase(site, person = {}) {
  await emptyDatabase(site);
  site.queue = [];
  site.restart();
  clock.advance({ seconds: 5 });
  site.owner = site.stranger();
  const account = { name: "New", username: "owner", email: "owner@example.com", password: `${PASSWORD}!`, ...person };
  const answer = await site.owner.submit("/setup", { ...account, siteTitle: "New blog", setupToken: SETUP_TOKEN });
  return site.owner.follow(answer);
}

export const keysUnder = async (prefix) => (await env.MEDIA.list({ prefix })).objects.map(({ key }) => key);

/** Every entry's bytes, checked against its checksum, and the records of each kind. */
export async function opened(zip) {
  const entries = await new ZipReader(new Uint8ArrayReader(zip), { useWebWorkers: false }).getEntries();
  const [files, records] = [{}, { posts: [] }];
  for (const entry of entries) {
    const name = entry.filename;
    if (name in files) throw new Error(`The zip holds ${name} twice.`);
    files[name] = Buffer.from(await entry.arrayBuffer({ checkCrc32: true }));
    const text = files[name].toString();
    if (POST_FILE.test(name)) records.posts.push(readPostFile(text));
    if (name.endsWith(".jsonl"))
      records[name.slice(0, -".jsonl".length)] = text.split("\n").flatMap((line) => (line ? JSON.parse(line) : []));
  }
  return { entries: files, ...records };
}

export const downloaded = async (site, { id }, query = "") =>
  opened((await site.owner.api(`GET /backups/${id}/zip${query}`)).bytes);
