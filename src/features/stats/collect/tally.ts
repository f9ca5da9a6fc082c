import { type ViewTotal, WHOLE_SITE } from "../../../../drizzle/stats.ts";
import type { Day } from "../days.ts";
import { DIRECT, isPlaceholder, OTHER, THIS_SITE } from "../names.ts";
import { markAs, type View, type ViewMessage } from "./view.ts";

/** Each for one day. */
export const LIMITS = {
  viewsFromNetwork: 1000,
  referrersOfSite: 100,
  referrersOfPost: 25,
  /** So that one sender cannot use up the site's names. */
  newReferrersFromNetwork: 10,
};

export interface Mark {
  day: Day;
  mark: string;
  count: number;
}

export type Total = Omit<ViewTotal, "id">;

/** What the database holds that bears on some messages. */
export interface Known {
  marks: Mark[];
  /** Those of their paths that exist, with the id of each that is a post's. */
  pages: Map<string, number | undefined>;
  referrers: Pick<Total, "day" | "postId" | "name">[];
}

/** What to add to the tables. */
export interface Tally {
  marks: (Mark & { isNew: boolean })[];
  totals: Total[];
}

const messageDay = ({ views }: ViewMessage): Day => views[0]?.day ?? "";
const referrersMark = ({ network }: View): string => markAs("r", network);
/** All the paths that lead nowhere are one page. */
const otherPageMark = ({ visitor }: View): string => markAs("o", visitor);

/** Every mark that `tally` may ask about. */
export const marksIn = ({ id, views }: ViewMessage): string[] => [
  id,
  ...views.flatMap((view) => [view.network, view.visitor, view.reader, referrersMark(view), otherPageMark(view)]),
];

/** Works out what the messages add, leaving out those that were counted before and whatever is past a limit. */
export function tally(messages: ViewMessage[], known: Known): Tally {
  const counter = new Counter(known);
  for (const message of messages) {
    if (counter.take(messageDay(message), message.id, 1)) for (const view of message.views) counter.count(view);
  }
  return counter.result();
}

/** In the order of their keys, so that two transactions take their locks in one order. */
const sorted = <Row>(rows: Map<string, Row>): Row[] =>
  [...rows].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);

class Counter {
  readonly #pages: Known["pages"];
  readonly #stored: Map<string, number>;
  /** By day and post. */
  readonly #referrers = new Map<string, Set<string>>();
  readonly #marks = new Map<string, Tally["marks"][number]>();
  readonly #totals = new Map<string, Total>();

  constructor({ marks, pages, referrers }: Known) {
    this.#pages = pages;
    this.#stored = new Map(marks.map(({ day, mark, count }) => [day + mark, count]));
    for (const { day, postId, name } of referrers) if (!isPlaceholder(name)) this.#referrersOf(day, postId).add(name);
  }

  result(): Tally {
    return { marks: sorted(this.#marks), totals: sorted(this.#totals) };
  }

  /** Counts a mark once more, unless it has reached the limit. With a limit of 1, says whether it is the first time. */
  take(day: Day, mark: string, limit: number): boolean {
    const stored = this.#stored.get(day + mark) ?? 0;
    const row = this.#marks.get(day + mark) ?? { day, mark, count: 0, isNew: stored === 0 };
    if (stored + row.count >= limit) return false;
    row.count++;
    this.#marks.set(day + mark, row);
    return true;
  }

  /** A visitor belongs to the referrer and the country of their first view, so those add up to the visitors. */
  count(view: View): void {
    const { day, path, country } = view;
    if (!this.take(day, view.network, LIMITS.viewsFromNetwork)) return;

    const referrer = this.#referrerOfSite(view);
    const site = { day, postId: WHOLE_SITE, isFirst: this.take(day, view.visitor, 1) };
    this.#add(site, "total", "");
    this.#add(site, "country", country);
    // Moving about the site is no referral, unless it began the day before.
    if (referrer !== THIS_SITE) this.#add(site, "referrer", referrer);
    else if (site.isFirst) this.#add(site, "referrer", DIRECT);

    const exists = this.#pages.has(path);
    const isFirst = this.take(day, exists ? view.reader : otherPageMark(view), 1);
    const postId = this.#pages.get(path);
    if (postId) {
      const post = { day, postId, isFirst };
      this.#add(post, "total", "");
      this.#add(post, "country", country);
      this.#add(post, "referrer", this.#referrerOfPost(day, postId, referrer));
    } else this.#add({ ...site, isFirst }, "path", exists ? path : OTHER);
  }

  #add(scope: { day: Day; postId: number; isFirst: boolean }, dimension: Total["dimension"], name: string): void {
    const { day, postId, isFirst } = scope;
    const key = `${dimension} ${postId} ${day} ${name}`;
    const row = this.#totals.get(key) ?? { dimension, postId, day, name, views: 0, visitors: 0 };
    row.views++;
    if (isFirst) row.visitors++;
    this.#totals.set(key, row);
  }

  #referrersOf(day: Day, postId: number): Set<string> {
    const names = this.#referrers.get(day + postId) ?? new Set();
    this.#referrers.set(day + postId, names);
    return names;
  }

  #referrerOfSite(view: View): string {
    const { day, referrer } = view;
    const names = this.#referrersOf(day, WHOLE_SITE);
    if (isPlaceholder(referrer) || names.has(referrer)) return referrer;
    if (names.size >= LIMITS.referrersOfSite) return OTHER;
    if (!this.take(day, referrersMark(view), LIMITS.newReferrersFromNetwork)) return OTHER;
    names.add(referrer);
    return referrer;
  }

  #referrerOfPost(day: Day, postId: number, referrer: string): string {
    const names = this.#referrersOf(day, postId);
    if (isPlaceholder(referrer) || names.has(referrer)) return referrer;
    if (names.size >= LIMITS.referrersOfPost) return OTHER;
    names.add(referrer);
    return referrer;
  }
}
