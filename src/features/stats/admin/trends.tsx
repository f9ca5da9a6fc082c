import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { counted } from "../../../core/text/words.ts";
import { type Counts, type Summary, sumOf } from "../report.ts";
import type { SubscribersOfDay } from "../subscribers.ts";
import { Chart, ChartTable, stepsOf } from "./chart.tsx";
import { figure, formatPeriod } from "./format.ts";

/** A period in which counting began would make any later one look like growth. */
const isComparable = ({ since, previous }: Summary): boolean => since !== null && since <= previous.from;

function Change({ by, children }: { by: number; children: Child }): JSX.Element {
  if (by === 0) return <span class="change">No change</span>;
  return (
    <span class={`change ${by > 0 ? "up" : "down"}`}>
      <span aria-hidden="true">{by > 0 ? "↑" : "↓"}</span>
      <span class="hidden">{by > 0 ? "Up" : "Down"}</span> {children}
    </span>
  );
}

function Figure({ name, value, children }: { name: string; value: string; children?: Child }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{value}</strong> {children}
      </dd>
    </div>
  );
}

export function Figures({ summary, children }: { summary: Summary; children?: Child }): JSX.Element {
  const compared = (name: string, count: keyof Counts): Child => {
    const [now, before] = [summary[count], summary.previous[count]];
    const share = before > 0 ? Math.round((100 * Math.abs(now - before)) / before) : 0;
    return (
      <Figure name={name} value={figure(now)}>
        {isComparable(summary) && (
          <Change by={now - before}>
            {share > 0 && `${figure(share)}% `}from {figure(before)}
          </Change>
        )}
      </Figure>
    );
  };
  return (
    <dl class="figures">
      {compared("Views", "views")}
      {compared("Visitors", "visitors")}
      {children}
    </dl>
  );
}

export function SubscribersFigure({ days }: { days: SubscribersOfDay[] }): JSX.Element {
  const gain = days.reduce((sum, { joined, left }) => sum + joined - left, 0);
  return (
    <Figure name="Subscribers" value={figure(days.at(-1)?.total ?? 0)}>
      <Change by={gain}>{figure(Math.abs(gain))}</Change>
    </Figure>
  );
}

/** With a `download`, the table of its numbers follows it. */
export function ViewsChart({ summary, download }: { summary: Summary; download?: Child }): JSX.Element {
  const { unit, steps } = stepsOf(summary.days);
  const sums = steps.map(({ rows }) => sumOf(rows));
  // Months differ in length, so the days before would not fall into the same steps.
  const before = unit === "day" && isComparable(summary) ? summary.previous.days.map(({ views }) => views) : [];
  return (
    <>
      <Chart
        label={`Views and visitors by ${unit}, ${formatPeriod(summary)}`}
        steps={steps}
        series={[
          { name: "views", shape: "bars", values: sums.map(({ views }) => views) },
          { name: "visitors", shape: "bars", values: sums.map(({ visitors }) => visitors) },
          ...(before.length > 0 ? [{ name: "before", shape: "line", values: before } as const] : []),
        ]}
        readouts={sums.map(({ views, visitors }) => `${counted(views, "view")}, ${counted(visitors, "visitor")}`)}
      />
      <p class="legend" aria-hidden="true">
        <span class="views">Views</span>
        <span class="visitors">Visitors</span>
        {before.length > 0 && <span class="before">Views, {formatPeriod(summary.previous)}</span>}
      </p>
      {download && (
        <ChartTable
          unit={unit}
          columns={["Views", "Visitors"]}
          steps={steps}
          cells={sums.map(({ views, visitors }) => [views, visitors].map(figure))}
        >
          {download}
        </ChartTable>
      )}
    </>
  );
}

export function SubscribersChart({ days, download }: { days: SubscribersOfDay[]; download: Child }): JSX.Element {
  const { unit, steps } = stepsOf(days);
  const sums = steps.map(({ rows }) => ({
    total: rows.at(-1)?.total ?? 0,
    joined: rows.reduce((sum, { joined }) => sum + joined, 0),
    left: rows.reduce((sum, { left }) => sum + left, 0),
  }));
  return (
    <>
      <Chart
        label={`Subscribers by ${unit}`}
        steps={steps}
        series={[{ name: "subscribers", shape: "area", values: sums.map(({ total }) => total) }]}
        readouts={sums.map(({ total, joined, left }) => `${figure(total)} (+${figure(joined)}, −${figure(left)})`)}
      />
      <ChartTable
        unit={unit}
        columns={["Subscribers", "Joined", "Left"]}
        steps={steps}
        cells={sums.map(({ total, joined, left }) => [total, joined, left].map(figure))}
      >
        {download}
      </ChartTable>
    </>
  );
}
