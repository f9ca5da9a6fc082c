import { DAY, wallClock } from "../../core/time.ts";

/** A day of the calendar, as in 2026-12-25. Days sort and compare as text. */
export type Day = string;

export const dayOf = (instant: number, timeZone: string): Day => wallClock(instant, timeZone).slice(0, 10);

export const addDays = (day: Day, days: number): Day =>
  new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);

/** Both ends belong to it. */
export interface Period {
  from: Day;
  to: Day;
}

export const lengthOf = ({ from, to }: Period): number => (Date.parse(to) - Date.parse(from)) / DAY + 1;

export const daysIn = (period: Period): Day[] =>
  Array.from({ length: lengthOf(period) }, (_, index) => addDays(period.from, index));

/** As many days, ending the day before. */
export const periodBefore = (period: Period): Period => ({
  from: addDays(period.from, -lengthOf(period)),
  to: addDays(period.from, -1),
});
