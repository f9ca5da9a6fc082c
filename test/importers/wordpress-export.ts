import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readWordPress } from "../../importers/wordpress/reader.ts";
import { sourceAt } from "./folder.ts";

const cdata = (text) => `<![CDATA[${String(text).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;

export const fields = (values, prefix = "wp:") =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `<${prefix}${name}>${cdata(value)}</${prefix}${name}>`)
    .join("");

export const comment = (values) =>
  `<wp:comment>${fields({ author: "Reader", content: "Hello", approved: 1, ...values }, "wp:comment_")}</wp:comment>`;

export function item({ title = "Title", link, body = "", creator, meta = {}, inside = "", ...rest } = {}) {
  const own = { post_id: 1, post_type: "post", status: "publish", post_date_gmt: "2020-03-04 05:06:07", ...rest };
  const metas = Object.entries(meta).map(
    ([key, value]) => `<wp:postmeta>${fields({ key, value }, "wp:meta_")}</wp:postmeta>`,
  );
  const common = fields({ title, link, "dc:creator": creator, "content:encoded": body }, "");
  return `<item>${common}${fields(own)}${metas.join("")}${inside}</item>`;
}

export const attachment = (post_id, name, rest = {}) =>
  item({ post_id, post_type: "attachment", status: "inherit", attachment_url: `https://old.example/${name}`, ...rest });

export const wxr = (parts, home = "https://old.example") => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/">
<channel><wp:base_blog_url>${home}</wp:base_blog_url>
${[parts].flat().join("\n")}
</channel>
</rss>`;

export async function findingsIn(path, options) {
  const all = (await Array.fromAsync(readWordPress(sourceAt(path), options))).filter(({ kind }) => kind !== "progress");
  const found = (kind) => all.filter((finding) => finding.kind === kind);
  return { all, found, records: (kind) => found(kind).map(({ record }) => record) };
}

export async function withFile(content, use) {
  const folder = await mkdtemp(join(tmpdir(), "flyleaf-wxr-"));
  try {
    await writeFile(join(folder, "export.xml"), content);
    return await use(join(folder, "export.xml"));
  } finally {
    await rm(folder, { recursive: true });
  }
}

export const readFile = (content) => withFile(content, findingsIn);

export const read = (parts, home) => readFile(wxr(parts, home));

export async function readPost(values, ...others) {
  const [{ record, notes }] = (await read([item(values), ...others])).found("posts");
  return { ...record, notes };
}
