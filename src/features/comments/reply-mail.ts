import { and, eq, ne } from "drizzle-orm";
import { comments } from "../../../drizzle/comments.ts";
import { visible } from "../../../drizzle/posts.ts";
import { countInWindow } from "../../core/access/throttle.ts";
import { type App, dbContextOf } from "../../core/app.ts";
import type { Subject } from "../../core/events.ts";
import type { Job } from "../../core/jobs/run.ts";
import { sendMail } from "../../core/mail.ts";
import { HOUR } from "../../core/time.ts";
import { mailableUser } from "../accounts/users.ts";
import { confirmUrl, unsubscribeHeaders, unsubscribeUrl } from "../subscribers/links.ts";
import { wantsMail } from "./mail.ts";
import { type FullComment, selectComments } from "./queries.ts";
import { awaitsConfirmationAt } from "./reply-requests.ts";

/** So that a quarrel cannot fill an inbox. */
const MAILS_AN_HOUR = 20;

/** It holds nothing that the visitor typed, so it cannot carry their message to a stranger's address. */
export const replyConfirmationMail: Job<Subject> = {
  label: "Mail to confirm a wish for replies",
  async run(app, { id }) {
    const isWaiting = and(ne(comments.status, "spam"), awaitsConfirmationAt(app.clock.now()));
    const [comment] = await selectComments(app.db, and(eq(comments.id, id), isWaiting));
    if (!comment?.email || !comment.replyToken) return;
    const { url, settings, words } = await app.site();
    const { t } = words.standalone;
    const { title } = comment.post;
    await sendMail(app, {
      to: comment.email,
      recipient: `the writer of comment ${id}`,
      isUnconfirmed: true,
      subject: t("mail.confirmSubject", { site: settings.title }),
      text: `${t("mail.replies", { title })}\n\n${confirmUrl(url, comment.replyToken)}\n\n${t("mail.ignore")}\n`,
    });
  },
};

async function publicComment(app: App, id: number): Promise<FullComment | undefined> {
  const isPublic = and(eq(comments.status, "approved"), visible(app.clock.now()));
  const [comment] = await selectComments(app.db, and(eq(comments.id, id), isPublic));
  return comment;
}

/** Nothing for an account whose address is unconfirmed, or for an author who is mailed about every comment anyway. */
async function recipientOf(app: App, { userId, email, post }: FullComment): Promise<string | null> {
  if (userId === null) return email;
  const user = await mailableUser(app.db, userId);
  return !user?.emailConfirmedAt || (user.id === post.authorId && wantsMail(user)) ? null : user.email;
}

async function writerOf(app: App, { userId, email }: FullComment): Promise<string | null | undefined> {
  return userId === null ? email : (await mailableUser(app.db, userId))?.email;
}

/** All is asked again here, since either comment may have been taken down, or its writer have left, in the meantime. */
export const replyMail: Job<Subject> = {
  label: "Mail about a reply",
  async run(app, { id }) {
    const reply = await publicComment(app, id);
    const parent = reply?.parentId ? await publicComment(app, reply.parentId) : undefined;
    if (!reply || parent?.replyMail !== "active" || !parent.replyToken) return;
    const to = await recipientOf(app, parent);
    if (!to || to === (await writerOf(app, reply))) return;
    const { attempts } = await countInWindow(app, dbContextOf(app), `reply mail to ${to}`, HOUR);
    if (attempts > MAILS_AN_HOUR) return;
    const { url, words } = await app.site();
    const { t } = words.standalone;
    const paragraphs = [
      t("mail.wrote", { name: reply.name }),
      reply.body,
      `${url}/comment/${id}`,
      `${t("mail.turnOff")} ${unsubscribeUrl(url, parent.replyToken)}`,
    ];
    await sendMail(app, {
      to,
      recipient: `the writer of comment ${parent.id}`,
      subject: t("mail.replySubject", { title: reply.post.title }),
      text: `${paragraphs.join("\n\n")}\n`,
      headers: unsubscribeHeaders(url, parent.replyToken),
    });
  },
};
