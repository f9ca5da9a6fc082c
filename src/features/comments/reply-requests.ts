import { and, eq, gt, isNotNull, type SQL } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { type Comment, comments } from "../../../drizzle/comments.ts";
import { events } from "../../../drizzle/jobs.ts";
import type { App, DbContext } from "../../core/app.ts";
import type { Change } from "../../core/change.ts";
import { updateAll } from "../../core/database/batches.ts";
import { canMail } from "../../core/mail.ts";
import { requestConfirmation } from "../accounts/confirmation.ts";
import { rationConfirmation } from "../subscribers/ration.ts";
import { CONFIRM_WITHIN_MS, newToken } from "../subscribers/store.ts";
import { type FindSubscription, UNDO_WITHIN_MS } from "../subscribers/subscription.ts";
import type { Commenter } from "./verdict.ts";

// A commenter's wish for mail about replies is stored with their comment, and so is exported and deleted with it.

declare module "../../core/events.ts" {
  interface Events {
    /** Each of these is about the comment whose writer asked. */
    "replies.requested": Subject;
    "replies.confirmed": Subject;
    "replies.stopped": Subject;
  }
}

export type ReplyRequest = Pick<Comment, "replyMail" | "replyToken" | "replyConsentedAt">;

export const NO_REPLY_MAIL: ReplyRequest = { replyMail: null, replyToken: null, replyConsentedAt: null };

/** Typing an address that has confirmed before is not enough: the browser must be the same too. */
async function hasConfirmed({ tx }: Change, email: string, browser = ""): Promise<boolean> {
  const theirs = and(eq(comments.email, email), eq(comments.browser, browser), eq(comments.replyMail, "active"));
  return (await tx.select({ id: comments.id }).from(comments).where(theirs).limit(1)).length > 0;
}

/** For a new comment whose writer asks. A member's mail goes to their account's address, once that is confirmed. */
export async function requestReplyMail(
  app: App,
  change: Change,
  { user, browser }: Commenter,
  { id, email, status }: Pick<Comment, "id" | "email" | "status">,
): Promise<ReplyRequest> {
  if (!canMail(app) || status === "spam") return NO_REPLY_MAIL;
  const replyToken = newToken();
  if (user) await requestConfirmation(app, change, user);
  if (!email || (await hasConfirmed(change, email, browser)))
    return { replyMail: "active", replyToken, replyConsentedAt: change.now };
  if ((await rationConfirmation(app, change, email)).isGranted) change.record({ type: "replies.requested", id });
  return { replyMail: "pending", replyToken, replyConsentedAt: null };
}

export const awaitsConfirmationAt = (now: number): SQL | undefined =>
  and(eq(comments.replyMail, "pending"), gt(comments.createdAt, now - CONFIRM_WITHIN_MS));

/** The comment that has the token, with its writer's address, and a condition for all of that writer's comments. */
async function requestWith({ tx }: DbContext, token: string) {
  const { id, userId, email, replyMail, createdAt } = comments;
  const [row] = await tx
    .select({ id, userId, email, replyMail, createdAt, accountEmail: users.email })
    .from(comments)
    .leftJoin(users, eq(users.id, userId))
    .where(and(eq(comments.replyToken, token), isNotNull(replyMail)));
  const address = row?.email ?? row?.accountEmail;
  if (!row || !address) return undefined;
  return { ...row, email: address, theirs: row.userId === null ? eq(email, address) : eq(userId, row.userId) };
}

/** By the link that confirms it, which is for one comment. */
export const requestedReplies: FindSubscription = async (context, token) => {
  const request = await requestWith(context, token);
  if (!request) return undefined;
  const { id, email, replyMail, createdAt } = request;
  if (replyMail === "active") return { topic: "replies", email, isOn: true };
  if (replyMail !== "pending" || context.now >= createdAt + CONFIRM_WITHIN_MS) return undefined;
  async function start({ tx, now, record }: Change): Promise<void> {
    await tx.update(comments).set({ replyMail: "active", replyConsentedAt: now }).where(eq(comments.id, id));
    record({ type: "replies.confirmed", id });
  }
  return { topic: "replies", email, isOn: false, start };
};

/** Events are kept for as long as leaving can be undone, so the time of it needs no column. */
async function stoppedLately({ tx, now }: DbContext, id: number): Promise<boolean> {
  const stopped = and(eq(events.type, "replies.stopped"), eq(events.subjectId, id));
  return (await tx.$count(events, and(stopped, gt(events.createdAt, now - UNDO_WITHIN_MS)))) > 0;
}

/** By the link that ends it, which is for all of its writer's comments, even if that one's mail has ended already. */
export const mailedReplies: FindSubscription = async (context, token) => {
  const request = await requestWith(context, token);
  if (!request || request.replyMail === "pending") return undefined;
  const { id, email, theirs } = request;
  const [active, stopped] = (["active", "unsubscribed"] as const).map((status) =>
    and(theirs, eq(comments.replyMail, status)),
  );
  async function stop({ tx, record }: Change): Promise<void> {
    await updateAll(tx, comments, { replyMail: "unsubscribed" }, active);
    record({ type: "replies.stopped", id });
  }
  async function start({ tx, now, record }: Change): Promise<void> {
    await updateAll(tx, comments, { replyMail: "active", replyConsentedAt: now }, stopped);
    record({ type: "replies.confirmed", id });
  }
  if ((await context.tx.$count(comments, active)) > 0) return { topic: "replies", email, isOn: true, stop };
  return { topic: "replies", email, isOn: false, start: (await stoppedLately(context, id)) ? start : undefined };
};
