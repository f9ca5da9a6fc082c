import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { fileForm, pdf, SAMPLES, wav } from "../../support/files.ts";
import { png } from "../../support/png.ts";
import { startLiveSite } from "../live-site.ts";

const ARTICLE = readFileSync(join(import.meta.dirname, "../../support/every-block.md"), "utf8");
const UPLOADS = [
  ["media", png(30, 10), "a.png"],
  ["media", png(15, 10), "b.png"],
  ["media", png(10, 10), "c.png"],
  ["files", wav(), "Curlews.wav"],
  ["files", SAMPLES.webm, "Flood.webm"],
  ["files", pdf(), "Tables.pdf"],
];

it("takes an article with every block to another site, with its pictures and files", async () => {
  const [old, next] = await Promise.all([startLiveSite(), startLiveSite()]);
  onTestFinished(() => Promise.all([old.stop(), next.stop()]));
  await Promise.all([old.setUpAnew(), next.setUpAnew()]);
  const paths = [];
  for (const [kind, bytes, name] of UPLOADS)
    paths.push((await old.owner.call(`POST /${kind}`, fileForm(bytes, name))).path);
  const body = ARTICLE.replace(/upload-(\d)/g, (_, number) => paths[number - 1]);
  const { slug, html } = await old.owner.call("POST /posts", { title: "Every block", body, status: "published" });
  expect(html.match(/block-(?:file|video)"/g)).toHaveLength(3);

  const backup = join(old.data, "backup.zip");
  expect(await old.flyleaf("export", backup)).toMatchObject({ code: 0 });
  expect(await next.flyleaf("import", backup)).toMatchObject({ code: 0 });

  const stored = (site) => site.sql("select body, html from posts where slug = ?", [slug]);
  expect(await stored(next)).toEqual([{ body, html: (await stored(old))[0].html }]);
  for (const path of paths) {
    const [was, is] = [await old.get(path), await next.get(path)];
    expect([is.status, is.text], path).toEqual([200, was.text]);
  }
});
