import { and, eq, ne, or, sql } from "drizzle-orm";
import { deliveries, newsletters } from "../../../drizzle/newsletters.ts";
import { isVisible, type Post, posts, visible } from "../../../drizzle/posts.ts";
import { subscribers } from "../../../drizzle/subscribers.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import { deleteAll } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { found, Refusal } from "../../core/errors.ts";
import { smtpLack } from "../../core/mail.ts";
import { audit } from "../accounts/audit/log.ts";
import { type Progress, progressOf } from "./progress.ts";
import { canBeSent, isUnderWay, newsletterOf, ofPost, type Run } from "./store.ts";

declare module "../../core/events.ts" {
  interface Events {
    "newsletter.scheduled": Subject;
    "newsletter.unscheduled": Subject;
    /** Also after a pause. The id of each of these is the post's. */
    "newsletter.started": Subject & { run: number };
    "newsletter.paused": Subject;
    "newsletter.cancelled": Subject & { run: number };
    "newsletter.ended": Subject;
  }
}

type PostState = Pick<Post, "id" | "type" | "status" | "publishedAt" | "title">;

async function postState(tx: Database, postId: number): Promise<PostState> {
  const { id, type, status, publishedAt, title } = posts;
  const [post] = await tx
    .select({ id, type, status, publishedAt, title })
    .from(posts)
    .where(and(eq(id, postId), ne(status, "trash")));
  return found(post, "post");
}

export function requireSmtp(app: App): void {
  const lack = smtpLack(app);
  if (lack) throw new Refusal(409, `Newsletters need a mail server. ${lack}`);
}

/** Sends a post to the subscribers: now, or if it is scheduled, when it appears. */
export async function sendNewsletter(app: App, user: Actor, postId: number): Promise<Progress> {
  authorize(user, "send newsletters");
  return changeSite(app, async (change) => {
    const { tx, now, record } = change;
    const post = await postState(tx, postId);
    if (post.type === "page") throw new Refusal(409, "Only posts are sent to subscribers, and this is a page.");
    if (post.status !== "published") throw new Refusal(409, "Publish or schedule the post first.");
    const earlier = await newsletterOf(tx, postId);
    if (!canBeSent(earlier))
      throw new Refusal(409, "This post has been sent to the subscribers, and is sent only once.");
    requireSmtp(app);

    const fresh = { status: "scheduled", total: null, failed: 0, problem: "", startedAt: null, endedAt: null } as const;
    await tx
      .insert(newsletters)
      .values({ postId, ...fresh })
      .onDuplicateKeyUpdate({ set: fresh });
    if (earlier?.status !== "scheduled") await audit(change, user, "sent a newsletter", post.title);
    if (earlier) await deleteAll(tx, deliveries, eq(deliveries.postId, postId));
    if (isVisible(post, now)) await start(change, { postId, run: earlier?.run ?? 0 });
    else record({ type: "newsletter.scheduled", id: postId });
    return progressOf(tx, found(await newsletterOf(tx, postId)));
  });
}

async function start({ tx, now, record }: Change, { postId, run }: Run): Promise<void> {
  const lastSubscriberId = sql`coalesce((select max(${subscribers.id}) from ${subscribers}), 0)`;
  await tx
    .update(newsletters)
    .set({ status: "sending", run: run + 1, lastSubscriberId, startedAt: now })
    .where(ofPost(postId));
  record({ type: "newsletter.started", id: postId, run: run + 1 });
}

/**
 * Starts the scheduled newsletters whose posts have appeared. One whose post was taken back is dropped, so that
 * publishing it weeks later sends nothing unasked.
 */
export async function followScheduledPosts(app: App): Promise<void> {
  const due = (db: Database, now: number) =>
    db
      .select({ postId: newsletters.postId, run: newsletters.run, status: posts.status, type: posts.type })
      .from(newsletters)
      .innerJoin(posts, eq(posts.id, newsletters.postId))
      .where(and(eq(newsletters.status, "scheduled"), or(visible(now), ne(posts.status, "published"))));
  if ((await due(app.db, app.clock.now())).length === 0) return;
  await changeSite(app, async (change) => {
    for (const row of await due(change.tx, change.now)) {
      if (row.status === "published" && row.type === "post") await start(change, row);
      else await unschedule(change, row.postId);
    }
  });
}

async function unschedule({ tx, record }: Change, postId: number): Promise<void> {
  await tx.delete(newsletters).where(ofPost(postId));
  record({ type: "newsletter.unscheduled", id: postId });
}

export const CONTROLS = ["pause", "resume", "cancel"] as const;
export type Control = (typeof CONTROLS)[number];

/** Asking for what is already so changes nothing. Mails that are with the server at that moment still go. */
export async function controlNewsletter(app: App, user: Actor, postId: number, control: Control): Promise<void> {
  authorize(user, "send newsletters");
  await changeSite(app, async (change) => {
    const { tx, now, record } = change;
    const { status, run: last } = found(await newsletterOf(tx, postId), "newsletter");
    const wanted = ({ pause: "paused", resume: "sending", cancel: "cancelled" } as const)[control];
    if (status === wanted) return;
    if (status === "scheduled" && control === "cancel") return unschedule(change, postId);
    if (status !== "sending" && status !== "paused")
      throw new Refusal(409, `This newsletter ${status === "scheduled" ? "has not begun" : "has ended"}.`);
    if (control === "resume" && !isVisible(await postState(tx, postId), now))
      throw new Refusal(409, "Readers cannot see the post. Publish it again first.");

    const run = last + 1;
    await tx.update(newsletters).set({ status: wanted, run, problem: "" }).where(ofPost(postId));
    if (control === "pause") record({ type: "newsletter.paused", id: postId });
    else record({ type: control === "resume" ? "newsletter.started" : "newsletter.cancelled", id: postId, run });
  });
}

/** For the job, when it cannot go on. It changes nothing if a person has paused or cancelled meanwhile. */
export async function pauseForProblem(app: App, { postId, run }: Run, problem: string): Promise<void> {
  await changeSite(app, async ({ tx, record }) => {
    const { rowsAffected } = await tx
      .update(newsletters)
      .set({ status: "paused", run: run + 1, problem })
      .where(isUnderWay({ postId, run }));
    if (rowsAffected > 0) record({ type: "newsletter.paused", id: postId });
  });
}
