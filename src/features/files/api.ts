import * as z from "zod";
import type { StoredFile } from "../../../drizzle/files.ts";
import { endpoint, isoTime } from "../../core/api/endpoint.ts";
import { listOf, paging } from "../../core/api/paging.ts";
import { dbContextOf } from "../../core/app.ts";
import type { Site } from "../../core/site.ts";
import { usesInPosts } from "../media/uses.ts";
import { filePath } from "./file.ts";
import { FILE_KINDS, formatOf, MAX_FILE_MEGABYTES } from "./formats/table.ts";
import { findFile, listFiles, renameFile } from "./library.ts";
import { fileChanges, fileSearch } from "./schemas.ts";
import { uploadFile } from "./upload.ts";

const fileAnswer = z.object({
  id: z.int(),
  url: z.string(),
  path: z.string().describe("The same without the site's address, which is best in a post."),
  name: z.string(),
  kind: z.enum(FILE_KINDS),
  type: z.string().describe("The media type, as the bytes tell it."),
  size: z.int().describe("In bytes."),
  width: z.int().nullable().describe("Of a video, if its headers tell."),
  height: z.int().nullable(),
  uploaderId: z.int(),
  createdAt: isoTime,
});

const fullAnswer = fileAnswer.extend({
  uses: z.array(z.object({ kind: z.string(), label: z.string(), path: z.string().nullable() })),
});

function fileJson(site: Site, file: StoredFile): z.input<typeof fileAnswer> {
  const path = filePath(file);
  return { ...file, ...formatOf(file.extension), url: site.url + path, path, size: file.bytes };
}

export const fileEndpoints = [
  endpoint(
    {
      route: "POST /files",
      summary: `Upload a PDF, audio, video, an archive or an office document of up to ${MAX_FILE_MEGABYTES} MB`,
      upload: true,
      status: 201,
      answer: fileAnswer,
    },
    async ({ c, app, user }) => fileJson(await app.site(), await uploadFile(app, user, c.req.raw)),
  ),
  endpoint(
    {
      route: "GET /files",
      summary: "List or search files, newest first",
      query: fileSearch.extend(paging.shape),
      answer: listOf(fileAnswer),
    },
    async ({ app, user, query }) => {
      const [site, list] = await Promise.all([app.site(), listFiles(app, user, query, query)]);
      return { ...list, items: list.items.map((file) => fileJson(site, file)) };
    },
  ),
  endpoint(
    { route: "GET /files/:id", summary: "Read a file's details and uses", answer: fullAnswer },
    async ({ app, user, id }) => {
      const file = await findFile(app.db, user, id);
      const [site, uses] = await Promise.all([app.site(), usesInPosts(dbContextOf(app), user, file.hash)]);
      return { ...fileJson(site, file), uses };
    },
  ),
  endpoint(
    { route: "PATCH /files/:id", summary: "Rename a file", body: fileChanges, answer: fileAnswer },
    async ({ app, user, id, body }) => fileJson(await app.site(), await renameFile(app, user, id, body)),
  ),
];
