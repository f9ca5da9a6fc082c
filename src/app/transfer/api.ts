import * as z from "zod";
import { endpoint } from "../../core/api/endpoint.ts";
import { postedForm } from "../../core/http/forms.ts";
import { CATALOG, KINDS } from "./catalog.ts";
import { downloadEndpoints } from "./downloads/api.ts";
import { exportPart, partRequest } from "./export/parts.ts";
import { batchOf } from "./import/batch.ts";
import { importedFile, importFile } from "./kinds/files.ts";
import { STORED_KINDS } from "./kinds/index.ts";
import { importedImage, importImage } from "./kinds/media.ts";
import { recordSource } from "./record-fields.ts";
import { receipt } from "./records.ts";

const receipts = z.object({ items: z.array(receipt) });

const batchEndpoints = KINDS.flatMap((kind) => {
  const { importBatch } = STORED_KINDS[kind];
  if (!importBatch) return [];
  return endpoint(
    {
      route: `POST /import/${kind}`,
      summary: `Import ${kind}, as an export holds them`,
      body: batchOf(CATALOG[kind].batchSize),
      answer: receipts,
    },
    async ({ app, user, body }) => ({ items: await importBatch(app, user, body) }),
  );
});

export const transferEndpoints = [
  ...batchEndpoints,
  ...downloadEndpoints,
  endpoint(
    {
      route: "GET /import/media",
      summary: "Find the image that an import brought",
      query: z.object({ source: recordSource }),
      answer: z.object({ url: z.string().nullable() }),
    },
    async ({ app, user, query }) => ({ url: await importedImage(app, user, query.source) }),
  ),
  endpoint(
    {
      route: "POST /import/media",
      summary: "Import an image, with its JSON in the field `record`",
      upload: true,
      answer: receipt,
    },
    async ({ c, app, user }) => importImage(app, user, await postedForm(c)),
  ),
  endpoint(
    {
      route: "GET /import/files",
      summary: "Find the file that an import brought",
      query: z.object({ source: recordSource }),
      answer: z.object({ url: z.string().nullable() }),
    },
    async ({ app, user, query }) => ({ url: await importedFile(app, user, query.source) }),
  ),
  endpoint(
    {
      route: "POST /import/files",
      summary: "Import a file, with its JSON in the field `record`",
      upload: true,
      answer: receipt,
    },
    ({ c, app, user }) => importFile(app, user, c.req.raw),
  ),
  endpoint(
    {
      route: "GET /export",
      summary: "Read the site's records of one kind, a part at a time",
      query: partRequest,
      answer: z.object({ items: z.array(z.looseObject({ source: recordSource })), nextCursor: z.string().nullable() }),
    },
    ({ app, user, query }) => exportPart(app, user, query),
  ),
];
