import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished, vi } from "vitest";
import { withApi } from "../../cli/api.ts";
import { writeExport } from "../../importers/flyleaf/write.ts";

it("fetches a file again when its connection breaks halfway, and stores it once", async () => {
  const [source, content] = [`/media/${"a".repeat(32)}.png`, "first half, second half"];
  let downloads = 0;
  const server = createServer(({ url }, response) => {
    if (url !== source) {
      const items = url.includes("kind=media") ? [{ source, createdAt: "2026-03-10T12:00:00Z" }] : [];
      return response.end(JSON.stringify({ items, nextCursor: null }));
    }
    if (++downloads > 1) return response.end(content);
    response.writeHead(200, { "Content-Length": content.length }).write(content.slice(0, 10), () => response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("FLYLEAF_TOKEN", "token");
  onTestFinished(() => {
    server.close();
    vi.unstubAllEnvs();
  });

  const chunks = [];
  const output = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  const site = `127.0.0.1:${server.address().port}`;
  const { missing } = await withApi({ site, data: "" }, (api) => writeExport(api, output, { passwords: false }));
  const halves = Buffer.concat(chunks)
    .toString("latin1")
    .match(/(first|second) half/g);
  expect([downloads, missing, halves]).toEqual([2, [], ["first half", "second half"]]);
});
