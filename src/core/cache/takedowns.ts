import type { App } from "../app.ts";
import { listObjects } from "../list-objects.ts";
import { isAfter, type Version } from "./version.ts";

/**
 * An isolate cannot learn of a takedown from a database that has failed since. So each also leaves a notice in R2, named
 * by its time and edition, which says what the standby copy must no longer show.
 */
const FOLDER = "withdrawals/";

export interface Hidden {
  posts?: number[];
  comments?: number[];
  /** Their posts have gone to the heir, whom the copy may not know yet. */
  people?: { id: number; heir: { id: number; username: string; name: string } }[];
}

export interface Takedown extends Version {
  key: string;
}

/** Each has a key of its own, since R2 takes one write a second to a key. */
export async function recordTakedown({ env }: App, { at, edition }: Version, hidden: Hidden[]): Promise<void> {
  const key = `${FOLDER}${String(at).padStart(15, "0")}-${String(edition).padStart(10, "0")}`;
  await env.MEDIA.put(key, JSON.stringify(hidden));
}

/** Oldest first. */
export async function listTakedowns({ env }: App): Promise<Takedown[]> {
  return (await listObjects(env.MEDIA, { prefix: FOLDER })).map(({ key }) => {
    const [at = 0, edition = 0] = key.slice(FOLDER.length).split("-").map(Number);
    return { key, at, edition };
  });
}

/** Nothing, if that cannot be told: the first release left its notices empty. */
export async function hiddenBy({ env }: App, { key }: Takedown): Promise<Hidden[] | undefined> {
  const text = await (await env.MEDIA.get(key))?.text();
  return text ? JSON.parse(text) : undefined;
}

/** Drops the notices that the standby copy has caught up with. The last stays, for isolates that hold older pages. */
export async function clearTakedowns({ env }: App, takedowns: Takedown[], copied: Version): Promise<void> {
  const spent = takedowns.filter((takedown) => !isAfter(takedown, copied)).slice(0, -1);
  if (spent.length > 0) await env.MEDIA.delete(spent.slice(0, 1000).map(({ key }) => key));
}
