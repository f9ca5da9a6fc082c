import { env } from "cloudflare:workers";
import { during } from "../../support/faults.ts";
import { clock } from "../../support/site.ts";

/** Lets the job run, and the one that it may ask for. */
export async function catchUp(site) {
  for (let turns = 0; turns < 2; turns++) {
    clock.advance({ seconds: 5 });
    await site.deliverJobs();
  }
}

export async function getAll(reader, paths) {
  const pages = [];
  for (const path of paths) pages.push(await reader.get(path));
  return pages;
}

/** What a new isolate answers with the database gone. */
export const fromStandby = async (site, ...paths) =>
  (await during({ fault: "down" }, () => getAll(site.otherIsolate(), paths))).result;

/** Everything in the copy, as one text. */
export async function storedText() {
  const { objects } = await env.MEDIA.list({ prefix: "standby/" });
  const texts = await Promise.all(objects.map(async ({ key }) => (await env.MEDIA.get(key)).text()));
  return texts.join("\n");
}

/** The keys that `work`, and the job after it, write. */
export async function keysWritten(site, work) {
  const keys = [];
  const put = (key, ...rest) => keys.push(key) && env.MEDIA.put(key, ...rest);
  site.env.MEDIA = new Proxy(env.MEDIA, { get: (bucket, name) => (name === "put" ? put : bucket[name].bind(bucket)) });
  await work();
  await catchUp(site);
  site.env.MEDIA = env.MEDIA;
  return keys.map((key) => key.replace(/^standby\/|\.json$/g, "").replace(/\/.*/, ""));
}
