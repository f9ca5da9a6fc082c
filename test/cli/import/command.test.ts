import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { importCommand } from "../../../cli/import/command.ts";
import { folderOf } from "./folder.ts";

/** Plays the import route: it remembers sources, and refuses a whole batch that holds a post titled "Invalid". */
async function startSite() {
  const site = { sources: new Set(), batches: [], url: "" };
  const server = createServer(async (request, response) => {
    const answer = (status, body) => response.writeHead(status).end(JSON.stringify(body));
    const { items, dryRun } = await json(request);
    if (request.headers.authorization !== "Bearer right") return answer(401, {});
    if (items.some(({ title }) => title === "Invalid")) return answer(422, { detail: "That title is invalid." });
    site.batches.push(items.length);
    const receipts = items.map(({ source }) => ({
      source,
      outcome: site.sources.has(source) ? "present" : "imported",
    }));
    if (!dryRun) for (const { source } of items) site.sources.add(source);
    answer(200, { items: receipts });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  site.url = `http://127.0.0.1:${server.address().port}`;
  return site;
}

async function run(path, site, { token = "right", dryRun = false } = {}) {
  const lines = [];
  vi.stubEnv("FLYLEAF_TOKEN", token);
  vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  const error = await importCommand(path, { site: site.url, dryRun, media: true, data: "" }).catch((error) => error);
  return { output: lines.join(" ").replace(/\s+/g, " "), failure: error?.message };
}

const posts = (count, body) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`2020-01-02-${n}.md`, body]));

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("flyleaf import", () => {
  it("sends fifty posts at a time, and adds nothing when run again", async () => {
    const site = await startSite();
    const folder = folderOf(posts(60, "Hi"));
    expect(await run(folder, site)).toEqual({
      output: expect.stringContaining("Found 60 Imported 60"),
      failure: undefined,
    });
    expect(site.batches).toEqual([50, 10]);
    expect((await run(folder, site)).output).toContain("Imported 0 Already there 60 Skipped 0");
  });

  it("keeps a batch under two megabytes", async () => {
    const site = await startSite();
    await run(folderOf(posts(3, "word ".repeat(160_000))), site);
    expect(site.batches).toEqual([2, 1]);
  });

  it("changes nothing in a dry run", async () => {
    const site = await startSite();
    expect((await run(folderOf(posts(2, "Hi")), site, { dryRun: true })).output).toContain("Would import 2");
    expect(site.sources.size).toBe(0);
  });

  it("imports the rest when some files are bad, names them, and fails", async () => {
    const folder = folderOf({ ...posts(2, "Hi"), "cut.md": "---\ntitle", "invalid.md": "Hi" });
    const { output, failure } = await run(folder, await startSite());
    expect(output).toContain("no closing --- line. cut.md That title is invalid. invalid.md Found 4 Imported 2");
    expect(failure).toMatch(/^2 of 4 could not be imported/);
  });

  it("says what is wrong with the token, the address or the path", async () => {
    const site = await startSite();
    const folder = folderOf(posts(1, "Hi"));
    expect((await run(folder, site, { token: "" })).failure).toContain("FLYLEAF_TOKEN");
    expect((await run(folder, site, { token: "wrong" })).failure).toContain("did not accept the API token");
    expect((await run(folder, { url: site.url.replace("http", "ftp") })).failure).toContain("needs an https address");
    expect((await run(`${folder}/absent`, site)).failure).toContain("There is no file or folder");
    expect((await run(folderOf({}), site)).failure).toContain("no Markdown files");
  });
});
