import { join } from "node:path";
import { readGhost } from "../../importers/ghost/reader.ts";
import { folderOf, sourceAt } from "./folder.ts";

export const ID = "605ac141a2d5a6aa9e101ebd";

export const post = (fields = {}) => ({
  id: ID,
  uuid: "u-1",
  title: "Tea",
  slug: "tea",
  status: "published",
  ...fields,
});
export const exportOf = (data) => JSON.stringify({ db: [{ meta: { version: "5.0.0" }, data }] }, null, 1);
export const fileOf = (content) => join(folderOf({ "blog.json": content }), "blog.json");
export const readFile = (content) => Array.fromAsync(readGhost(sourceAt(fileOf(content))));
export const readTables = (data) => readFile(exportOf(data));
export const readPost = async (fields, tables = {}) =>
  (await readTables({ posts: [post(fields)], ...tables })).find(({ kind, failed }) => kind === "posts" || failed);
