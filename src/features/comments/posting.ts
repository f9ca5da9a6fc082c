import { and, eq, gt, inArray } from "drizzle-orm";
import { type Comment, comments } from "../../../drizzle/comments.ts";
import { type Actor, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import { sha256 } from "../../core/crypto.ts";
import { type FieldErrors, invalid, phrase, Refusal } from "../../core/errors.ts";
import { DAY } from "../../core/time.ts";
import { answerError } from "../spam/question.ts";
import { limitSubmissions } from "../spam/screen.ts";
import { mailAbout } from "./mail.ts";
import { commentablePost } from "./queries.ts";
import { NO_REPLY_MAIL, requestReplyMail } from "./reply-requests.ts";
import type { CommentInput } from "./schemas.ts";
import {
  insertComments,
  lastCommentId,
  type Placed,
  pathUnder,
  placedColumns,
  recordAnswers,
  setStatus,
} from "./store.ts";
import { renderComment } from "./text.ts";
import { commentsCloseAt, questionSubject } from "./thread.ts";
import { type Commenter, judge } from "./verdict.ts";

function requireGuestDetails(postId: number, { name, email, answer, mailReplies }: CommentInput): void {
  const problems = {
    name: name ? undefined : phrase("comments.needName"),
    email: email ? undefined : phrase("comments.needEmail"),
    // Without an answer a comment is only held, but a mail would go out at once.
    answer: answer === undefined && !mailReplies ? undefined : answerError(questionSubject({ id: postId }), answer),
  };
  const fields = Object.entries(problems).filter(([, problem]) => problem);
  if (fields.length > 0) throw invalid(Object.fromEntries(fields) as FieldErrors);
}

/** A moderator who replies to a held comment approves it. */
async function parentFor(change: Change, user: Actor | undefined, postId: number, id: number): Promise<Placed> {
  const [parent] = await change.tx
    .select(placedColumns)
    .from(comments)
    .where(and(eq(comments.id, id), eq(comments.postId, postId)));
  if (parent?.status === "approved") return parent;
  if (!parent || !may(user, "moderate comments")) throw invalid({ parentId: phrase("comments.parentGone") });
  await setStatus(change, [parent], "approved");
  return parent;
}

/** The same comment, if it was sent within a day. A double click makes two guest cookies, so it takes the later one. */
async function repeated(
  { tx, now }: Change,
  origins: string[],
  browser: string | undefined,
): Promise<Comment | undefined> {
  const [earlier] = await tx
    .select()
    .from(comments)
    .where(and(inArray(comments.origin, origins), gt(comments.createdAt, now - DAY)));
  // An approved comment keeps its cookie, since anyone could copy its text and so pass for its trusted writer.
  if (earlier && earlier.status !== "approved" && browser)
    await tx.update(comments).set({ browser }).where(eq(comments.id, earlier.id));
  return earlier;
}

export async function postComment(
  app: App,
  commenter: Commenter,
  postId: number,
  typed: CommentInput,
): Promise<Comment> {
  const { user, browser } = commenter;
  if (!user) requireGuestDetails(postId, typed);
  if (!may(user, "write own posts")) await limitSubmissions(app);
  const input = user ? { ...typed, name: user.name, email: user.email ?? undefined, website: user.website } : typed;
  const { body, name = "", email = null, website = "", parentId = null } = input;
  const originAt = (time: number): Promise<string> =>
    sha256(JSON.stringify([postId, parentId, user?.id, name, email, body, Math.floor(time / DAY)]));
  const rendering = renderComment(body);

  return changeSite(app, async (change) => {
    const { tx, now, settings } = change;
    const post = await commentablePost(tx, postId, now);
    const origin = await originAt(now);
    const earlier = await repeated(change, [origin, await originAt(now - DAY)], browser);
    if (earlier) return earlier;
    if (now >= commentsCloseAt(post, settings)) throw new Refusal(409, phrase("comments.closedHere"));

    const parent = parentId ? await parentFor(change, user, postId, parentId) : undefined;
    const verdict = await judge(change, commenter, input);
    const lastId = await lastCommentId(tx);
    const place = { id: lastId + 1, postId, parentId, createdAt: now };
    const writer = { userId: user?.id ?? null, browser: browser ?? null, name, email: user ? null : email, website };
    const replies = input.mailReplies
      ? await requestReplyMail(app, change, commenter, { ...place, ...writer, ...verdict })
      : NO_REPLY_MAIL;
    const text = { ...rendering, body, origin, wasMailed: false };
    const comment = { ...place, ...writer, ...verdict, ...replies, ...text, path: pathUnder(parent, place) };
    await insertComments(tx, [comment], lastId);

    change.record({
      type: "comment.received",
      id: comment.id,
      mail: await mailAbout(app, change, comment, post.author),
    });
    if (comment.status === "approved") {
      change.record({ type: "comment.approved", id: comment.id, postId });
      await recordAnswers(change, [comment]);
    }
    return comment;
  });
}
