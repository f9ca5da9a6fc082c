// What stands in the totals where a page, a referrer or a country has no name. No path, host or code has brackets.

/** A path that leads nowhere, or a referrer past the day's limit. */
export const OTHER = "(other)";
export const DIRECT = "(direct)";
export const THIS_SITE = "(this site)";
export const UNKNOWN = "(unknown)";

export const isPlaceholder = (name: string): boolean => name.startsWith("(");

let regions: Intl.DisplayNames | undefined;

/** The English name of a two-letter code, if it is a country's. */
export function countryName(code: string): string | undefined {
  if (!/^[A-Z]{2}$/.test(code) || code === "ZZ") return undefined;
  regions ??= new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  return regions.of(code);
}
