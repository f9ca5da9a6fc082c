import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { postStatsPath, type Query, withQuery } from "../../../core/http/paths.ts";
import { countryName, DIRECT, isPlaceholder, OTHER, THIS_SITE } from "../names.ts";
import type { Counts, PostCounts, Report } from "../report.ts";
import { figure } from "./format.ts";

type Ranked = Counts & { label: Child };

const PATH_NAMES: Record<string, string> = {
  "/": "Home",
  "/-/posts": "Latest posts",
  "/-/subscribe": "Subscribe",
  "/archive": "Archive",
  "/search": "Search",
};

const REFERRER_NAMES: Record<string, string> = {
  [DIRECT]: "Direct or unknown",
  [THIS_SITE]: "Elsewhere on this site",
  [OTHER]: "Other sites",
};

export const rankedPosts = (posts: PostCounts[], period: Query = {}): Ranked[] =>
  posts.map((post) => ({ ...post, label: <a href={withQuery(postStatsPath(post), period)}>{post.title}</a> }));

const pathLabel = (path: string): Child =>
  isPlaceholder(path) ? "Pages that do not exist" : <a href={encodeURI(path)}>{PATH_NAMES[path] ?? path}</a>;

/** Referrers are not links, since anyone can put a name on that list. */
export const RANKINGS = {
  posts: { title: "Posts and pages", column: "Title", rows: ({ posts }, period) => rankedPosts(posts, period) },
  referrers: {
    title: "Referrers",
    column: "Site",
    rows: ({ referrers }) => referrers.map((row) => ({ ...row, label: REFERRER_NAMES[row.name] ?? row.name })),
  },
  countries: {
    title: "Countries",
    column: "Country",
    rows: ({ countries }) => countries.map((row) => ({ ...row, label: countryName(row.name) ?? "Unknown" })),
  },
  paths: {
    title: "Home, tags and other lists",
    column: "Page",
    rows: ({ paths }) => paths.map((row) => ({ ...row, label: pathLabel(row.name) })),
  },
} satisfies Record<string, { title: string; column: string; rows(report: Report, period: Query): Ranked[] }>;

export type RankingName = keyof typeof RANKINGS;

/** The most viewed first, each over a bar that shows its share. */
export function Ranking({ column, rows }: { column: string; rows: Ranked[] }): JSX.Element {
  const most = rows[0]?.views;
  if (!most) return <p class="hint">None in this period.</p>;
  return (
    <table class="numbers ranking">
      <thead>
        <tr>
          <th scope="col">{column}</th>
          <th scope="col">Views</th>
          <th scope="col">Visitors</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, views, visitors }) => (
          <tr>
            <th scope="row">
              <svg aria-hidden="true">
                <rect width={`${((100 * views) / most).toFixed(1)}%`} height="100%" rx="3" />
              </svg>
              <bdi>{label}</bdi>
            </th>
            <td>{figure(views)}</td>
            <td>{figure(visitors)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
