import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { openEngine } from "../../../cli/local/engine.ts";
import { packagePath } from "../../../cli/paths.ts";
import { readPostFile } from "../../../src/app/transfer/format.ts";
import { RENDER_VERSION } from "../../../src/features/posts/content.ts";
import { OWNER, startLiveSite } from "../live-site.ts";
import { unzip } from "../moving/zip.ts";
import { apiBreaks } from "./api-breaks.ts";

let site;
beforeAll(async () => {
  site = await startLiveSite();
});
afterAll(() => site?.stop());

const inFormat = (version, name) => packagePath("test", "formats", version, name);
const releasedApi = (version) => JSON.parse(readFileSync(inFormat(version, "openapi.json"), "utf8"));

/** An export as data, so that a later one may have more fields. */
async function contentsOf(path) {
  const files = Object.entries(await unzip(path)).map(([name, bytes]) => {
    const text = Buffer.from(bytes, "latin1").toString();
    if (name.startsWith("posts/")) return [name, readPostFile(text)];
    return [
      name,
      name.endsWith(".jsonl")
        ? text
            .split("\n")
            .filter(Boolean)
            .map((line) => JSON.parse(line))
        : bytes,
    ];
  });
  const { "flyleaf.json": _manifest, ...contents } = Object.fromEntries(files);
  // Whoever restores a site keeps the password that they set it up with, and these two are named by their content.
  for (const field of ["passwordHash", "emailConfirmedAt"]) delete contents["people.jsonl"][0][field];
  for (const record of [...contents["settings.jsonl"], ...contents["menu.jsonl"]]) delete record.source;
  return contents;
}

async function expectTheRecordedSite(site, version) {
  const again = join(site.data, "again.zip");
  expect(await site.flyleaf("export", again, "--passwords")).toMatchObject({ code: 0 });
  expect(await contentsOf(again)).toMatchObject(await contentsOf(inFormat(version, "export.zip")));
  const page = await site.follow(site.get("/first-name"));
  expect(page.texts(".site-title, .prose em, .said")).toEqual([
    "",
    "waits",
    expect.stringContaining("First <b>line</b>"),
    "A reply",
  ]);
  expect((await site.get(page.attrs(".prose img", "src")[0])).status).toBe(200);
  expect((await site.get("/search?q=写真")).texts(".card h2")).toEqual([expect.stringContaining("The heron")]);
  expect((await site.stranger().submit("/login", OWNER)).status).toBe(303);
}

describe.each(readdirSync(packagePath("test", "formats")))("format %s", (version) => {
  it("restores its export", async () => {
    await site.setUpAnew();
    expect(await site.flyleaf("import", inFormat(version, "export.zip"))).toMatchObject({ code: 0 });
    await expectTheRecordedSite(site, version);
  });

  // The bucket, with the images, comes from the test before.
  it("migrates its database", async () => {
    const upgraded = await startLiveSite(async ({ data, mysqlUrl }) => {
      cpSync(join(site.data, "storage"), join(data, "storage"), { recursive: true });
      const engine = await openEngine({ dataDir: join(data, "database"), mysqlUrl });
      for (const line of readFileSync(inFormat(version, "site.sql"), "utf8").trim().split("\n"))
        await engine.execute(line);
      await engine.close();
    });
    onTestFinished(upgraded.stop);
    await vi.waitFor(async () => expect(await upgraded.sql("select kind, cause from jobs")).toEqual([]), 30_000);
    const outdated = `select id from posts where render_version < ${RENDER_VERSION}`;
    expect([
      await upgraded.sql(outdated),
      await upgraded.sql("select id from events where type = 'post.published'"),
    ]).toEqual([[], []]);
    await expectTheRecordedSite(upgraded, version);
  });

  it("keeps its API", async () => {
    expect(apiBreaks(releasedApi(version), await site.call("GET /openapi.json"))).toEqual([]);
  });
});

it("notices each kind of change that would break a client, and no addition", () => {
  const changed = releasedApi("1");
  const { post, get } = changed.paths["/posts"];
  const request = post.requestBody.content["application/json"].schema;
  const answer = post.responses[201].content["application/json"].schema;
  delete changed.paths["/trash"];
  get.security.pop();
  Object.assign(request.properties, { colour: { type: "string" }, title: { type: "string", maxLength: 5 } });
  request.required.push("body");
  delete answer.properties.shortUrl;
  Object.assign(answer.properties, { colour: { type: "string" }, id: { type: "string" } });
  expect(apiBreaks(releasedApi("1"), changed).sort()).toEqual([
    "delete /trash is gone",
    "get /posts needs a sign-in",
    "post /posts answer.id may now be string",
    "post /posts answer.shortUrl is gone",
    "post /posts body has another required",
    "post /posts body.title has another maxLength",
  ]);
});
