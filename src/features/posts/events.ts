import { and, eq, gt, inArray, isNull, or } from "drizzle-orm";
import type { Post } from "../../../drizzle/posts.ts";
import { isVisible, posts, visible } from "../../../drizzle/posts.ts";
import { site } from "../../../drizzle/site.ts";
import type { App } from "../../core/app.ts";
import type { Change } from "../../core/change.ts";
import { changeSite } from "../../core/change.ts";
import type { Database } from "../../core/database/index.ts";
import { migratedAt } from "../../core/database/schema-version.ts";
import { found } from "../../core/errors.ts";
import type { Subject } from "../../core/events.ts";

export interface Appearance extends Subject {
  wasScheduled: boolean;
}

declare module "../../core/events.ts" {
  interface Events {
    /** Readers can see it for the first time. It is recorded once in a post's life, and never for an imported one. */
    "post.published": Appearance;
    "post.republished": Appearance;
    "post.updated": Subject;
    "post.unpublished": Subject;
    "post.scheduled": Subject & { publishedAt: number };
    "post.unscheduled": Subject;
    /** Readers could see it neither before nor after: a draft was made, saved, trashed or restored. */
    "draft.changed": Subject;
    /** Words were kept beside the post, which is as it was. */
    "autosave.stored": Subject;
    /** For good, from the trash. */
    "post.deleted": Subject;
  }
}

type State = Pick<Post, "id" | "status" | "trashedFrom" | "publishedAt" | "announced">;

/** The migration that brought events. What had been published by then is not announced. */
const eventsBeganAt = migratedAt(2);
const ANNOUNCEMENTS_A_WRITE = 100;

/** Records what a write has done to a post, and gives the post's `announced` after it. A new post has no `before`. */
export async function recordTransition(change: Change, before: State | undefined, after: State): Promise<boolean> {
  const { now, record } = change;
  const { id } = after;
  const [wasLive, isLive] = [before !== undefined && isVisible(before, now), isVisible(after, now)];
  const isFirstTime = !(before && (await isAnnounced(change.tx, before)));
  const wasScheduled = before?.status === "published";
  // It may have been live already: a scheduled post appears a moment before its job says so.
  if (isFirstTime && (wasLive || isLive)) record({ type: "post.published", id, wasScheduled });

  if (wasLive) record({ type: isLive ? "post.updated" : "post.unpublished", id });
  if (isLive && !wasLive && !isFirstTime) record({ type: "post.republished", id, wasScheduled });
  if (!isLive && after.status === "published")
    record({ type: "post.scheduled", id, publishedAt: after.publishedAt ?? now });
  else if (!isLive && !wasLive)
    record({ type: before?.status === "published" ? "post.unscheduled" : "draft.changed", id });
  return !isFirstTime || wasLive || isLive;
}

async function isAnnounced(tx: Database, { announced, status, trashedFrom, publishedAt }: State): Promise<boolean> {
  if (announced !== null) return announced;
  if ((trashedFrom ?? status) !== "published" || publishedAt === null) return false;
  const [row] = await tx.select({ began: eventsBeganAt }).from(site);
  return publishedAt <= found(row).began;
}

async function unannouncedIds(db: Database, now: number): Promise<number[]> {
  const awaits = or(eq(posts.announced, false), and(isNull(posts.announced), gt(posts.publishedAt, eventsBeganAt)));
  const rows = await db
    .select({ id: posts.id })
    .from(posts, { forceIndex: "posts_unannounced" })
    .where(and(awaits, visible(now)))
    .limit(ANNOUNCEMENTS_A_WRITE);
  return rows.map(({ id }) => id);
}

/**
 * Records `post.published` for the posts whose time has come. A job calls it at that time, and cron too, for the posts
 * that an earlier release scheduled. The mark and the event are one transaction, so a repeat finds nothing.
 */
export async function announceDuePosts(app: App): Promise<void> {
  while ((await unannouncedIds(app.db, app.clock.now())).length > 0) {
    await changeSite(app, async ({ tx, now, record }) => {
      const ids = await unannouncedIds(tx, now);
      await tx.update(posts).set({ announced: true }).where(inArray(posts.id, ids));
      for (const id of ids) record({ type: "post.published", id, wasScheduled: true });
    });
  }
}
