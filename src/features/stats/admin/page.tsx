import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { isVisible } from "../../../../drizzle/posts.ts";
import { type Actor, may } from "../../../core/access/permissions.ts";
import { ActionButton, PageHeading, Tabs } from "../../../core/admin/parts.tsx";
import { editPath, postPath, postStatsPath, type Query, withQuery } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { Field, type Form } from "../../../core/ui/form.tsx";
import { Time } from "../../../core/ui/time.tsx";
import type { Table } from "../csv.ts";
import { DEFAULT_RANGE, type PeriodQuery, RANGES } from "../ranges.ts";
import { DETAIL_KEPT_DAYS, oldestDetail } from "../remove.ts";
import type { Report } from "../report.ts";
import { formatDay, formatPeriod } from "./format.ts";
import { NoViewsYet, TurnOn } from "./prompts.tsx";
import { RANKINGS, Ranking, type RankingName } from "./rankings.tsx";
import { Figures, SubscribersChart, SubscribersFigure, ViewsChart } from "./trends.tsx";

/** Of each ranking, on the page that has them all. */
export const ROWS_SHOWN = 10;

interface Props {
  site: Site;
  user: Actor;
  report: Report;
  /** With a `list`, the page shows all of that ranking, and nothing else. */
  query: PeriodQuery & { list?: RankingName };
  /** The days that were typed. */
  form: Form;
  now: number;
}

const pathOf = ({ post }: Report): string => (post ? postStatsPath(post) : "/admin/stats");
const isCustom = ({ from, to }: PeriodQuery): boolean => Boolean(from || to);

/** What a link needs in order to stay in the same period. */
function samePeriod({ report, query }: Props): Query {
  if (isCustom(query)) return { from: report.from, to: report.to };
  return { range: query.range === DEFAULT_RANGE ? undefined : query.range };
}

function Heading(props: Props): JSX.Element {
  const { site, report, query, now } = props;
  const { post } = report;
  const back = withQuery(query.list ? pathOf(report) : "/admin/stats", samePeriod(props));
  return (
    <>
      {(post || query.list) && (
        <p class="stats-back">
          <a href={back}>{post && query.list ? "All of its statistics" : "All statistics"}</a>
        </p>
      )}
      <PageHeading title={post?.title ?? (report.authorId ? "Statistics of your posts" : "Statistics")}>
        {post && (
          <p class="meta">
            {isVisible(post, now) && <Time at={post.publishedAt ?? now} site={site} as="dateTime" />}
            {isVisible(post, now) && <a href={postPath(post)}>View</a>}
            {post.status !== "trash" && <a href={editPath(post)}>Edit</a>}
          </p>
        )}
      </PageHeading>
    </>
  );
}

function PeriodChoice({ report, query, form }: Props): JSX.Element {
  const path = pathOf(report);
  const { list } = query;
  const days = form.refusal ? form : { values: { from: report.from, to: report.to } };
  return (
    <div class="toolbar stats-period">
      <Tabs
        label="Period"
        tabs={Object.entries(RANGES).map(([range, label]) => ({
          label,
          href: withQuery(path, { range, list }),
          current: !isCustom(query) && range === query.range,
        }))}
      />
      <details open={form.refusal !== undefined}>
        <summary>
          {formatPeriod(report)}
          <span class="hidden">: choose other days</span>
        </summary>
        <form action={path}>
          {list && <input type="hidden" name="list" value={list} />}
          <Field form={days} name="from" label="From" type="date" />
          <Field form={days} name="to" label="To" type="date" />
          <button type="submit">Show</button>
        </form>
      </details>
    </div>
  );
}

function Download({ report: { from, to, post }, table }: { report: Report; table: Table }): JSX.Element {
  return (
    <a href={withQuery("/api/v1/stats/csv", { table, from, to, postId: post?.id })}>
      Download CSV<span class="hidden"> of {table}</span>
    </a>
  );
}

