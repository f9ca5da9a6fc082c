import { iso, parseTime } from "../../src/core/time.ts";

/** RFC 822's American zones, and the others that feeds use and that name one offset only. */
const ZONES = new Map(
  `ut+00 wet+00 west+01 bst+01 cet+01 cest+02 mez+01 mesz+02 eet+02 eest+03 msk+03 hkt+08 sgt+08 jst+09 kst+09 aest+10
  aedt+11 nzst+12 nzdt+13 edt-04 est-05 cdt-05 cst-06 mdt-06 mst-07 pdt-07 pst-08 akdt-08 akst-09 hst-10`
    .split(/\s+/)
    .map((zone) => [zone.slice(0, -3), `${zone.slice(-3)}00`]),
);
const LANGUAGES = ["en", "de", "es", "fr", "it", "nl", "pt"];

/** Each month's names in those languages, by its number from 0. */
const MONTHS = Array.from({ length: 12 }, (_, month) =>
  LANGUAGES.map((language) => new Date(2000, month).toLocaleString(language, { month: "long" }).toLowerCase()),
);

/** A server that formats dates in its own language breaks the standard, but is common. */
function inEnglish(month: string): string {
  const [names, other] = MONTHS.filter((each) => each.some((name) => name.startsWith(month)));
  return (!other && names?.[0]) || month;
}

/** ISO 8601 for the many ways in which feeds spell a time. One without a zone is taken as UTC. */
export function feedTime(written: string): string | undefined {
  const text = written
    .toLowerCase()
    .replace(/\(.*\)/, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^\p{L}+\.?,? ?(?=\d\d?[ -]\p{L})/u, "")
    .replace(/(?<=^\d\d?[ -])(\p{L}{3,})\.?/u, (_, month) => inEnglish(month))
    .replace(/(?<=^\d\d?[ -][a-z]+[ -])\d\d(?= |$)/, (year) => `${Number(year) < 70 ? 20 : 19}${year}`)
    .replace(/^[a-z]{3} ([a-z]{3} \d\d?) ([\d:]+(?: \S+)?) (\d{4})$/, "$1 $3 $2")
    .replace(/(?<=:\d\d(?: ?[ap]m)? ?)[a-z]{2,4}$/, (zone) => ZONES.get(zone) ?? zone);
  const instant = /^\d{10}$/.test(text) ? Number(text) * 1000 : parseTime(text, "UTC");
  return instant ? iso(instant) : undefined;
}
