import { eq } from "drizzle-orm";
import { type Newsletter, newsletters } from "../../../drizzle/newsletters.ts";
import { isVisible, posts } from "../../../drizzle/posts.ts";
import type { App } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import type { Job } from "../../core/jobs/run.ts";
import { MINUTE, SECOND } from "../../core/time.ts";
import { BATCH_MS, Batch, type Refused } from "../../features/newsletter/batch.ts";
import { dueRecipients, giveUpUnanswered, nextDueAt } from "../../features/newsletter/deliveries.ts";
import { pauseForProblem } from "../../features/newsletter/newsletters.ts";
import { endNewsletter, progressOf } from "../../features/newsletter/progress.ts";
import { isUnderWay, newsletterOf, type Run } from "../../features/newsletter/store.ts";
import { selectPosts } from "../../features/posts/queries.ts";
import { markBounced } from "../../features/subscribers/store.ts";

/** Bounds a step at the highest rates. */
const MAX_BATCH = 1000;
/** After a step that the server cut short, and each further one in which it takes no mail. Then the send is paused. */
const STALL_PAUSES_MS = [2 * SECOND, 10 * SECOND, MINUTE, 5 * MINUTE, 30 * MINUTE];

/** What one step hands to the next. */
export interface Sending extends Run {
  dueAt?: number;
  /** When the owner's rate allows the next mail. */
  nextMailAt?: number;
  stalls?: number;
  suspects?: Refused[];
}

export const newsletterJob: Job<Sending> = {
  label: "Sending a newsletter",
  dueAt: ({ dueAt }) => dueAt,
  async run(app, before) {
    const newsletter = await newsletterOf(app.db, before.postId);
    if (newsletter?.run !== before.run) return undefined;
    await giveUpUnanswered(app, before.postId);
    const isSending = newsletter.status === "sending";
    const after = isSending ? await sendSome(app, newsletter, { ...before, dueAt: undefined }) : before;
    if (!after) return undefined;

    const dueAt = newsletter.total === null ? await nextDueAt(app.db, newsletter) : undefined;
    // A step waits out the last second itself, since the queue's delays are in whole seconds.
    if (dueAt !== undefined)
      return { ...after, dueAt: Math.max(dueAt, after.dueAt ?? 0, (after.nextMailAt ?? 0) - SECOND) };
    // No later mail can clear the account of the last refusals, so an earlier one has to do.
    const { suspects = [] } = after;
    if (suspects.length > 0 && (await progressOf(app.db, newsletter)).sent > 0) await markBounces(app, suspects);
    await endNewsletter(app, before);
    return undefined;
  },
};

/** Gives nothing if it has paused the send. */
async function sendSome(app: App, newsletter: Newsletter, state: Sending): Promise<Sending | undefined> {
  const { db, clock } = app;
  const site = await app.site();
  const intervalMs = MINUTE / site.settings.newsletterRate;
  const recipients = await dueRecipients(app, newsletter, Math.min(MAX_BATCH, Math.ceil(BATCH_MS / intervalMs)));
  if (recipients.length === 0) return state;
  // The post is read anew, so a correction reaches those who have not got it yet.
  const [post] = await selectPosts(db, eq(posts.id, state.postId));
  if (!post || !isVisible(post, clock.now())) {
    await pauseForProblem(app, state, "The post is no longer published.");
    return undefined;
  }

  const { newsletterMail } = await import("./mail/index.ts");
  const { nextMailAt: nextAt = 0, suspects = [], stalls = 0 } = state;
  const mailTo = await newsletterMail(app, site, post);
  const batch = new Batch(app, { run: state, recipients, mailTo, intervalMs, nextAt, suspects });
  await batch.send();
  await markBounces(app, batch.refused);

  const { failure } = batch;
  const isStalled = failure !== undefined && batch.sent === 0;
  const pause = failure ? STALL_PAUSES_MS[isStalled ? stalls : 0] : 0;
  if (failure && (failure.kind === "account" || pause === undefined)) {
    await pauseForProblem(app, state, failure.message);
    return undefined;
  }
  const problem = isStalled ? failure.message : "";
  if (problem !== newsletter.problem) await db.update(newsletters).set({ problem }).where(isUnderWay(state));
  return {
    ...state,
    nextMailAt: batch.nextAt,
    suspects: batch.suspects,
    stalls: isStalled ? stalls + 1 : 0,
    dueAt: clock.now() + (pause ?? 0),
  };
}

async function markBounces(app: App, refused: Refused[]): Promise<void> {
  const bounced = refused.filter(({ bounces }) => bounces);
  // Each takes a few statements, and other writes wait for the lock meanwhile.
  while (bounced.length > 0) {
    const some = bounced.splice(0, 25);
    await changeSite(app, async (change) => {
      for (const { subscriberId, cause } of some) await markBounced(change, subscriberId, cause);
    });
  }
}