function RankingSection({ name, ...props }: Props & { name: RankingName }): JSX.Element {
  const { report, query } = props;
  const { title, column } = RANKINGS[name];
  const rows = RANKINGS[name].rows(report, samePeriod(props));
  const shown = query.list ? rows : rows.slice(0, ROWS_SHOWN);
  return (
    <section>
      <h2>{title}</h2>
      <Ranking column={column} rows={shown} />
      <p class="row-actions">
        {shown.length < rows.length && (
          <a href={withQuery(pathOf(report), { ...samePeriod(props), list: name })}>
            Show all<span class="hidden"> {name}</span>
          </a>
        )}
        {rows.length > 0 && <Download report={report} table={name} />}
      </p>
    </section>
  );
}

function rankingsOf({ post, authorId }: Report): RankingName[] {
  if (post) return ["referrers", "countries"];
  return authorId ? ["posts", "referrers", "countries"] : ["posts", "referrers", "countries", "paths"];
}

const hasSubscribers = ({ subscribers }: Report): boolean =>
  (subscribers ?? []).some(({ total, left }) => total > 0 || left > 0);

function Overview(props: Props): JSX.Element {
  const { report } = props;
  const { since, subscribers } = report;
  const hasSteps = report.days.length > 1;
  const download = (table: Table): Child => (
    <p class="row-actions">
      <Download report={report} table={table} />
    </p>
  );
  return (
    <>
      <Figures summary={report}>
        {subscribers && hasSubscribers(report) && <SubscribersFigure days={subscribers} />}
      </Figures>
      {since && hasSteps && <ViewsChart summary={report} download={download("days")} />}
      {since && (
        <div class="stats-columns">
          {rankingsOf(report).map((name) => (
            <RankingSection {...props} name={name} />
          ))}
        </div>
      )}
      {subscribers && hasSubscribers(report) && hasSteps && (
        <section>
          <h2>Subscribers</h2>
          <SubscribersChart days={subscribers} download={download("subscribers")} />
        </section>
      )}
    </>
  );
}

function Prompt({ site, user, report }: Props): JSX.Element | null {
  if (site.settings.statistics) return report.since ? null : <NoViewsYet />;
  if (may(user, "manage the site")) return <TurnOn back={pathOf(report)} />;
  return <p class="stats-prompt">Statistics are off. An admin can turn them on.</p>;
}

function Notes({ site, user, report, now }: Props): JSX.Element {
  const { since, from } = report;
  return (
    <div class="stats-notes">
      {since && (
        <p class="hint">
          Counted since {formatDay(since, "date")}, in the time zone {site.settings.timeZone.replaceAll("_", " ")}.
          Nobody is recognised from one day to the next, so someone who reads{" "}
          {report.authorId ? "two posts, or on two days," : "on two days"} is two visitors. Robots, staff and browsers
          with Global Privacy Control are left out.
          {since < oldestDetail(now) &&
            from < oldestDetail(now) &&
            ` Referrers, countries and lists go back only ${DETAIL_KEPT_DAYS} days.`}
        </p>
      )}
      {may(user, "manage the site") && !report.post && (
        <div class="row-actions">
          {site.settings.statistics && <ActionButton action="/admin/stats/off">Turn off statistics</ActionButton>}
          {since && (
            <a class="danger" href="/admin/stats/delete">
              Delete all numbers
            </a>
          )}
        </div>
      )}
    </div>
  );
}

export function StatsPage(props: Props): JSX.Element {
  const { report, query, form } = props;
  const hasNumbers = report.since !== null || hasSubscribers(report) || isCustom(query) || form.refusal !== undefined;
  return (
    <div class="stats">
      <Heading {...props} />
      <Prompt {...props} />
      {hasNumbers && <PeriodChoice {...props} />}
      {hasNumbers && (query.list ? <RankingSection {...props} name={query.list} /> : <Overview {...props} />)}
      <Notes {...props} />
    </div>
  );
}
