import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Day } from "../days.ts";
import { formatDay, shortFigure } from "./format.ts";

// Positions are percentages, and there is no viewBox, so that a chart fills any width and its text keeps its size.

/** A day or a month of a chart. */
export interface Step<Row> {
  label: string;
  shortLabel: string;
  rows: Row[];
}

/** More bars than this would be thinner than a phone can show. */
const MOST_DAYS = 92;

export function stepsOf<Row extends { day: Day }>(days: Row[]): { unit: "day" | "month"; steps: Step<Row>[] } {
  const unit = days.length > MOST_DAYS ? "month" : "day";
  const groups = Map.groupBy(days, ({ day }) => (unit === "day" ? day : day.slice(0, 7)));
  const steps = [...groups].map(([start, rows]) => ({
    label: formatDay(start, unit),
    shortLabel: formatDay(start, unit === "day" ? "shortDay" : "shortMonth"),
    rows,
  }));
  return { unit, steps };
}

/** The lines of the grid: at most five, at round numbers, from zero to at least the highest value. */
function gridFor(highest: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, highest / 4)));
  const gap = power * ([1, 2, 5].find((factor) => factor * power * 4 >= highest) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(highest / gap)) + 1 }, (_, index) => index * gap);
}

const rounded = (share: number): number => Math.round(share * 10_000) / 100;
const percent = (share: number): string => `${rounded(share)}%`;

interface Series {
  /** Its class in the stylesheet. */
  name: string;
  shape: "bars" | "line" | "area";
  values: number[];
}

function Bars({ name, values, top }: Series & { top: number }): JSX.Element {
  const slot = 1 / values.length;
  return (
    <g class={name}>
      {values.map(
        (value, index) =>
          value > 0 && (
            <rect
              x={percent((index + 0.14) * slot)}
              y={percent(1 - value / top)}
              width={percent(0.72 * slot)}
              height={percent(value / top)}
              rx="1.5"
            />
          ),
      )}
    </g>
  );
}

/** A line's points cannot be percentages, so it is drawn in a square that is stretched. */
function Line({ name, shape, values, top }: Series & { top: number }): JSX.Element {
  const [left, right] = [0.5 / values.length, 1 - 0.5 / values.length].map(rounded);
  const points = values.map((value, index) => `${rounded((index + 0.5) / values.length)},${rounded(1 - value / top)}`);
  return (
    <svg class={name} viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      {shape === "area" && <polygon points={`${left},100 ${points.join(" ")} ${right},100`} />}
      <polyline points={points.join(" ")} />
    </svg>
  );
}

/** The first, the middle and the last step, since no more fit on a phone. */
function Dates({ steps }: { steps: Step<unknown>[] }): JSX.Element {
  const middle = Math.floor((steps.length - 1) / 2);
  const at = (x: string, anchor: string, step?: Step<unknown>): Child => (
    <text x={x} y="100%" dy="1.5em" text-anchor={anchor}>
      {step?.shortLabel}
    </text>
  );
  return (
    <>
      {at("0", "start", steps[0])}
      {steps.length > 4 && at(percent((middle + 0.5) / steps.length), "middle", steps[middle])}
      {at("100%", "end", steps.at(-1))}
    </>
  );
}

interface Props {
  /** What it shows, for those who cannot see it. */
  label: string;
  steps: Step<unknown>[];
  /** Drawn in this order. */
  series: Series[];
  /** For each step, what to say while the pointer is over it. */
  readouts: string[];
}

export function Chart({ label, steps, series, readouts }: Props): JSX.Element {
  const grid = gridFor(Math.max(...series.flatMap(({ values }) => values)));
  const top = grid.at(-1) ?? 1;
  return (
    <div class="chart">
      <svg role="img" aria-label={label}>
        {grid.map((value) => (
          <>
            <line x1="0" x2="100%" y1={percent(1 - value / top)} y2={percent(1 - value / top)} />
            <text x="-8" y={percent(1 - value / top)} dy="0.35em" text-anchor="end">
              {shortFigure(value)}
            </text>
          </>
        ))}
        <Dates steps={steps} />
        {series.map((each) => (each.shape === "bars" ? <Bars {...each} top={top} /> : <Line {...each} top={top} />))}
        {steps.map((step, index) => (
          <g class="readout">
            <rect x={percent(index / steps.length)} width={percent(1 / steps.length)} height="100%" />
            <text x="100%" y="-12" text-anchor="end">{`${step.label}: ${readouts[index]}`}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}

interface TableProps {
  unit: string;
  columns: string[];
  steps: Step<unknown>[];
  cells: string[][];
  children?: Child;
}

/** A chart's numbers, the latest first. */
export function ChartTable({ unit, columns, steps, cells, children }: TableProps): JSX.Element {
  const rows = steps.map(({ label }, index) => (
    <tr>
      <th scope="row">{label}</th>
      {cells[index]?.map((cell) => (
        <td>{cell}</td>
      ))}
    </tr>
  ));
  return (
    <details class="chart-table">
      <summary>
        {columns[0]} by {unit}, as a table
      </summary>
      <table class="numbers">
        <thead>
          <tr>
            {[unit === "day" ? "Day" : "Month", ...columns].map((column) => (
              <th scope="col">{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>{rows.reverse()}</tbody>
      </table>
      {children}
    </details>
  );
}
