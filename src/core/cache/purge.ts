import { and, desc, eq, inArray, like, lte, or, sql } from "drizzle-orm";
import { purges } from "../../../drizzle/cache.ts";
import { site } from "../../../drizzle/site.ts";
import { type App, type DbContext, dbContextOf } from "../app.ts";
import { deleteAll } from "../database/batches.ts";
import { isOutage } from "../database/errors.ts";
import { incoming, numberOf } from "../database/sql.ts";
import { PAGE_TAG, POST_TAG_PREFIX } from "./page.ts";
import { nextPurge, type PurgeState, SETTLE_MS, withPurge } from "./purge-schedule.ts";

/** Cloudflare's limit for one call. */
const TAGS_A_PURGE = 100;
/** A Worker may go on for 30 seconds after its answer. */
const LONGEST_WAIT_MS = 28_000;
/** Another isolate may take the turn that this one waited for, without paying for this one's write. */
const TURNS_TRIED = 3;

export interface Purge {
  tags: string[];
  isTakedown: boolean;
}

const owedSince = (isTakedown: boolean) =>
  numberOf(sql`select min(${purges.owedSince}) from ${purges} where ${purges.isTakedown} = ${isTakedown}`);

/** Columns of a statement on `site`. */
export const purgeState = { recent: site.recentPurges, owedSince: owedSince(false), takedownSince: owedSince(true) };

/** Notes the debt, which stays until the edge has confirmed a purge. */
export async function owePurge({ tx, now }: DbContext, { tags, isTakedown }: Purge): Promise<void> {
  if (tags.length === 0) return;
  await tx
    .insert(purges)
    .values(tags.map((tag) => ({ tag, isTakedown, owedSince: now, askedAt: now })))
    .onDuplicateKeyUpdate({ set: { askedAt: incoming(purges.askedAt) } });
}

/** Takes deleted files out of the edge. Call it once they are gone from the bucket, and outside a transaction. */
export async function purgeTags(app: App, tags: string[]): Promise<void> {
  const purge = { tags, isTakedown: true };
  await owePurge(dbContextOf(app), purge);
  app.defer(purgeSoon(app, purge));
}

/** Waits for this purge's turn, if that comes soon enough. Otherwise a reader's request or cron pays the debt. */
export async function purgeSoon(app: App, { tags, isTakedown }: Purge): Promise<void> {
  const { edge, clock } = app;
  if (!edge || tags.length === 0) return;
  const giveUpAt = clock.now() + LONGEST_WAIT_MS;
  let dueAt: number | undefined = clock.now() + SETTLE_MS;
  try {
    for (let turn = 0; turn < TURNS_TRIED && dueAt !== undefined && dueAt <= giveUpAt; turn++) {
      await clock.sleep(Math.max(0, dueAt - clock.now()));
      dueAt = await payPurges(app);
    }
  } catch (error) {
    // Without the database no turn can be taken, and no further write can spend the allowance either.
    if (!isTakedown || !isOutage(error) || !(await edge.purge({ tags: merged(tags) })).success) throw error;
  }
}

/** For the check of the edition. A request has `ctx.cache` even if the handler that owes the purge had none. */
export function payPurgesIfDue(app: App, state: PurgeState): void {
  if (app.edge && (nextPurge(state)?.at ?? Infinity) <= app.clock.now()) app.defer(payPurges(app));
}

/** Makes one purge, if one is due and no other isolate takes the turn. Says when to look again, if at all. */
export async function payPurges(app: App): Promise<number | undefined> {
  const { edge, db, clock } = app;
  if (!edge) return undefined;
  const [state] = await db.select(purgeState).from(site);
  const next = state && nextPurge(state);
  const now = clock.now();
  if (!next || next.at > now) return next?.at;

  const turn = await db
    .update(site)
    .set({ recentPurges: withPurge(state.recent, { at: now, isTakedown: next.isTakedown }) })
    .where(eq(site.recentPurges, state.recent));
  if (turn.rowsAffected > 0) await purgeOwed(app, edge, now - SETTLE_MS);
  return now;
}

/** The tag of all pages stands in for those of single posts, when it is there anyway or they are too many. */
function merged(tags: string[]): string[] {
  if (tags.length <= TAGS_A_PURGE && !tags.includes(PAGE_TAG)) return tags;
  const coarse = tags.map((tag) => (tag.startsWith(POST_TAG_PREFIX) ? PAGE_TAG : tag));
  return [...new Set(coarse)].slice(0, TAGS_A_PURGE);
}

/** Pays for the writes up to `settledAt`. An isolate may not have seen later ones yet, so their debt stays. */
async function purgeOwed({ db }: App, edge: CacheContext, settledAt: number): Promise<void> {
  const owed = await db
    .select({ tag: purges.tag })
    .from(purges)
    .where(lte(purges.owedSince, settledAt))
    .orderBy(desc(eq(purges.tag, PAGE_TAG)), desc(purges.isTakedown), purges.owedSince)
    .limit(10 * TAGS_A_PURGE);
  const tags = merged([...new Set(owed.map(({ tag }) => tag))]);
  if (tags.length === 0) return;
  if (!(await edge.purge({ tags })).success) throw new Error("The edge refused a purge. It is tried again.");

  const covered = or(
    inArray(purges.tag, tags),
    tags.includes(PAGE_TAG) ? like(purges.tag, `${POST_TAG_PREFIX}%`) : undefined,
  );
  await deleteAll(db, purges, and(covered, lte(purges.askedAt, settledAt)));
  await db
    .update(purges)
    .set({ owedSince: sql`${purges.askedAt}` })
    .where(covered);
}
