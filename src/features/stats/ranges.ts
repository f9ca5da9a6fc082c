import * as z from "zod";
import { invalid } from "../../core/errors.ts";
import { parseTime } from "../../core/time.ts";
import { addDays, type Day, dayOf, type Period } from "./days.ts";

/** Each ends today. */
export const RANGES = {
  today: "Today",
  "7d": "7 days",
  "30d": "30 days",
  "90d": "90 days",
  "12m": "Year",
  all: "All",
};

export type Range = keyof typeof RANGES;

export const DEFAULT_RANGE = "30d";
const DEFAULT_DAYS = Number.parseInt(DEFAULT_RANGE, 10);

/** Bounds the number of days in an answer. */
const EARLIEST = "2000-01-01";

function readDay(text: string): Day | undefined {
  const instant = parseTime(text, "UTC");
  return instant === undefined ? undefined : dayOf(instant, "UTC");
}

const anyDay = z
  .string()
  .max(100)
  .trim()
  .overwrite((text) => readDay(text) ?? text);
const isDay = (text: string): boolean => readDay(text) === text && text >= EARLIEST;
const NO_DAY = "Enter a day like 2026-03-14, from the year 2000 on.";

export const dayField = anyDay.refine(isDay, NO_DAY);
const optionalDay = anyDay.refine((text) => !text || isDay(text), NO_DAY).optional();

export const periodQuery = z.object({
  range: z.enum(Object.keys(RANGES) as Range[]).default(DEFAULT_RANGE),
  from: optionalDay.describe("The first day, in the site's time zone. It takes the place of range."),
  to: optionalDay.describe("The last day. By default, and at the latest, today."),
});

export type PeriodQuery = z.output<typeof periodQuery>;

function startOf(range: Range, to: Day, since: Day | null): Day {
  if (range === "today") return to;
  if (range === "all") return since && since < to ? since : addDays(to, 1 - DEFAULT_DAYS);
  if (range !== "12m") return addDays(to, 1 - Number.parseInt(range, 10));
  const first = new Date(`${to.slice(0, 7)}-01`);
  return dayOf(first.setUTCMonth(first.getUTCMonth() - 11), "UTC");
}

/** `since` is the first day that has numbers. */
export function periodOf(query: PeriodQuery, today: Day, since: Day | null): Period {
  const to = query.to && query.to < today ? query.to : today;
  const from = query.from || startOf(query.range, to, since);
  if (from > today) throw invalid({ from: "That day has not come yet." });
  if (from > to) throw invalid({ to: "The last day cannot come before the first." });
  return { from, to };
}
