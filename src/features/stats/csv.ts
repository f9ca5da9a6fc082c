import { postPath } from "../../core/http/paths.ts";
import { csvLine } from "../../core/text/csv.ts";
import { countryName } from "./names.ts";
import type { Counts, Report } from "./report.ts";

export const TABLES = ["days", "posts", "paths", "referrers", "countries", "subscribers"] as const;

export type Table = (typeof TABLES)[number];

type Row = (string | number)[];

function withCounts<T extends Counts>(heading: string[], rows: T[], cells: (row: T) => Row): Row[] {
  return [[...heading, "views", "visitors"], ...rows.map((row) => [...cells(row), row.views, row.visitors])];
}

const ROWS: Record<Table, (report: Report) => Row[]> = {
  days: ({ days }) => withCounts(["day"], days, ({ day }) => [day]),
  posts: ({ posts }) => withCounts(["title", "path"], posts, (post) => [post.title, postPath(post)]),
  paths: ({ paths }) => withCounts(["path"], paths, ({ name }) => [name]),
  referrers: ({ referrers }) => withCounts(["referrer"], referrers, ({ name }) => [name]),
  countries: ({ countries }) =>
    withCounts(["code", "country"], countries, ({ name }) => [name, countryName(name) ?? ""]),
  subscribers: ({ subscribers }) => [
    ["day", "joined", "left", "total"],
    ...(subscribers ?? []).map(({ day, joined, left, total }) => [day, joined, left, total]),
  ],
};

/** The byte-order mark tells Excel that it is UTF-8. */
export function csvFile(report: Report, table: Table): File {
  const lines = ROWS[table](report).map((row) => csvLine(row.map(String)));
  return new File(
    ["\uFEFF", ...lines],
    `${report.post?.slug ?? "statistics"}-${table}-${report.from}-${report.to}.csv`,
  );
}
