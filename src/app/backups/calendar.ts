import { found } from "../../core/errors.ts";
import { DAY, parseTime, wallClock } from "../../core/time.ts";
import type { Backup } from "./store.ts";

/** On the site's clock. */
export const NIGHTLY_TIME = "03:00";
export const KEPT = { daily: 7, weekly: 4, manual: 3 };
/** The age that the oldest weekly backup reaches, and so the longest that any is kept but the newest. */
export const KEPT_DAYS = KEPT.daily + 7 * KEPT.weekly;

/** Days since 1970 on the site's calendar. */
const dayOf = (instant: number, timeZone: string): number =>
  Date.parse(wallClock(instant, timeZone).slice(0, 10)) / DAY;

/** Weeks begin on Monday, and 1970 began on a Thursday. */
const weekOf = (instant: number, timeZone: string): number => Math.floor((dayOf(instant, timeZone) + 3) / 7);

/** When the latest nightly backup fell due. */
export function lastNight(now: number, timeZone: string): number {
  const dueOn = (day: number): number =>
    found(parseTime(`${new Date(day * DAY).toISOString().slice(0, 10)} ${NIGHTLY_TIME}`, timeZone));
  const today = dayOf(now, timeZone);
  return dueOn(today) <= now ? dueOn(today) : dueOn(today - 1);
}

/**
 * Those of a site's own backups, newest first, that are no longer kept. Manual ones are counted apart, so that backing up
 * after a mistake cannot push out the backups from before it.
 */
export function expired(backups: Backup[], now: number, timeZone: string): Backup[] {
  const young = backups.filter(({ startedAt }, index) => index === 0 || now - startedAt < KEPT_DAYS * DAY);
  const nightly = young.filter(({ isNightly }) => isNightly);
  const weeks = Map.groupBy(nightly.slice(KEPT.daily), ({ startedAt }) => weekOf(startedAt, timeZone));
  const weekly = [...weeks.values()].flatMap((week) => week.slice(-1));
  const manual = young.filter(({ isNightly }) => !isNightly);
  const kept = [...nightly.slice(0, KEPT.daily), ...weekly.slice(0, KEPT.weekly), ...manual.slice(0, KEPT.manual)];
  return backups.filter((backup) => !kept.includes(backup));
}
