import { halfWidth, plainDigits } from "./text/characters.ts";

/** workerd has its own. Node 24 needs the polyfill, whose loading would be a third of the Worker's start-up. */
const { Temporal } = (
  "Temporal" in globalThis ? globalThis : await import("temporal-polyfill")
) as typeof import("temporal-polyfill");

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const EARLIEST = Date.UTC(1000, 0, 2);
const LATEST = Date.UTC(10000, 0, 1) - 1;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

const DATES = [
  /^(?<year>\d{4})[-/.](?<month>\d{1,2})[-/.](?<day>\d{1,2})/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/,
  /^(?:[a-z]+,? )?(?<day>\d{1,2})(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})/,
  /^(?:[a-z]+,? )?(?<month>[a-z]{3,9})\.? (?<day>\d{1,2})(?:st|nd|rd|th)?,? (?<year>\d{4})/,
];
const YEAR_LAST = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})/;
const TIME =
  /^(?:(?:t|,? (?:at )?)(?<hour>\d{1,2}):?(?<minute>\d\d|(?<=:)\d)(?::?(?<second>\d\d|(?<=:)\d)(?:[.,](?<fraction>\d+))?)? ?(?<half>am|pm)?)? ?(?<utc>z|utc|gmt)?(?:(?<sign>[+-])(?<hours>\d\d??):?(?<minutes>\d\d)?(?: [a-z]{3,5})?)?$/;

/** 25/12/2024 and 12/25/2024 can only mean one day. 01/02/2024 could mean two, and is left unread. */
function yearFirst(text: string): string {
  return text.replace(YEAR_LAST, (whole, a: string, b: string, year: string) => {
    if (Number(a) > 12 || Number(a) === Number(b)) return `${year}-${b}-${a}`;
    return Number(b) > 12 ? `${year}-${a}-${b}` : whole;
  });
}

/** 2026年3月14日 9時30分, and its Chinese and Korean kin, as 2026-3-14 9:30. */
function withoutUnits(text: string): string {
  return text
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?/, "$1-$2-$3 ")
    .replace(/(\d\d?) ?[時时点點시] ?(?:(\d\d?) ?[分분]?)?$/, (_, hour, minute = "00") => `${hour}:${minute}`)
    .trim();
}

/** Persian, Arabic, Thai or Nepali digits often count the years of another calendar, as in ۱۴۰۵ or ๒๕๖๙. */
function isOtherCalendar(input: string, year: number): boolean {
  return /[^\P{Nd}0-9]/u.test(halfWidth(input)) && (year < 1900 || year > 2070);
}

/** Reads the usual spellings of a time. One with an offset is that instant; any other is on the clock of `timeZone`. */
export function parseTime(input: string, timeZone: string): number | undefined {
  const text = yearFirst(withoutUnits(plainDigits(input).trim().toLowerCase().replace(/\s+/g, " ")));
  const match = DATES.map((pattern) => pattern.exec(text)).find(Boolean);
  const date = match?.groups;
  const time = match && TIME.exec(text.slice(match[0].length))?.groups;
  if (!date?.month || !time || isOtherCalendar(input, Number(date.year))) return undefined;

  const hour = Number(time.hour ?? 0);
  const offset = time.sign ? `${time.sign}${time.hours?.padStart(2, "0")}:${time.minutes ?? "00"}` : time.utc && "UTC";
  try {
    const instant = Temporal.ZonedDateTime.from(
      {
        year: Number(date.year),
        month: Number(date.month) || MONTHS.indexOf(date.month.slice(0, 3)) + 1,
        day: Number(date.day),
        hour: time.half ? (hour % 12) + (time.half === "pm" ? 12 : 0) : hour,
        minute: Number(time.minute ?? 0),
        second: Number(time.second ?? 0),
        millisecond: Number((time.fraction ?? "").padEnd(3, "0").slice(0, 3)),
        timeZone: offset || timeZone,
      },
      { overflow: "reject" },
    ).epochMilliseconds;
    return instant >= EARLIEST && instant <= LATEST ? instant : undefined;
  } catch {
    return undefined;
  }
}

/** The value of a `datetime-local` field. */
export function wallClock(instant: number, timeZone: string): string {
  const time = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(timeZone);
  return time.toPlainDateTime().toString({ smallestUnit: "minute" });
}

/** Months are numbered as `year * 12 + (month - 1)`, so that they sort and step as integers. */
export function monthOf(instant: number, timeZone: string): number {
  const time = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(timeZone);
  return time.year * 12 + time.month - 1;
}

export function monthStart(month: number, timeZone: string): number {
  const first = new Temporal.PlainDate(Math.floor(month / 12), (month % 12) + 1, 1);
  return first.toZonedDateTime(timeZone).epochMilliseconds;
}

export function canonicalTimeZone(name: string): string | undefined {
  try {
    return Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name.trim().replace(/ /g, "_")).timeZoneId;
  } catch {
    return undefined;
  }
}

export function iso(instant: number): string;
export function iso(instant: number | null): string | null;
export function iso(instant: number | null): string | null {
  return instant === null ? null : new Date(instant).toISOString();
}
