import { lt } from "drizzle-orm";
import { EVERY_POST } from "../../drizzle/cache.ts";
import { events } from "../../drizzle/jobs.ts";
import type { App, DbContext } from "./app.ts";
import type { Hidden } from "./cache/takedowns.ts";
import { deleteAll } from "./database/batches.ts";
import type { JobRequest } from "./jobs/queue.ts";
import { DAY } from "./time.ts";

/**
 * What a write can say has happened: each kind of event, with its details. A feature adds its own kinds by declaring
 * this interface again, and `tsc` then asks for their rows in app/effects.ts.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to.
export interface Events {}

/** The details of an event that happened to one row. Of any event's details, only this id is stored. */
export interface Subject {
  id: number;
}

export type SiteEvent = { [Type in keyof Events]: { type: Type; id?: number } & Events[Type] }[keyof Events];

/** What follows from one kind of event. Each default is the safe one, since a stale page is worse than a slow one. */
export interface Effects<Details, Job = JobRequest> {
  /** The cached pages that it makes wrong. "comments" is those that show or count the comments of its `posts`. */
  outdates?: "every page" | "comments" | "no page";
  /** The posts whose own rows, terms or comments it changes. By default, every post. */
  posts?(event: Details): number[];
  /** The edge is left to find out by itself, when the page's minute is up. */
  skipsPurge?: true;
  /** What may not be served again even in an outage. Its purge goes first, unless readers could never see it. */
  hides?(event: Details): Hidden;
  wasNeverSeen?: true;
  jobs?(event: Details): Job[];
}

export type EffectsTable<Job = JobRequest> = { [Type in keyof Events]: Effects<Events[Type], Job> };

/** What a write has made wrong, by all of its events together. */
export interface Outdated {
  /** Whether it changed more than comments. */
  isEditorial: boolean;
  changedPosts: number[];
  purgedPosts: number[];
  hidden: Hidden[];
  isTakedown: boolean;
}

export interface CombinedEffects {
  /** Absent if no reader could notice the write. */
  outdated?: Outdated;
  jobs: JobRequest[];
}

const EVENTS_KEPT_MS = 7 * DAY;

export function effectsOf(table: EffectsTable, happened: SiteEvent[]): CombinedEffects {
  const all = happened.map((event) => ({ ...(table[event.type] as Effects<SiteEvent>), event }));
  const jobs = all.flatMap(({ jobs, event }) => jobs?.(event) ?? []);
  const noticed = all.filter(({ outdates }) => outdates !== "no page");
  if (noticed.length === 0) return { jobs };

  const postsOf = (some: typeof all): number[] => [
    ...new Set(some.flatMap(({ posts, event }) => posts?.(event) ?? EVERY_POST)),
  ];
  const outdated = {
    isEditorial: noticed.some(({ outdates }) => outdates !== "comments"),
    changedPosts: postsOf(noticed),
    purgedPosts: postsOf(noticed.filter(({ skipsPurge }) => !skipsPurge)),
    hidden: noticed.flatMap(({ hides, event }) => hides?.(event) ?? []),
    isTakedown: noticed.some(({ hides, wasNeverSeen }) => hides && !wasNeverSeen),
  };
  return { outdated, jobs };
}

export async function storeEvents({ tx, now }: DbContext, happened: SiteEvent[]): Promise<void> {
  if (happened.length === 0) return;
  await tx.insert(events).values(happened.map(({ type, id }) => ({ type, subjectId: id, createdAt: now })));
}

export async function clearOldEvents({ db, clock }: App): Promise<void> {
  await deleteAll(db, events, lt(events.createdAt, clock.now() - EVENTS_KEPT_MS));
}
