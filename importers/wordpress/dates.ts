import { field, type XmlElement } from "./xml.ts";

const NUMERIC =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T\s]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?)?\s*(Z|[+-]\d\d:?\d\d)?$/i;
const WITH_ZONE = /\b\d{4} \d\d?:\d\d.*(?:[+-]\d{4}|GMT|UTC?|[ECMP][SD]T)$/;

/** ISO 8601, in `zone` unless it names its own. WordPress writes a missing date as zeros, or as the start of 1970. */
function isoTime(text: string, zone: "Z" | ""): string | undefined {
  const match = NUMERIC.exec(text);
  if (!match) return WITH_ZONE.test(text) ? instant(text) : undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part = "0") => part.padStart(2, "0"));
  const time = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  if (instant(`${time}Z`) !== `${time}Z`) return undefined;
  return match[7] ? instant(time + match[7]) : time + zone;
}

function instant(text: string): string | undefined {
  const date = new Date(text);
  return date.getTime() && date.getUTCFullYear() >= 1000 ? `${date.toISOString().slice(0, 19)}Z` : undefined;
}

/** For a pair of fields such as `wp:post_date_gmt` and `wp:post_date`. */
export const universalTime = (element: XmlElement, name: string): string | undefined =>
  isoTime(field(element, `${name}_gmt`), "Z");

export const localTime = (element: XmlElement, name: string): string | undefined => isoTime(field(element, name), "");

export const bestTime = (element: XmlElement, name: string): string | undefined =>
  universalTime(element, name) ?? localTime(element, name);

export const itemTime = (item: XmlElement): string | undefined =>
  universalTime(item, "wp:post_date") ?? isoTime(field(item, "pubdate"), "Z") ?? localTime(item, "wp:post_date");
