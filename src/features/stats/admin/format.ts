import type { Day, Period } from "../days.ts";

export const figure = (number: number): string => number.toLocaleString("en");

/** For an axis, which has little room: 12K. */
export const shortFigure = (number: number): string => number.toLocaleString("en", { notation: "compact" });

const STYLES = {
  day: { weekday: "short", month: "short", day: "numeric", year: "numeric" },
  date: { month: "short", day: "numeric", year: "numeric" },
  shortDay: { month: "short", day: "numeric" },
  month: { month: "long", year: "numeric" },
  shortMonth: { month: "short", year: "numeric" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

type Style = keyof typeof STYLES;

/** Made on first use, since that is slow. */
const formatters: Partial<Record<Style, Intl.DateTimeFormat>> = {};

function formatter(style: Style): Intl.DateTimeFormat {
  formatters[style] ??= new Intl.DateTimeFormat("en", { ...STYLES[style], timeZone: "UTC" });
  return formatters[style];
}

export const formatDay = (day: Day, style: Style): string => formatter(style).format(Date.parse(day));

export const formatPeriod = ({ from, to }: Period): string =>
  formatter("date").formatRange(Date.parse(from), Date.parse(to));
