import * as z from "zod";
import { endpoint } from "../../core/api/endpoint.ts";
import { rowId } from "../../core/http/validation.ts";
import { csvFile, TABLES } from "./csv.ts";
import { periodQuery } from "./ranges.ts";
import { deleteStatistics } from "./remove.ts";
import { LONGEST_LIST, readReport } from "./report.ts";

const selection = periodQuery.extend({ postId: rowId.optional().describe("For the numbers of one post or page.") });

const day = z.string().meta({ format: "date" });
const counts = z.object({
  views: z.int(),
  visitors: z.int().describe("The sum of each day's, since nobody is recognised from one day to the next."),
});
const named = (description: string) => z.array(counts.extend({ name: z.string().describe(description) }));

const reportAnswer = counts.extend({
  from: day,
  to: day,
  since: day.nullable().describe("The first day that has any numbers."),
  previous: counts.extend({ from: day, to: day }).describe("As many days, ending the day before."),
  days: z.array(counts.extend({ day })),
  posts: z.array(counts.extend({ id: z.int(), title: z.string(), slug: z.string() })),
  paths: named("A page that is not a post, such as / or /tag/ink, or (other)."),
  referrers: named("A host, or (direct), (this site) or (other)."),
  countries: named("A two-letter code, or (unknown)."),
  subscribers: z
    .array(z.object({ day, joined: z.int(), left: z.int(), total: z.int() }))
    .nullable()
    .describe("Null unless the numbers are the whole site's."),
});

export const statsEndpoints = [
  endpoint(
    {
      route: "GET /stats",
      summary: "Read the views and visitors of the site or, as an author, of your own posts",
      query: selection.extend({ limit: z.int().min(1).max(LONGEST_LIST).default(20).describe("Of each list.") }),
      answer: reportAnswer,
    },
    ({ app, user, query }) => readReport(app, user, query),
  ),
  endpoint(
    {
      route: "GET /stats/csv",
      summary: "Download one table of the statistics",
      query: selection.extend({ table: z.enum(TABLES).default("days") }),
      download: "text/csv",
    },
    async ({ app, user, query }) =>
      csvFile(await readReport(app, user, { ...query, limit: LONGEST_LIST }), query.table),
  ),
  endpoint({ route: "DELETE /stats", summary: "Delete all views and visitors" }, ({ app, user }) =>
    deleteStatistics(app, user),
  ),
];
