import { and, eq, ne } from "drizzle-orm";
import type { User } from "../../../drizzle/accounts.ts";
import type { Comment } from "../../../drizzle/comments.ts";
import { comments } from "../../../drizzle/comments.ts";
import { may } from "../../core/access/permissions.ts";
import { countInWindow } from "../../core/access/throttle.ts";
import type { App } from "../../core/app.ts";
import type { Change } from "../../core/change.ts";
import type { Job } from "../../core/jobs/run.ts";
import { canMail, sendMail } from "../../core/mail.ts";
import { HOUR } from "../../core/time.ts";
import { mailableUser } from "../accounts/users.ts";
import { selectComments } from "./queries.ts";

/** So that a popular post, or a flood of held spam, cannot fill an author's inbox. */
const MAILS_AN_HOUR = 10;

export interface CommentMail {
  commentId: number;
  userId: number;
  /** Whether it is the last that the author gets this hour. */
  isLast: boolean;
}

type Author = Pick<User, "id" | "role" | "commentMail">;

export const wantsMail = (author: Author): boolean => author.commentMail && may(author, "write own posts");

/** The mail that the post's author gets about a new comment, if any. */
export async function mailAbout(
  app: App,
  change: Change,
  comment: Comment,
  author: Author,
): Promise<CommentMail | undefined> {
  if (!canMail(app) || !wantsMail(author) || comment.status === "spam" || comment.userId === author.id)
    return undefined;
  const { attempts: count } = await countInWindow(app, change, `comment mail for ${author.id}`, HOUR);
  return count > MAILS_AN_HOUR
    ? undefined
    : { commentId: comment.id, userId: author.id, isLast: count === MAILS_AN_HOUR };
}

export const commentMail: Job<CommentMail> = {
  label: "Mail about a comment",
  async run(app, { commentId, userId, isLast }) {
    const author = await mailableUser(app.db, userId);
    const [comment] = await selectComments(app.db, and(eq(comments.id, commentId), ne(comments.status, "spam")));
    if (!comment || !author || !wantsMail(author)) return;
    const { url, words } = await app.site();
    const { t } = words.standalone;
    const paragraphs = [
      t("mail.wrote", { name: comment.name }),
      comment.body,
      comment.status === "approved" ? `${url}/comment/${comment.id}` : `${t("mail.commentHeld")} ${url}/admin/comments`,
      isLast && `${t("mail.commentLast", { limit: MAILS_AN_HOUR })} ${url}/admin/comments`,
      `${t("mail.turnOff")} ${url}/account`,
    ];
    await sendMail(app, {
      to: author.email,
      recipient: author.username,
      subject: t("mail.commentSubject", { title: comment.post.title }),
      text: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
    });
  },
};
