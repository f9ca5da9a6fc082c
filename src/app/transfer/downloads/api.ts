import * as z from "zod";
import { endpoint, isoTime } from "../../../core/api/endpoint.ts";
import { listOf, paging } from "../../../core/api/paging.ts";
import { receipt } from "../records.ts";
import {
  clearDownloads,
  countDownloads,
  downloadBatch,
  listProblems,
  requestDownloads,
  retryDownloads,
} from "./manage.ts";

const problem = z.object({
  url: z.string(),
  cause: z.string(),
  attempts: z.int(),
  retryAt: isoTime.nullable().describe("Null once it has failed for good."),
});

export const downloadEndpoints = [
  endpoint(
    {
      route: "POST /import/downloads",
      summary: "Have the site fetch images and files from the old site",
      body: downloadBatch,
      answer: z.object({ items: z.array(receipt) }),
    },
    async ({ app, user, body }) => ({ items: await requestDownloads(app, user, body) }),
  ),
  endpoint(
    {
      route: "GET /import/downloads",
      summary: "Count the downloads from the old site, and list those whose last attempt failed",
      query: paging,
      answer: listOf(problem).extend({ waiting: z.int(), copied: z.int(), failed: z.int() }),
    },
    async ({ app, user, query }) => ({
      ...(await countDownloads(app, user)),
      ...(await listProblems(app, user, query)),
    }),
  ),
  endpoint({ route: "POST /import/downloads/retry", summary: "Try the failed downloads again" }, ({ app, user }) =>
    retryDownloads(app, user),
  ),
  endpoint(
    { route: "DELETE /import/downloads", summary: "Stop the downloads, and clear their list" },
    ({ app, user }) => clearDownloads(app, user),
  ),
];
