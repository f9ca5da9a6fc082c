/** An edition, and a time at which it was the latest. */
export interface Version {
  edition: number;
  at: number;
}

/** Far more than two machines' clocks differ by, and longer than a commit can take to land. */
const CLOCK_SKEW_MS = 60_000;

/** The times are compared too, since editions run backwards when a database is replaced or restored. */
export const isAfter = (one: Version, other: Version): boolean =>
  one.edition > other.edition && one.at > other.at - CLOCK_SKEW_MS;
